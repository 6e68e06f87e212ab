"""The iterations of training, as a table that grows and as JSON."""

import math
from typing import Any

from grammar_core.render.paint import Paint
from grammar_core.treebank.training import Iteration

_HEADINGS = ("iteration", "log likelihood", "gain", "perplexity", "parsed", "unparsed")
_WIDTHS = (9, 18, 14, 12, 8, 8)


def heading_line(paint: Paint) -> str:
    return paint(_row(_HEADINGS), "faint")


def iteration_line(iteration: Iteration, before: Iteration | None) -> str:
    gain = ""
    if before and before.sentences == iteration.sentences:
        gain = f"{iteration.log_likelihood - before.log_likelihood:+.6f}"
    scores = f"{iteration.log_likelihood:.6f}", gain, f"{iteration.perplexity:#.6g}".rstrip(".")
    sizes = f"{iteration.sentences:,}", f"{unparsed_count(iteration):,}"
    return _row((str(iteration.number), *scores, *sizes))


def iteration_json(iteration: Iteration) -> dict[str, Any]:
    return {
        "iteration": iteration.number,
        "log_likelihood": iteration.log_likelihood,
        "perplexity": iteration.perplexity if math.isfinite(iteration.perplexity) else None,
        "sentences": iteration.sentences,
        "words": iteration.words,
        "unparsed": unparsed_count(iteration),
        "converged": iteration.converged,
    }


def unparsed_count(iteration: Iteration) -> int:
    return sum(each.times for each in iteration.unparsed)


def _row(entries: tuple[str, ...]) -> str:
    return "  ".join(map(str.rjust, entries, _WIDTHS))
