"""An alternative without a probability, in a grammar where others have one.

Until it has one, sentences are parsed without probabilities. A non-terminal's only rule needs
none: its probability is 1.

Example:

    S -> 'owls' [0.7] | 'mice'
"""

from collections.abc import Iterator

from grammar_core.analysis.facts import Facts
from grammar_core.checks.evidence import alternative_span, spell_rule
from grammar_core.model import Diagnostic, Grammar, Severity

CODE = "probability-missing"
SEVERITY: Severity = "error"


def check(grammar: Grammar, facts: Facts) -> Iterator[Diagnostic]:
    missing = [rule for rule in grammar.rules if rule.probability is None]
    if len(missing) == len(grammar.rules):
        return
    for rule in missing:
        if not rule.rhs and rule.lhs in facts.incomplete:
            continue  # A final bar, whose alternative is on the unreadable next line.
        yield Diagnostic(
            CODE,
            SEVERITY,
            alternative_span(grammar, rule),
            f"{spell_rule(grammar, rule)} has no probability, though other rules do. "
            "Add one, such as [0.5]; until then, parses have no probabilities.",
            rule.lhs.name,
        )
