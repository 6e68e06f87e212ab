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
from grammar_core.model.probability import PRECISE
from grammar_core.notation import WrittenGrammar
from grammar_core.notation.sources import written_number
from grammar_core.notation.tokens import Ratio

CODE = "probability-range"
SEVERITY: Severity = "error"

_ZERO, _ONE = Decimal(0), Decimal(1)
_BOUNDS = {"log": "the logarithm of a probability is at most 0", "relative": "no weight is below 0"}


def check(grammar: Grammar, facts: Facts) -> Iterator[Diagnostic]:
    weights = grammar.style.weights if isinstance(grammar, WrittenGrammar) else "probability"
    for rule in facts.oddly_numbered:
        probability = rule.probability
        if probability is not None and not _ZERO <= probability <= _ONE:
            if weights == "relative" and probability > 0:
                continue  # Left as written because of a negative one, which is the fault.
            effect = " While one is negative, parses have none." if probability < 0 else ""
            shown = written_number(rule) or probability
            if isinstance(shown, Ratio):
                shown = PRECISE.create_decimal(f"{shown:.6g}")
            bound = "a probability lies between 0 and 1"
            if weights != "probability":
                bound = _BOUNDS[weights]
            yield Diagnostic(
                CODE,
                SEVERITY,
                probability_span(grammar, rule),
                f"{spell_rule(grammar, rule)} has {spell_number(shown)}, but {bound}.{effect}",
                rule.lhs.name,
            )
