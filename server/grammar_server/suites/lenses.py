"""A lens on each test, with its number of parses, and one for the tests as a whole."""

import os
from collections.abc import Iterator, Sequence

from lsprotocol import types

from grammar_core.model import Span
from grammar_core.model.wording import counted
from grammar_server.sources import Source
from grammar_server.suites.runs import Case, Run

_MOST_LENSES = 2000
_MARKS = {"passed": "✓", "failed": "✗"}
_STATUSES = ("passed", "failed", "malformed", "undecided", "running")


def sentence_lenses(
    runs: Sequence[Run], source: Source, can_parse: bool
) -> Iterator[types.CodeLens]:
    for run in runs:
        grammar = run.subject.reading.main
        name, cases = os.path.basename(grammar.file), run.files.get(source, [])
        if source in run.subject.suites:
            top = source.text.range(Span(source.file, 0, 0, 0, 0))
            yield types.CodeLens(top, types.Command(f"{name}: {totals(run, cases)}", ""))
        for case in cases[:_MOST_LENSES]:
            if case.test.problem:
                continue
            verdict = run.verdict(case)
            title = (
                f"{_MARKS.get(verdict.status, '?')} {verdict.summary}" if verdict else "running…"
            )
            command = types.Command(f"{title} with {name}" if len(runs) > 1 else title, "")
            if can_parse:
                command.command = "syntagma.parseSentence"
                command.arguments = [grammar.uri, None, case.test.sentence]
                if case.test.literal:
                    command.arguments = [*command.arguments, True]
            yield types.CodeLens(source.text.range(case.test.span), command)


def totals(run: Run, cases: Sequence[Case]) -> str:
    tally = run.tally(cases)
    counts = [(tally[status], status) for status in _STATUSES if tally[status]]
    if not counts:
        return "no tests"
    (number, status), *rest = counts
    first = f"{counted(number, 'test')} {status}"
    return ", ".join([first, *(f"{number:,} {status}" for number, status in rest)])
