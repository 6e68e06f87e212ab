"""The probabilities of a non-terminal's alternatives do not sum to 1.

They are used as written, never rescaled. Rounding is allowed for: the sum may be off by one unit
of each number's last digit, and by 0.01 at most, so 0.33 three times passes and 0.3 three times
does not. The sum is not judged while one of the numbers is missing, out of range or unreadable.

A fraction such as `1/3` is exact, and a log weight may be off by one unit of its own last digit.
Relative weights (`gr`, `lt`, counts) are divided by their sum, and then this is only information.

Example:

    S -> 'owls' [0.7] | 'mice' [0.4]
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from decimal import Context, Decimal, localcontext

from grammar_core.analysis.facts import Facts
from grammar_core.checks.evidence import lhs_span, probability_span, spell_number, spell_rule
from grammar_core.model import Diagnostic, Grammar, Related, Rule, Severity
from grammar_core.model.probability import PRECISE
from grammar_core.notation import WrittenGrammar
from grammar_core.notation.sources import written_number
from grammar_core.notation.tokens import Ratio

CODE = "probability-sum"
SEVERITY: Severity = "error"

_MOST_ROUNDING = Decimal("0.01")
_ERROR_OF_ADDING = Decimal(1).scaleb(10 - PRECISE.prec, PRECISE)
_MOST_TERMS = 8
_ERROR_OF_EXPONENTIAL = Decimal("1e-14")
_SHORT = Context(prec=6, Emin=PRECISE.Emin, Emax=PRECISE.Emax)


def check(grammar: Grammar, facts: Facts) -> Iterator[Diagnostic]:
    if not facts.has_numbers:
        return
    weights = grammar.style.weights if isinstance(grammar, WrittenGrammar) else "probability"
    # Other weights are judged by their written numbers, which are no part of a rule.
    for symbol in facts.per_category(_is_off) if weights == "probability" else grammar.alternatives:
        rules = grammar.alternatives[symbol]
        terms = [rule.probability for rule in rules if rule.probability is not None]
        if len(terms) < len(rules) or symbol in facts.incomplete:
            continue
        if weights == "relative":
            terms = [Decimal(1) if n is None else n for n in map(written_number, rules)]
        roundings = map(_log_rounding, rules) if weights == "log" else _roundings(terms)
        total = _wrong_sum(terms, roundings)
        if total is None or min(terms) < 0 or (max(terms) > 1 and weights != "relative"):
            continue
        # Nobody wrote the digits of a quotient or an exponential.
        computed = weights == "log" or any(isinstance(term, Ratio) for term in terms)
        if computed and _SHORT.plus(total) != 1:
            total = _SHORT.normalize(total)
        shown = [spell_number(_SHORT.normalize(t) if computed else t) for t in terms[:_MOST_TERMS]]
        if len(terms) > _MOST_TERMS:
            shown.append(f"{len(terms) - _MOST_TERMS:,} more")
        addition = spell_number(total) + (f" ({' + '.join(shown)})" if len(terms) > 1 else "")
        severity, message = SEVERITY, f"{symbol}'s probabilities sum to {addition}, not 1."
        if weights == "relative" and total:
            severity = "information"
            message = f"{symbol}'s weights sum to {addition}, and each is divided by that."
        yield Diagnostic(
            CODE,
            severity,
            lhs_span(grammar, rules[0]),
            message,
            symbol.name,
            tuple(
                Related(probability_span(grammar, rule), f"{spell_rule(grammar, rule)} has {text}")
                for rule, text in zip(rules[:_MOST_TERMS], shown, strict=False)
            ),
        )


def _is_off(rules: Sequence[Rule]) -> bool:
    terms = [rule.probability for rule in rules if rule.probability is not None]
    return bool(terms) and _wrong_sum(terms, _roundings(terms)) is not None


def _roundings(terms: Sequence[Decimal]) -> Iterator[Decimal]:
    """Thousands of rules may share one number. Equal ones may differ in their digits."""
    numbers = dict(zip(map(id, terms), terms, strict=True))
    for key, times in Counter(map(id, terms)).items():
        yield _rounding(numbers[key]) * times


def _rounding(number: Decimal) -> Decimal:
    """One unit of the last digit that was written."""
    exponent = number.as_tuple().exponent
    if isinstance(number, Ratio) or not isinstance(exponent, int):
        return Decimal(0)
    return Decimal(1).scaleb(exponent, PRECISE)


def _log_rounding(rule: Rule) -> Decimal:
    """An error of d in a logarithm is one of e^d - 1, relatively, in the probability."""
    written = written_number(rule)
    if written is None or rule.probability is None:
        return Decimal(0)
    unit = min(_rounding(written), Decimal(1))
    return rule.probability * (unit + unit * unit + _ERROR_OF_EXPONENTIAL)


def _wrong_sum(terms: Sequence[Decimal], roundings: Iterable[Decimal]) -> Decimal | None:
    """The sum, unless it is 1 or rounding explains why not."""
    with localcontext(PRECISE):
        if not all(map(Decimal.is_finite, terms)):
            return None
        total = sum(terms[1:], terms[0])
        unexplained = abs(total - 1)
        if unexplained <= _ERROR_OF_ADDING:
            return None
        if unexplained <= _MOST_ROUNDING:
            for rounding in roundings:
                unexplained -= rounding
                if unexplained <= _ERROR_OF_ADDING:
                    return None
        return total.normalize()
