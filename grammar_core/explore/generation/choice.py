"""A weighted choice that is made many times."""

from bisect import bisect_right
from collections.abc import Iterable
from decimal import Decimal
from itertools import accumulate
from random import Random
from typing import Generic, TypeVar

from grammar_core.model.probability import PRECISE

Option = TypeVar("Option")

Expansion = str | tuple[int] | tuple[int, int]
"""What a node becomes: a word, or other nodes."""


class Choice(Generic[Option]):
    """The weights may be of any magnitude. At least one is not 0."""

    def __init__(self, weighted: Iterable[tuple[Option, Decimal]]) -> None:
        possible = [(option, weight) for option, weight in weighted if weight]
        self._options = [option for option, _ in possible]
        *sums, whole = accumulate((weight for _, weight in possible), PRECISE.add)
        self._bounds = [float(PRECISE.divide(part, whole)) for part in sums]

    def make(self, random: Random) -> Option:
        # Of Random's methods, only random() is promised to give the same in every Python.
        return self._options[bisect_right(self._bounds, random.random()) if self._bounds else 0]
