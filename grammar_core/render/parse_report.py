"""All there is to say of a sentence, as plain text: its trees or why it has none, and its chart."""

from collections.abc import Iterator
from itertools import islice

from grammar_core.engine import Parse
from grammar_core.engine.passes import Progress
from grammar_core.explore.diagnosis import diagnose
from grammar_core.model import LimitExceeded
from grammar_core.render.answers import DEFAULT_REPORT, first_trees, gather
from grammar_core.render.chart_text import chart_lines
from grammar_core.render.diagnosis_text import diagnosis_lines
from grammar_core.render.parse_text import parse_lines

_MOST_TREES = 5
_MOST_CHART_LINES = 5000


def report_lines(parse: Parse, width: int, progress: Progress | None = None) -> Iterator[str]:
    answers = gather(parse, DEFAULT_REPORT, first_trees(parse, _MOST_TREES))
    yield from parse_lines(answers, width)
    if answers.failure:
        yield from diagnosis_lines(diagnose(parse, progress=progress), width)
    yield ""
    try:
        is_weighted = answers.log_probability is not None
        chart = chart_lines(parse, width, probabilities=is_weighted, progress=progress)
        yield from islice(chart, _MOST_CHART_LINES)
        if next(chart, None) is not None:
            yield "… The chart goes on; `syntagma parse --chart` prints all of it."
    except LimitExceeded as error:
        yield f"The chart is left out. {error}"
