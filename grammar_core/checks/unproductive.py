"""A non-terminal that derives no phrase, because its recursion has no way out.

No parse can use it, nor a rule that needs it. Add an alternative that ends the recursion, or remove
its rules. The non-terminals of the recursion are reported, and not those that merely need one of
them. An undefined symbol or an unreadable line makes nothing unproductive, and for the start
symbol there is `empty-language`.

Example:

    S -> 'owls' | 'owls' List
    List -> 'and' 'mice' List
"""

from collections.abc import Iterator

from grammar_core.analysis.facts import Facts
from grammar_core.checks.evidence import lhs_span, needs_of
from grammar_core.model import Diagnostic, Grammar, Severity

CODE = "unproductive"
SEVERITY: Severity = "warning"


def check(grammar: Grammar, facts: Facts) -> Iterator[Diagnostic]:
    for symbol in sorted(facts.dead_ends):
        if symbol == grammar.start or symbol in grammar.helpers:
            continue
        needs, related = needs_of(grammar, symbol, facts.dead_ends)
        yield Diagnostic(
            CODE,
            SEVERITY,
            lhs_span(grammar, grammar.alternatives[symbol][0]),
            f"{symbol} derives no phrase, since its recursion has no way out: {needs}. "
            "Add an alternative that ends it.",
            symbol.name,
            related,
        )
