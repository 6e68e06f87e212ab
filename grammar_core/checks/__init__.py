"""Diagnostics, one module for each code.

A module has its `CODE`, its default `SEVERITY`, a `check` function, and a docstring that is the
code's entry in the reference.
"""

from collections.abc import Iterator, Mapping, Set
from itertools import islice
from operator import attrgetter
from typing import NamedTuple, Protocol

from grammar_core.analysis.facts import Facts
from grammar_core.checks import (
    ambiguous_notation,
    cycle,
    duplicate_rule,
    empty_language,
    invalid_directive,
    left_recursion,
    limit_exceeded,
    not_cnf,
    not_tight,
    probability_missing,
    probability_range,
    probability_sum,
    syntax,
    undefined_symbol,
    unproductive,
    unreachable,
    unsupported_notation,
    zero_probability,
)
from grammar_core.checks.directives import Level
from grammar_core.checks.policy import Policy
from grammar_core.checks.summaries import Summary, summary
from grammar_core.model import Diagnostic, Grammar, Severity
from grammar_core.model.collector import collector_paused
from grammar_core.notation import WrittenGrammar

__all__ = [
    "CHECKS",
    "Check",
    "Checker",
    "Findings",
    "Level",
    "Summary",
    "check",
    "errors",
    "summary",
]


class Check(Protocol):
    CODE: str
    SEVERITY: Severity

    def check(self, grammar: Grammar, facts: Facts) -> Iterator[Diagnostic]: ...


CHECKS: tuple[Check, ...] = (
    syntax,
    unsupported_notation,
    limit_exceeded,
    ambiguous_notation,
    invalid_directive,
    undefined_symbol,
    probability_sum,
    probability_missing,
    probability_range,
    empty_language,
    unreachable,
    unproductive,
    cycle,
    duplicate_rule,
    zero_probability,
    not_tight,
    left_recursion,
    not_cnf,
)


def check(
    grammar: Grammar, *, cnf: bool = False, severities: Mapping[str, Level] | None = None
) -> list[Diagnostic]:
    """Every diagnostic that is not silenced, the reader's included, in file order.

    `cnf` makes `not-cnf` a warning. `severities` gives codes another severity, or "off"; the
    grammar's own directives override it. An unknown code or severity raises SyntagmaError.
    """
    return Checker().check(grammar, cnf, severities).diagnostics


def errors(grammar: Grammar) -> list[Diagnostic]:
    """The errors among `check`'s diagnostics, without the work of finding the others."""
    found = Checker().check(grammar, unwanted={"off", "hint", "information", "warning"})
    return [diagnostic for diagnostic in found.diagnostics if diagnostic.severity == "error"]


class Findings(NamedTuple):
    diagnostics: list[Diagnostic]
    unlisted: Mapping[str, int]
    """By code, how many more follow the last that is listed."""


class Checker:
    """Checks the versions of one grammar in turn, each with what still holds of the last."""

    def __init__(self) -> None:
        self._facts: Facts | None = None

    def check(
        self,
        grammar: Grammar,
        cnf: bool = False,
        severities: Mapping[str, Level] | None = None,
        *,
        enough: int | None = None,
        unwanted: Set[Level] = frozenset({"off"}),
    ) -> Findings:
        """Past `enough` diagnostics of a code, the rest may be only counted."""
        written = grammar if isinstance(grammar, WrittenGrammar) else None
        policy = Policy(grammar, severities or {})
        cnf = cnf or bool(written and written.wants_cnf)
        codes = {module.CODE for module in CHECKS}
        diagnostics = [problem for problem in grammar.problems if problem.code not in codes]
        unlisted = {}
        with collector_paused():
            facts = Facts(grammar, written.fragments if written else (), self._facts)
            for module in CHECKS:
                if policy.levels(module.CODE, module.SEVERITY) <= unwanted:
                    continue
                if module is not not_cnf:
                    diagnostics += policy.apply(module.CODE, module.check(grammar, facts))
                    continue
                found = not_cnf.check(grammar, facts, "warning" if cnf else not_cnf.SEVERITY)
                # Shorthand, lexicons and silencing make the number depend on places.
                is_plain = written and written.written is None and len(written.files) == 1
                if enough is not None and is_plain and not policy.silences(module.CODE):
                    number = not_cnf.count(grammar, facts)
                    found = islice(found, min(number, enough))
                    unlisted[module.CODE] = max(0, number - enough)
                diagnostics += policy.apply(module.CODE, found)
            diagnostics.sort(key=attrgetter("span"))
            # Spans sort by file name, but the grammar's own file comes before its lexicons.
            if diagnostics and diagnostics[0].span.file != grammar.file:
                diagnostics.sort(key=lambda diagnostic: diagnostic.span.file != grammar.file)
        self._facts = facts
        return Findings(diagnostics, unlisted)
