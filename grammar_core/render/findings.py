"""Diagnostics as JSON, and cut down to as many as a person will read."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from grammar_core.checks import summary
from grammar_core.model import Diagnostic, Grammar, Span
from grammar_core.render.summary import summary_json

SHOWN_OF_A_KIND = 300


class Omitted(NamedTuple):
    """The diagnostics of one code that are not shown."""

    first: Diagnostic
    number: int

    @property
    def message(self) -> str:
        verb = "finding is" if self.number == 1 else "findings are"
        return (
            f"{self.number:,} more {self.first.code} {verb} not shown;"
            " `syntagma check --json` lists them all."
        )


def abridge(diagnostics: Iterable[Diagnostic]) -> tuple[list[Diagnostic], list[Omitted]]:
    """The first few hundred diagnostics of each code, and what that leaves out."""
    seen: Counter[str] = Counter()
    shown, firsts = [], []
    for diagnostic in diagnostics:
        seen[diagnostic.code] += 1
        if seen[diagnostic.code] <= SHOWN_OF_A_KIND:
            shown.append(diagnostic)
        elif seen[diagnostic.code] == SHOWN_OF_A_KIND + 1:
            firsts.append(diagnostic)
    return shown, [Omitted(first, seen[first.code] - SHOWN_OF_A_KIND) for first in firsts]


def worth_listing(diagnostics: Iterable[Diagnostic]) -> list[Diagnostic]:
    """Few grammars are in CNF or meant to be, so its hints are left out until it is asked for."""
    return [each for each in diagnostics if (each.code, each.severity) != ("not-cnf", "hint")]


def check_json(grammar: Grammar, diagnostics: Sequence[Diagnostic]) -> dict[str, Any]:
    return {
        "file": grammar.file,
        "notation": grammar.notation,
        "start": grammar.start.name if grammar.start else None,
        "rules": len(grammar.as_written),
        "summary": summary_json(summary(grammar)) if grammar.rules else None,
        "diagnostics": [
            {
                "code": diagnostic.code,
                "severity": diagnostic.severity,
                "symbol": diagnostic.symbol,
                **_place(diagnostic.span),
                "message": diagnostic.message,
                "related": [
                    {**_place(related.span), "message": related.message}
                    for related in diagnostic.related
                ],
            }
            for diagnostic in diagnostics
        ],
    }


def _place(span: Span) -> dict[str, Any]:
    return {
        "file": span.file,
        "line": span.line + 1,
        "column": span.column + 1,
        "end_line": span.end_line + 1,
        "end_column": span.end_column + 1,
    }
