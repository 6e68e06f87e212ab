"""A non-terminal that can begin with itself.

It may do so directly, through other rules, or behind symbols that can be empty. This is no fault
for Earley or CKY, but a top-down parser never returns from it. The related locations are the
rules of a shortest cycle; of a very long cycle, the first few.

Example:

    NP -> Det 'owl'
    Det -> 'the' | NP "'s"
"""

from collections.abc import Iterator, Mapping, Sequence, Set
from itertools import takewhile
from typing import NamedTuple

from grammar_core.analysis.facts import Facts
from grammar_core.analysis.left_corners import corner_rules, left_cycles
from grammar_core.checks.evidence import alternative_span, spell_sides
from grammar_core.model import Diagnostic, Grammar, Related, Rule, Severity, Symbol

CODE = "left-recursion"
SEVERITY: Severity = "information"

_MOST_STEPS = 12
_MOST_EMPTY = 4


class _Step(NamedTuple):
    symbol: Symbol
    alternative: int
    text: str
    message: str


def check(grammar: Grammar, facts: Facts) -> Iterator[Diagnostic]:
    recursions, alternatives = facts.left_recursions, grammar.alternatives
    if not recursions:
        return
    steps = facts.per_category(_steps, recursions, facts.nullable, grammar.quotes_words)
    for origin, message, path in facts.reuse(_findings, recursions, steps):
        if origin not in grammar.helpers:
            related = [
                Related(alternative_span(grammar, alternatives[symbol][index]), text)
                for symbol, index, _, text in path
            ]
            yield Diagnostic(CODE, SEVERITY, related[0].span, message, origin.name, tuple(related))


def _steps(
    rules: Sequence[Rule],
    recursions: Mapping[Symbol, list[Symbol]],
    nullable: Set[Symbol],
    quotes_words: bool,
) -> dict[Symbol, _Step]:
    """From one category to each next symbol of its cycles."""
    symbol = rules[0].lhs
    if symbol not in recursions:
        return {}
    steps, indices = {}, corner_rules(rules, nullable)
    for corner in recursions[symbol]:
        rule = rules[indices[corner]]
        text = spell_sides(rule, quotes_words)
        if empty := list(takewhile(corner.__ne__, rule.rhs[: _MOST_EMPTY + 1])):
            more = " and others" if len(empty) > _MOST_EMPTY else ""
            names = dict.fromkeys(s.name for s in empty[:_MOST_EMPTY])
            text += f" ({', '.join(names)}{more} can be empty)"
        message = f"{symbol.name} can begin with {corner.name}: {text}"
        steps[corner] = _Step(symbol, indices[corner], text, message)
    return steps


def _findings(
    recursions: Mapping[Symbol, list[Symbol]], steps: Mapping[Symbol, Mapping[Symbol, _Step]]
) -> list[tuple[Symbol, str, list[_Step]]]:
    findings = []
    for symbols, closed in left_cycles(recursions):
        name = symbols[0].name
        corners = symbols[1:] + symbols[:1] if closed else symbols[1:]
        path = [steps[a][b] for a, b in zip(symbols, corners[:_MOST_STEPS], strict=False)]
        rest = "" if closed and len(path) == len(corners) else f", and so on back to {name}"
        message = (
            f"{name} is left-recursive: {', '.join([step.text for step in path])}{rest}. "
            "Earley and CKY handle this; a top-down parser loops."
        )
        findings.append((symbols[0], message, path))
    return findings
