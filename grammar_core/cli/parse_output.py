"""Answers a sentence in the format that was asked for, in this process or in a worker.

Each format imports its renderer when it is first used, to keep start-up short.
"""

import math
from collections.abc import Callable, Collection, Iterator
from time import monotonic
from typing import TYPE_CHECKING, Literal, NamedTuple

from grammar_core.cli.parse_stream import Piece
from grammar_core.cli.terminal import FINDING, SUCCESS, UNUSABLE, json_line
from grammar_core.engine import Limits, Parse, Parser
from grammar_core.model import Grammar, LimitExceeded, SyntagmaError
from grammar_core.render.answers import Answers, first_trees, gather
from grammar_core.render.paint import Paint

if TYPE_CHECKING:
    from grammar_core.explore.diagnosis import Diagnosis

FORMATS = ("text", "brackets", "svg", "latex", "forest", "qtree", "markdown")
_LIMIT_FLAGS: dict[str | None, str] = {"words": "--max-words", "chart_megabytes": "--max-memory"}

Say = Callable[[Piece], None]


class Wanted(NamedTuple):
    form: str
    """One of `FORMATS`, or `json`."""
    report: Collection[str]
    trees: int
    chart: bool
    why: bool = False
    why_time_limit: float | None = None
    standalone: bool = False
    fold: Collection[str] = ()
    probabilities: bool = False
    categories: Collection[str] = ()


class Parsing(NamedTuple):
    algorithm: Literal["auto", "earley", "cky"]
    exact: bool
    limits: Limits
    time_limit: float | None


class Answerer:
    def __init__(
        self, grammar: Grammar, parsing: Parsing, wanted: Wanted, width: int, paint: Paint
    ) -> None:
        self._parser = Parser(grammar, parsing.limits)
        self._parsing, self._wanted, self._width, self._paint = parsing, wanted, width, paint
        self._chart_probabilities = (
            wanted.chart
            and grammar.is_probabilistic
            and any(name in wanted.report for name in ("probability", "prefix"))
        )

    def answer(self, sentence: str | list[str], where: str, say: Say) -> int:
        """Say the answers and give the exit status.

        `where` names the line of a file that the sentence is on, or is empty. In the formats for
        programs, such a line gives output whatever becomes of it, so that the files stay aligned.
        """
        try:
            parse, answers = self._gather(sentence)
        except (SyntagmaError, MemoryError) as error:
            return refuse(sentence, _explain(error), self._wanted, where, say)

        is_blank_line = bool(where) and not answers.words and not answers.accepted
        has_chart = True
        if self._wanted.form == "json":
            has_chart = self._json(parse, answers, where, say)
        elif self._wanted.form != "text":
            has_chart = self._figures(parse, answers, where, is_blank_line, say)
        elif not is_blank_line:
            has_chart = self._text(parse, answers, where, say)
        if not has_chart:
            return UNUSABLE
        return SUCCESS if answers.accepted or is_blank_line else FINDING

    def _gather(self, sentence: str | list[str]) -> tuple[Parse, Answers]:
        algorithm, exact, _, seconds = self._parsing
        deadline: float | None = None

        def watch(_column: int, _columns: int) -> None:
            nonlocal deadline
            # The clock starts at the first column, once the grammar has been compiled.
            deadline = deadline or monotonic() + (seconds or math.inf)
            if monotonic() > deadline:
                raise LimitExceeded(f"The sentence takes longer than the limit of {seconds:g} s.")

        parse = self._parser.parse(
            sentence, algorithm=algorithm, exact=exact, progress=watch if seconds else None
        )
        answers = gather(parse, self._wanted.report, first_trees(parse, self._wanted.trees))
        deadline = math.inf  # A diagnosis and a chart have limits of their own.
        return parse, answers

    def _diagnose(self, parse: Parse) -> "Diagnosis":
        from grammar_core.explore.diagnosis import TIME_LIMIT, diagnose

        return diagnose(parse, time_limit=self._wanted.why_time_limit or TIME_LIMIT)

    def _json(self, parse: Parse, answers: Answers, where: str, say: Say) -> bool:
        from grammar_core.render.parse_json import cell_json, parse_json

        result, has_chart = parse_json(answers), True
        if self._wanted.why and answers.failure:
            from grammar_core.render.diagnosis_json import diagnosis_json

            result["failure"] |= diagnosis_json(self._diagnose(parse))
        if self._wanted.chart:
            try:
                chart, probabilities = parse.chart, self._chart_probabilities
                cells = [
                    cell_json(cell, chart.items(cell.start, cell.end, probabilities=probabilities))
                    for cell in chart.cells()
                ]
                result["chart"] = {"cells": cells}
            except LimitExceeded as error:
                say(("error", where + _explain(error)))
                result["chart"], has_chart = {"cells": [], "omitted": _explain(error)}, False
        say(("lines", [json_line(result)]))
        return has_chart

    def _text(self, parse: Parse, answers: Answers, where: str, say: Say) -> bool:
        from grammar_core.render.parse_text import parse_lines

        look = self._width, self._paint
        say(("paragraph", list(parse_lines(answers, *look))))
        if self._wanted.why and answers.failure:
            from grammar_core.render.diagnosis_text import diagnosis_lines

            say(("lines", list(diagnosis_lines(self._diagnose(parse), *look))))
        if self._wanted.chart:
            from grammar_core.render.chart_text import chart_lines

            try:
                chart = chart_lines(parse, *look, probabilities=self._chart_probabilities)
                say(("lines", ["", *chart]))
            except LimitExceeded as error:
                say(("error", where + _explain(error)))
                return False
        return True

    def _figures(self, parse: Parse, answers: Answers, where: str, blank: bool, say: Say) -> bool:
        wanted = self._wanted
        for note in answers.notes:
            say(("notice", where + note))
        if answers.failure is not None and not blank:
            say(("notice", f"{where}No parse. {answers.failure.message}"))
        trees = [scored.tree for scored in answers.trees]
        if wanted.chart and not blank:
            from grammar_core.cli.exporting import export_chart

            try:
                best = trees[0] if trees else None
                pieces = export_chart(parse, best, self._chart_probabilities, wanted, where)
            except LimitExceeded as error:
                refuse("", _explain(error), wanted, where, say)
                return False
        elif not trees:
            pieces = _alignment(wanted, where)
        elif wanted.form == "brackets":
            pieces = iter([("utf8", [str(tree) for tree in trees])])
        else:
            from grammar_core.cli.exporting import export_trees

            pieces = export_trees(trees, wanted, where)
        for piece in pieces:
            say(piece)
        return True


def refuse(sentence: str | list[str], reason: str, wanted: Wanted, where: str, say: Say) -> int:
    say(("error", where + reason))
    if wanted.form == "json":
        words = sentence.split() if isinstance(sentence, str) else sentence
        say(("lines", [json_line({"words": words, "accepted": None, "error": reason})]))
    elif wanted.form != "text":
        for piece in _alignment(wanted, where):
            say(piece)
    return UNUSABLE


def _alignment(wanted: Wanted, where: str) -> Iterator[Piece]:
    if where and not wanted.standalone:
        yield "lines", [""]


def _explain(error: SyntagmaError | MemoryError) -> str:
    if isinstance(error, MemoryError):
        return "Out of memory."
    flag = _LIMIT_FLAGS.get(error.limit) if isinstance(error, LimitExceeded) else None
    return f"{error} {flag} raises the limit." if flag else str(error)
