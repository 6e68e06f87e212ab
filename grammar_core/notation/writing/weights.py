"""The numbers to write in another notation, and the probabilities that they will stand for."""

import re
from collections.abc import Sequence
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal
from functools import reduce
from typing import NamedTuple

from grammar_core.model import Grammar, Rule, Symbol, SyntagmaError
from grammar_core.model.probability import PRECISE, total
from grammar_core.model.wording import spell_some
from grammar_core.notation.style import Notation
from grammar_core.notation.writing.outline import written_number
from grammar_core.notation.writing.spelling import spell_number
from grammar_core.notation.written import WrittenGrammar

_DIGITS = 15
_ROUNDINGS = [Context(prec=n, Emin=MIN_EMIN, Emax=MAX_EMAX) for n in range(1, _DIGITS + 1)]
_NLTK_TOLERANCE = 0.01
_SLIGHT = Decimal("1e-11")
_DECIMAL = re.compile(r"-?\d+(?:\.(\d+))?(?:e[-+]?\d+)?")


class Weight(NamedTuple):
    text: str
    probability: Decimal | None


def weights(
    grammar: Grammar, rules: Sequence[Rule], target: Notation, notes: list[str], exact: bool
) -> list[Weight]:
    """One for each of the `rules`. Whatever changes a probability is added to the `notes`."""
    if target.number == "none":
        return [Weight("", None)] * len(rules)
    source = grammar.style.weights if isinstance(grammar, WrittenGrammar) else "probability"
    result = [_weight(grammar, rule, source, target) for rule in rules]
    if source == "probability":
        if any(new.probability != old.probability for new, old in zip(result, rules, strict=True)):
            notes.append(f"Rounded the fractions to {_DIGITS} digits.")
    elif source != target.weights:
        inexact = ", which are only as exact as the logarithms were" * (source == "log")
        new = "log weights" if target.weights == "log" else f"probabilities{inexact}"
        notes.append(f"Turned the {source} weights into {new}.")
    groups: dict[Symbol, list[int]] = {}
    for index, rule in enumerate(rules):
        groups.setdefault(rule.lhs, []).append(index)
    rescaled = []
    for lhs, indices in groups.items():
        group = [result[index] for index in indices]
        # NLTK would take a missing number for 0, and a reader of relative weights for 1.
        if target.name == "nltk" or target.weights == "relative":
            group = _complete(lhs, group, target, notes)
        if source == target.weights == "relative" and not _in_proportion(group):
            group = [_spelled(weight.probability or Decimal(0), target) for weight in group]
        if target.name == "nltk" and not exact:
            group = _for_nltk(lhs, group, target, notes)
        elif target.weights == "relative" and source != "relative":
            whole = _total(group)
            if not whole:
                raise SyntagmaError(f"{lhs}'s probabilities sum to 0, so they are no weights.")
            if abs(whole - 1) > Decimal("1e-9"):
                rescaled.append(f"{lhs} ({_rounded(whole)})")
            group = [Weight(text, PRECISE.divide(p or 0, whole)) for text, p in group]
        for index, weight in zip(indices, group, strict=True):
            result[index] = weight
    if rescaled:
        notes.append(
            f"The numbers of {target.name} notation are relative weights, so these sums will be "
            f"rescaled to 1 when it is read: {spell_some(rescaled, most=20)}."
        )
    return result


def can_hold_probabilities(grammar: Grammar, target: Notation) -> bool:
    if target.weights == "relative":
        sums = (
            total(rule.probability for rule in rules) for rules in grammar.alternatives.values()
        )
        return all(abs(whole - 1) <= _SLIGHT for whole in sums)
    return target.shorthand != "ebnf"


def _in_proportion(group: Sequence[Weight]) -> bool:
    """Whether the written weights still give the probabilities, as they may not after a rewrite."""
    if not all(_DECIMAL.fullmatch(text) for text, _ in group):
        return False
    whole = total(Decimal(text) for text, _ in group)
    return all(
        abs((p or 0) * whole - Decimal(text)) <= Decimal(text) * _SLIGHT for text, p in group
    )


def _spelled(probability: Decimal, target: Notation) -> Weight:
    rounded = _rounded(probability)
    return Weight(spell_number(rounded, target), rounded)


def _weight(grammar: Grammar, rule: Rule, source: str, target: Notation) -> Weight:
    probability = rule.probability
    if probability is None:
        return Weight("", None)
    if probability < 0 and (target.weights != "probability" or target.name == "nltk"):
        raise SyntagmaError(
            f"{rule} has the negative probability {probability}, which {target.name} notation "
            "cannot hold."
        )
    is_long = len(probability.as_tuple().digits) > _DIGITS
    if source == "probability" and not is_long:
        return Weight(spell_number(probability, target), probability)
    written = written_number(grammar, rule)
    decimal = _DECIMAL.fullmatch(written)
    if source == target.weights != "probability":
        if written:
            return Weight(written, probability)
        # A relative weight that is left out is 1.
        return Weight(
            "1" if source == "relative" else spell_number(probability, target), probability
        )
    if source == "probability" and "/" not in written:
        return Weight(spell_number(probability, target), probability)
    if source == "probability" and target.weights != "log" and target.name != "nltk":
        return Weight(written, probability)
    if target.weights != "log":
        places = len(decimal[1] or "") if decimal and source == "log" else 0
        probability = _shortest(probability, places)
    return Weight(spell_number(probability, target), probability)


def _shortest(probability: Decimal, places: int) -> Decimal:
    """The fewest digits that a logarithm of so many places allows: -0.356674944 stands for 0.7."""
    if places >= 8:
        allowed = PRECISE.multiply(probability, Decimal(5).scaleb(-places - 1))
        for rounding in _ROUNDINGS:
            near = rounding.plus(probability)
            if PRECISE.subtract(near, probability).copy_abs() <= allowed:
                return _rounded(near)
    return _rounded(probability)


def _rounded(number: Decimal) -> Decimal:
    near = _ROUNDINGS[-1].normalize(number)
    return Decimal(f"{near:.1f}") if near in (0, 1) else near


def _total(group: Sequence[Weight]) -> Decimal:
    return total(weight.probability for weight in group)


def _complete(lhs: Symbol, group: list[Weight], target: Notation, notes: list[str]) -> list[Weight]:
    missing = sum(probability is None for _, probability in group)
    if not missing:
        return group
    left = max(PRECISE.subtract(1, _total(group)), Decimal(0))
    share = _spelled(PRECISE.divide(left, missing), target)
    notes.append(f"Gave each rule of {lhs} that had no probability {share.text}.")
    return [share if old.probability is None else old for old in group]


def _for_nltk(lhs: Symbol, group: list[Weight], target: Notation, notes: list[str]) -> list[Weight]:
    # As NLTK adds them up, since a sum of 0.99 is on its boundary.
    floats = [float(probability or 0) for _, probability in group]
    if any(p and not near for (_, p), near in zip(group, floats, strict=True)):
        notes.append(f"NLTK will read a probability of {lhs} as 0: it is too small for a float.")
    if (
        max(floats) <= 1
        and 1 - _NLTK_TOLERANCE < reduce(float.__add__, floats) < 1 + _NLTK_TOLERANCE
    ):
        return [Weight(text.lstrip("-"), probability) for text, probability in group]
    whole = _total(group)
    notes.append(f"Normalised {lhs}: its probabilities summed to {_rounded(whole):f}, not 1.")
    if not whole:
        return [_spelled(PRECISE.divide(1, len(group)), target)] * len(group)
    return [_spelled(PRECISE.divide(p or 0, whole), target) for _, p in group]
