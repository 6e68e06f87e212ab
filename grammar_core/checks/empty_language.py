"""A grammar that has no sentence at all.

No derivation from the start symbol ever ends in words, or there are no rules. This is not reported
where an undefined symbol or an unreadable line may be the reason.

Example:

    S -> S 'and' S
"""

from collections.abc import Iterator

from grammar_core.analysis.facts import Facts
from grammar_core.checks.evidence import lhs_span, needs_of, top_of_file
from grammar_core.model import Diagnostic, Grammar, Severity

CODE = "empty-language"
SEVERITY: Severity = "error"


def check(grammar: Grammar, facts: Facts) -> Iterator[Diagnostic]:
    start = grammar.start
    if start is None and not grammar.rules and not grammar.problems:
        message = "The grammar has no rules, and so no sentences. Write one, such as S -> 'hello'."
        yield Diagnostic(CODE, SEVERITY, top_of_file(grammar), message)
    if start is None or start not in facts.unproductive:
        return
    is_cause = start in facts.dead_ends
    needs, related = needs_of(grammar, start, facts.dead_ends if is_cause else facts.unproductive)
    advice = " Add an alternative that ends the recursion." if is_cause else ""
    yield Diagnostic(
        CODE,
        SEVERITY,
        lhs_span(grammar, grammar.alternatives[start][0]),
        f"The grammar has no sentences, since no derivation from {start} ends: {needs}.{advice}",
        start.name,
        related,
    )
