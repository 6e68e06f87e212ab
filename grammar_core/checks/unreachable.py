"""A non-terminal that no derivation from the start symbol uses.

Its rules have no effect, and an editor fades them. Use it in a rule, remove it, or name the right
start symbol with `%start`.

Example:

    S -> 'owls' 'hunt'
    Adv -> 'quietly'
"""

from collections.abc import Iterator, Sequence
from itertools import filterfalse

from grammar_core.analysis.facts import Facts
from grammar_core.checks.evidence import alternative_span, lhs_span
from grammar_core.model import Diagnostic, Grammar, Rule, Severity, Span

CODE = "unreachable"
SEVERITY: Severity = "warning"


def check(grammar: Grammar, facts: Facts) -> Iterator[Diagnostic]:
    if grammar.start not in grammar.alternatives and grammar.start not in facts.incomplete:
        return  # The one fault is the start symbol, which undefined-symbol reports.
    for symbol in filterfalse(facts.reachable.__contains__, grammar.alternatives):
        if symbol not in grammar.helpers:
            rules = grammar.alternatives[symbol]
            yield Diagnostic(
                CODE,
                SEVERITY,
                lhs_span(grammar, rules[0]),
                f"{symbol} is never used: no rule leads to it from {grammar.start}.",
                symbol.name,
                faded=_lines(grammar, rules),
            )


def _lines(grammar: Grammar, rules: Sequence[Rule]) -> tuple[Span, ...]:
    """From each left side to the end of its last alternative."""
    last = {lhs_span(grammar, rule): rule for rule in rules}
    ends = (alternative_span(grammar, rule) for rule in last.values())
    return tuple(
        lhs._replace(end_line=end.end_line, end_column=end.end_column)
        for lhs, end in zip(last, ends, strict=True)
    )
