"""Diagnostics, one module for each code.

A module has its `CODE`, its default `SEVERITY`, a `check` function, and a docstring that is the
code's entry in the reference.
"""

from collections.abc import Iterator, Sequence
from operator import attrgetter
from typing import Protocol

from grammar_core.analysis.facts import Facts
from grammar_core.checks import (
    ambiguous_notation,
    left_recursion,
    limit_exceeded,
    not_cnf,
    probability_missing,
    probability_range,
    probability_sum,
    syntax,
    undefined_symbol,
    unreachable,
    unsupported_notation,
)
from grammar_core.model import Diagnostic, Grammar, Severity
from grammar_core.model.collector import collector_paused
from grammar_core.notation import WrittenGrammar

__all__ = ["CHECKS", "Check", "check", "errors"]


class Check(Protocol):
    CODE: str
    SEVERITY: Severity

    def check(self, grammar: Grammar, facts: Facts) -> Iterator[Diagnostic]: ...


CHECKS: tuple[Check, ...] = (
    syntax,
    unsupported_notation,
    limit_exceeded,
    ambiguous_notation,
    undefined_symbol,
    probability_sum,
    probability_missing,
    probability_range,
    unreachable,
    left_recursion,
    not_cnf,
)


def check(grammar: Grammar, *, cnf: bool = False) -> list[Diagnostic]:
    """Every diagnostic, the reader's included, in file order. `cnf` makes `not-cnf` a warning."""
    return _run(CHECKS, grammar, cnf)


def errors(grammar: Grammar) -> list[Diagnostic]:
    """The errors among `check`'s diagnostics, without the work of finding the others."""
    found = _run([module for module in CHECKS if module.SEVERITY == "error"], grammar, False)
    return [diagnostic for diagnostic in found if diagnostic.severity == "error"]


def _run(modules: Sequence[Check], grammar: Grammar, cnf: bool) -> list[Diagnostic]:
    written = grammar if isinstance(grammar, WrittenGrammar) else None
    facts = Facts(grammar, written.fragments if written else ())
    cnf = cnf or bool(written and written.wants_cnf)
    codes = {module.CODE for module in CHECKS}
    diagnostics = [problem for problem in grammar.problems if problem.code not in codes]
    with collector_paused():
        for module in modules:
            if module is not_cnf and cnf:
                diagnostics += not_cnf.check(grammar, facts, "warning")
            else:
                diagnostics += module.check(grammar, facts)
        diagnostics.sort(key=attrgetter("span"))
        # Spans sort by file name, but the grammar's own file comes before its lexicons.
        if diagnostics and diagnostics[0].span.file != grammar.file:
            diagnostics.sort(key=lambda diagnostic: diagnostic.span.file != grammar.file)
    return diagnostics
