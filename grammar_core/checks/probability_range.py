"""A probability below 0 or above 1.

One above 1 is used as written. While any is negative, sentences are parsed without probabilities.

Example:

    S -> 'owls' [1.5] | 'mice' [0.5]
"""

from collections.abc import Iterator
from decimal import Decimal

from grammar_core.analysis.facts import Facts
from grammar_core.checks.evidence import probability_span, spell_number, spell_rule
from grammar_core.model import Diagnostic, Grammar, Severity

CODE = "probability-range"
SEVERITY: Severity = "error"

_ZERO, _ONE = Decimal(0), Decimal(1)


def check(grammar: Grammar, facts: Facts) -> Iterator[Diagnostic]:
    for rule in grammar.rules:
        probability = rule.probability
        if probability is not None and not _ZERO <= probability <= _ONE:
            effect = " While one is negative, parses have none." if probability < 0 else ""
            yield Diagnostic(
                CODE,
                SEVERITY,
                probability_span(grammar, rule),
                f"{spell_rule(grammar, rule)} has {spell_number(probability)}, "
                f"but a probability lies between 0 and 1.{effect}",
                rule.lhs.name,
            )
