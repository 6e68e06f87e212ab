"""Answers one sentence after another, in the format that was asked for.

Each format imports its renderer when it is first used, to keep start-up short.
"""

from collections.abc import Callable, Collection, Iterator
from itertools import islice
from typing import TYPE_CHECKING, NamedTuple

from grammar_core.cli.terminal import FINDING, SUCCESS, UNUSABLE, Terminal
from grammar_core.engine import Parse, ScoredTree
from grammar_core.model import Grammar, LimitExceeded, SyntagmaError
from grammar_core.model.lazy import lazy
from grammar_core.render.answers import Answers, gather

if TYPE_CHECKING:
    from grammar_core.cli.exporting import Exporter
    from grammar_core.explore.diagnosis import Diagnosis

FORMATS = ("text", "brackets", "svg", "latex", "forest", "qtree", "markdown")
_LIMIT_FLAGS: dict[str | None, str] = {"words": "--max-words", "chart_megabytes": "--max-memory"}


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


class Printer:
    def __init__(
        self, terminal: Terminal, grammar: Grammar, wanted: Wanted, parse: Callable[[str], Parse]
    ) -> None:
        self._terminal = terminal
        self._wanted = wanted
        self._parse = parse
        self._chart_probabilities = (
            wanted.chart
            and grammar.is_probabilistic
            and any(name in wanted.report for name in ("probability", "prefix"))
        )
        self._has_written = False

    def answer(self, sentence: str, place: str | None = None) -> int:
        """Print the answers and give the exit status.

        `place` is the line of a file that the sentence is on. In the formats for programs, such
        a line gives output whatever becomes of it, so that the two files stay aligned.
        """
        where = f"{place}: " if place else ""
        try:
            parse = self._parse(sentence)
            answers = gather(parse, self._wanted.report, self._trees(parse))
        except (SyntagmaError, MemoryError) as error:
            self._refuse(sentence, _explain(error), where)
            return UNUSABLE

        is_blank_line = place is not None and not answers.words and not answers.accepted
        has_chart = True
        if self._wanted.form == "json":
            has_chart = self._json(parse, answers, where)
        elif self._wanted.form != "text":
            has_chart = self._figures(parse, answers, where, is_blank_line)
        elif not is_blank_line:
            has_chart = self._text(parse, answers, where)
        if not has_chart:
            return UNUSABLE
        return SUCCESS if answers.accepted or is_blank_line else FINDING

    def _trees(self, parse: Parse) -> Iterator[ScoredTree]:
        # A generator, so that nothing is asked of the parse unless the trees are read.
        yield from islice(parse.trees(), self._wanted.trees)

    def _diagnose(self, parse: Parse) -> "Diagnosis":
        from grammar_core.explore.diagnosis import TIME_LIMIT, diagnose

        return diagnose(parse, time_limit=self._wanted.why_time_limit or TIME_LIMIT)

    def _refuse(self, sentence: str, reason: str, where: str) -> None:
        self._terminal.error(where + reason)
        if self._wanted.form == "json":
            self._terminal.write_json(
                {"words": sentence.split(), "accepted": None, "error": reason}
            )
        elif self._wanted.form != "text":
            self._keep_aligned(where)

    def _json(self, parse: Parse, answers: Answers, where: str) -> bool:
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
                self._terminal.error(where + _explain(error))
                result["chart"], has_chart = {"cells": [], "omitted": _explain(error)}, False
        self._terminal.write_json(result)
        return has_chart

    def _text(self, parse: Parse, answers: Answers, where: str) -> bool:
        from grammar_core.render.parse_text import parse_lines

        terminal = self._terminal
        terminal.write(
            [*[""] * self._has_written, *parse_lines(answers, terminal.width, terminal.paint)]
        )
        self._has_written = True
        if self._wanted.why and answers.failure:
            from grammar_core.render.diagnosis_text import diagnosis_lines

            terminal.write(diagnosis_lines(self._diagnose(parse), terminal.width, terminal.paint))
        if self._wanted.chart:
            from grammar_core.render.chart_text import chart_lines

            try:
                chart = chart_lines(
                    parse, terminal.width, terminal.paint, probabilities=self._chart_probabilities
                )
                terminal.write(["", *chart])
            except LimitExceeded as error:
                terminal.error(where + _explain(error))
                return False
        return True

    def _figures(self, parse: Parse, answers: Answers, where: str, is_blank_line: bool) -> bool:
        for note in answers.notes:
            self._terminal.notice(where + note)
        if answers.failure is not None and not is_blank_line:
            self._terminal.notice(f"{where}No parse. {answers.failure.message}")
        trees = [scored.tree for scored in answers.trees]
        if self._wanted.chart and not is_blank_line:
            try:
                best = trees[0] if trees else None
                self._exporter.chart(parse, best, self._chart_probabilities, where)
            except LimitExceeded as error:
                self._refuse("", _explain(error), where)
                return False
        elif not trees:
            self._keep_aligned(where)
        elif self._wanted.form == "brackets":
            self._terminal.write_utf8([str(tree) for tree in trees])
        else:
            self._exporter.trees(trees, where)
        return True

    def _keep_aligned(self, where: str) -> None:
        if where and not self._wanted.standalone:
            self._terminal.write([""])

    @lazy
    def _exporter(self) -> "Exporter":
        from grammar_core.cli.exporting import Exporter

        return Exporter(self._terminal, self._wanted)

    def finish(self) -> None:
        if self._wanted.standalone:
            self._exporter.finish()


def _explain(error: SyntagmaError | MemoryError) -> str:
    if isinstance(error, MemoryError):
        return "Out of memory."
    flag = _LIMIT_FLAGS.get(error.limit) if isinstance(error, LimitExceeded) else None
    return f"{error} {flag} raises the limit." if flag else str(error)
