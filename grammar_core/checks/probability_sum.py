"""The probabilities of a non-terminal's alternatives do not sum to 1.

They are used as written, never rescaled. Rounding is allowed for: the sum may be off by one unit
of each number's last digit, and by 0.01 at most, so 0.33 three times passes and 0.3 three times
does not. The sum is not judged while one of the numbers is missing, out of range or unreadable.

Example:

    S -> 'owls' [0.7] | 'mice' [0.4]
"""

from collections.abc import Iterator, Sequence
from decimal import Decimal, localcontext

from grammar_core.analysis.facts import Facts
from grammar_core.checks.evidence import lhs_span, probability_span, spell_number, spell_rule
from grammar_core.model import Diagnostic, Grammar, Related, Severity
from grammar_core.model.probability import PRECISE

CODE = "probability-sum"
SEVERITY: Severity = "error"

_MOST_ROUNDING = Decimal("0.01")
_ERROR_OF_ADDING = Decimal(1).scaleb(10 - PRECISE.prec, PRECISE)
_MOST_TERMS = 8


def check(grammar: Grammar, facts: Facts) -> Iterator[Diagnostic]:
    if all(rule.probability is None for rule in grammar.rules):
        return
    for symbol, rules in grammar.alternatives.items():
        terms = [rule.probability for rule in rules if rule.probability is not None]
        if len(terms) < len(rules) or symbol in facts.incomplete:
            continue
        total = _wrong_sum(terms)
        if total is None or min(terms) < 0 or max(terms) > 1:
            continue
        shown = [spell_number(term) for term in terms[:_MOST_TERMS]]
        if len(terms) > _MOST_TERMS:
            shown.append(f"{len(terms) - _MOST_TERMS:,} more")
        addition = f" ({' + '.join(shown)})" if len(terms) > 1 else ""
        yield Diagnostic(
            CODE,
            SEVERITY,
            lhs_span(grammar, rules[0]),
            f"{symbol}'s probabilities sum to {spell_number(total)}{addition}, not 1.",
            symbol.name,
            tuple(
                Related(probability_span(grammar, rule), f"{spell_rule(grammar, rule)} has {text}")
                for rule, text in zip(rules[:_MOST_TERMS], shown, strict=False)
            ),
        )


def _wrong_sum(terms: Sequence[Decimal]) -> Decimal | None:
    """The sum, unless it is 1 or rounding explains why not."""
    with localcontext(PRECISE):
        total = sum(terms[1:], terms[0])
        unexplained = abs(total - 1)
        if unexplained <= _MOST_ROUNDING:
            for term in terms:
                unexplained -= Decimal(1).scaleb(int(term.as_tuple().exponent))
                if unexplained <= _ERROR_OF_ADDING:
                    return None
        return total.normalize()
