"""A non-terminal that can begin with itself.

It may do so directly, through other rules, or behind symbols that can be empty. This is no fault
for Earley or CKY, but a top-down parser never returns from it. The related locations are the
rules of a shortest cycle; of a very long cycle, the first few.

Example:

    NP -> Det 'owl'
    Det -> 'the' | NP "'s"
"""

from collections.abc import Iterator
from functools import cache
from itertools import takewhile
from typing import NamedTuple

from grammar_core.analysis.facts import Facts
from grammar_core.analysis.left_corners import left_cycles
from grammar_core.checks.evidence import alternative_span, spell_rule
from grammar_core.model import Diagnostic, Grammar, Related, Severity, Symbol

CODE = "left-recursion"
SEVERITY: Severity = "information"

_MOST_STEPS = 12
_MOST_EMPTY = 4


class _Step(NamedTuple):
    text: str
    related: Related


def check(grammar: Grammar, facts: Facts) -> Iterator[Diagnostic]:
    @cache
    def step(symbol: Symbol, corner: Symbol) -> _Step:
        rule = facts.left_corners[symbol][corner]
        text = spell_rule(grammar, rule)
        if empty := list(takewhile(corner.__ne__, rule.rhs[: _MOST_EMPTY + 1])):
            more = " and others" if len(empty) > _MOST_EMPTY else ""
            names = dict.fromkeys(s.name for s in empty[:_MOST_EMPTY])
            text += f" ({', '.join(names)}{more} can be empty)"
        message = f"{symbol.name} can begin with {corner.name}: {text}"
        return _Step(text, Related(alternative_span(grammar, rule), message))

    for symbols, closed in left_cycles(facts.left_corners):
        if symbols[0] in grammar.helpers:
            continue
        name = symbols[0].name
        corners = symbols[1:] + symbols[:1] if closed else symbols[1:]
        steps = list(map(step, symbols, corners[:_MOST_STEPS]))
        rest = "" if closed and len(steps) == len(corners) else f", and so on back to {name}"
        yield Diagnostic(
            CODE,
            SEVERITY,
            steps[0].related.span,
            f"{name} is left-recursive: {', '.join([s.text for s in steps])}{rest}. "
            "Earley and CKY handle this; a top-down parser loops.",
            name,
            tuple([s.related for s in steps]),
        )
