"""The maximisation step: each rule gets its share of its category's expected count.

Probabilities are decimals of twelve places that sum to 1 and never to more. So the numbers that are
scored are those that are written, and no rounding can make a cycle weigh more than 1.
"""

import math
from collections.abc import Sequence
from decimal import Decimal

from grammar_core.model import Grammar, Symbol
from grammar_core.model.probability import PRECISE, total

_PLACES = 12
_WHOLE = 10**_PLACES
LEAST = Decimal(1).scaleb(-_PLACES)
"""What an unused rule keeps, so that training takes no sentence out of the language."""


class Parameters:
    """A parameter for each of a grammar's rules. The engine has one for all copies of a rule."""

    def __init__(self, grammar: Grammar) -> None:
        numbers: dict[object, int] = {}
        self._distinct = [numbers.setdefault(rule[:2], len(numbers)) for rule in grammar.rules]
        self.size = len(numbers)
        self.categories: dict[Symbol, list[int]] = {}
        for index, rule in enumerate(grammar.rules):
            self.categories.setdefault(rule.lhs, []).append(index)

    def merged(self, probabilities: Sequence[Decimal]) -> Sequence[Decimal]:
        if self.size == len(probabilities):
            return probabilities
        merged = [Decimal(0)] * self.size
        for number, probability in zip(self._distinct, probabilities, strict=True):
            merged[number] = PRECISE.add(merged[number], probability)
        return merged

    def unused(self, counts: Sequence[float]) -> list[Symbol]:
        return [
            lhs
            for lhs, members in self.categories.items()
            if not any(counts[self._distinct[index]] for index in members)
        ]

    def maximised(self, old: Sequence[Decimal], counts: Sequence[float]) -> list[Decimal]:
        """Copies share their rule's count, and a category with no count stays as it is.

        So does one with an infinite count, as in `A -> A A [0.5] | [0.5]`, whose empty trees have
        no average size. Leaving it while the others improve cannot lower the likelihood.
        """
        if self.size < len(old):
            merged = self.merged(old)
            counts = [
                counts[number] * float(PRECISE.divide(own, merged[number])) if own else 0.0
                for number, own in zip(self._distinct, old, strict=True)
            ]
        new = list(old)
        for members in self.categories.values():
            possible = [index for index in members if old[index]]
            weights = [counts[index] for index in possible]
            if any(weights) and math.isfinite(sum(weights)):
                fitted = _with_last_resorts(shares(weights), [old[index] for index in possible])
                for index, share in zip(possible, fitted, strict=True):
                    new[index] = share
        return new


def _with_last_resorts(new: list[Decimal], old: Sequence[Decimal]) -> list[Decimal]:
    """A rule that was less likely than `LEAST` stays so. The largest takes the units set free."""
    kept = [
        min(share, was) if share == LEAST else share for share, was in zip(new, old, strict=True)
    ]
    freed = (PRECISE.subtract(a, b) for a, b in zip(new, kept, strict=True) if a != b)
    if units := int(total(freed).scaleb(_PLACES, PRECISE).next_minus(PRECISE)):
        largest = kept.index(max(kept))
        kept[largest] = PRECISE.fma(units, LEAST, kept[largest])
    return kept


def shares(weights: Sequence[float]) -> list[Decimal]:
    """In proportion to the weights, but none below `LEAST`. The largest makes up the sum."""
    whole = math.fsum(weights)
    units = [round(weight / whole * _WHOLE) or 1 for weight in weights]
    units[units.index(max(units))] += _WHOLE - sum(units)
    decimals = {unit: PRECISE.divide(unit, _WHOLE) for unit in set(units)}
    decimals[_WHOLE] = Decimal("1.0")
    return [decimals[unit] for unit in units]
