"""The answers about a sentence, for a terminal."""

import math
from collections.abc import Iterator, Sequence

from grammar_core.engine import Failure
from grammar_core.model.width import printable
from grammar_core.model.wording import count_text, counted
from grammar_core.render.answers import Answers, Prefixes
from grammar_core.render.excerpt import excerpt
from grammar_core.render.numbers import probability_text
from grammar_core.render.paint import Paint, plain
from grammar_core.render.table import Entry, table_lines
from grammar_core.render.tree_text import tree_lines

_ALGORITHMS = {"earley": "Earley", "cky": "CKY"}


def parse_lines(answers: Answers, width: int, paint: Paint = plain) -> Iterator[str]:
    if answers.failure is not None:
        yield from _failure_lines(answers.words, answers.failure, width, paint)
    else:
        yield paint(printable(" ".join(answers.words)) or "(the empty sentence)", "strong")
        yield _verdict(answers, paint)
    for note in answers.notes:
        yield paint("note: ", "information") + printable(note)
    for rank, scored in enumerate(answers.trees, 1):
        yield ""
        if answers.parses != 1:
            yield paint(_caption(answers, rank, scored.log_probability), "faint")
        yield from tree_lines(scored.tree, width, paint)
    if answers.prefixes is not None:
        yield ""
        yield from _prefix_lines(answers, answers.prefixes, paint)


def _verdict(answers: Answers, paint: Paint) -> str:
    verdict = (
        "Accepted" if answers.parses is None else counted(answers.parses, "parse").capitalize()
    )
    verdict = paint(verdict, "success")
    log_probability = answers.log_probability
    if log_probability is None and answers.parses == 1 and answers.trees:
        log_probability = answers.trees[0].log_probability
    if log_probability == math.inf:
        verdict += ", the total probability diverges"
    elif log_probability is not None:
        total = "" if answers.parses == 1 else "total "
        verdict += f", {total}probability {probability_text(log_probability)}"
    return verdict + paint(f" ({_ALGORITHMS[answers.algorithm]})", "faint")


def tree_caption(rank: int, parses: int | float | None, log_probability: float | None) -> str:
    caption = f"Parse {rank}"
    if parses is not None:
        caption += f" of {count_text(parses)}"
    if log_probability is not None:
        caption += f", probability {probability_text(log_probability)}"
    return caption


def _caption(answers: Answers, rank: int, log_probability: float | None) -> str:
    caption = tree_caption(rank, answers.parses, log_probability)
    if rank == 1 == len(answers.trees) and answers.parses is not None:
        caption += " (--best K shows more)"
    return caption


def _failure_lines(
    words: Sequence[str], failure: Failure, width: int, paint: Paint
) -> Iterator[str]:
    start = sum(len(word) + 1 for word in words[: failure.position])
    end = start + (len(words[failure.position]) if failure.position < len(words) else 0)
    if words:
        text, column, length = excerpt(" ".join(words) + " ", start, end, width)
        yield paint(text.rstrip(), "strong")
        yield " " * column + paint("^" * length, "error")
    yield paint("No parse. ", "error") + printable(failure.message)


def _prefix_lines(answers: Answers, prefixes: Prefixes, paint: Paint) -> Iterator[str]:
    heading = ("word", "prefix probability", "surprisal (bits)")
    rows: list[list[Entry]] = [[(name, "faint") for name in heading]]
    for word, logarithm, surprisal in zip(
        answers.words, prefixes.log_probabilities, prefixes.surprisals, strict=True
    ):
        probability = probability_text(logarithm)
        rows.append([(printable(word), "word"), (probability, None), (_bits(surprisal), None)])
    yield from table_lines(rows, paint)
    if prefixes.next_words:
        position = answers.failure.position if answers.failure else len(answers.words)
        where = f'after "{printable(answers.words[position - 1])}"' if position else "at the start"
        following = (
            f"{'(the end)' if word is None else paint(printable(word), 'word')}"
            f" {probability_text(logarithm, 3)}"
            for word, logarithm in prefixes.next_words
        )
        yield f"Likeliest {where}: {', '.join(following)}"


def _bits(surprisal: float) -> str:
    if math.isfinite(surprisal):
        return f"{surprisal:z.2f}"
    return "infinite" if surprisal > 0 else "undefined"
