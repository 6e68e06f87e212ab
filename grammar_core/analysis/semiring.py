"""The arithmetics in which a grammar's derivations are summed (Goodman 1999)."""

import math
from collections.abc import Iterable
from decimal import Decimal
from typing import Generic, TypeVar

from grammar_core.model.probability import PRECISE

Value = TypeVar("Value")


class Semiring(Generic[Value]):
    """A closed semiring. Zero times anything, infinity included, is zero."""

    zero: Value
    one: Value

    def plus(self, a: Value, b: Value) -> Value:
        raise NotImplementedError

    def times(self, a: Value, b: Value) -> Value:
        raise NotImplementedError

    def star(self, a: Value) -> Value:
        """1 + a + a·a + ..."""
        raise NotImplementedError

    def excess(self, larger: Value, smaller: Value) -> Value:
        """What must be added to `smaller` to reach `larger`."""
        raise NotImplementedError

    def negligible(self, excess: Value, value: Value) -> bool:
        return excess == self.zero

    def rounded(self, a: Value) -> Value:
        """The round number that an approximation `a` may be standing for."""
        return a

    def product(self, first: Value, rest: Iterable[Value]) -> Value:
        for factor in rest:
            first = self.times(first, factor)
        return first


class Viterbi(Semiring[float]):
    """The best derivation's log weight."""

    zero = -math.inf
    one = 0.0

    def plus(self, a: float, b: float) -> float:
        return max(a, b)

    def times(self, a: float, b: float) -> float:
        return self.zero if a == self.zero or b == self.zero else a + b

    def star(self, a: float) -> float:
        return math.inf if a > 0 else self.one

    def excess(self, larger: float, smaller: float) -> float:
        return larger if larger > smaller else self.zero


class Real(Semiring[Decimal]):
    """Sums of non-negative numbers to 60 digits; a sum that diverges is infinite.

    The tolerances are coarser than the 28 digits to which a fraction such as 1/3 is read.
    """

    zero = Decimal(0)
    one = Decimal(1)
    _infinity = Decimal("Infinity")
    _tolerance = Decimal("1e-26")

    def plus(self, a: Decimal, b: Decimal) -> Decimal:
        return PRECISE.add(a, b)

    def times(self, a: Decimal, b: Decimal) -> Decimal:
        return PRECISE.multiply(a, b) if a and b else self.zero

    def star(self, a: Decimal) -> Decimal:
        gap = PRECISE.subtract(1, a)
        return PRECISE.divide(1, gap) if gap > self._tolerance else self._infinity

    def excess(self, larger: Decimal, smaller: Decimal) -> Decimal:
        return PRECISE.subtract(larger, smaller) if larger > smaller else self.zero

    def negligible(self, excess: Decimal, value: Decimal) -> bool:
        return excess <= self.times(value, self._tolerance)

    def rounded(self, a: Decimal) -> Decimal:
        return Decimal(f"{a:.10e}") if a and a.is_finite() else a


class Residues(Semiring[int]):
    """Counts modulo a number. An infinite count has no residue, and comes out as any at all."""

    zero = 0
    one = 1

    def __init__(self, modulus: int) -> None:
        self.modulus = modulus

    def plus(self, a: int, b: int) -> int:
        return (a + b) % self.modulus

    def times(self, a: int, b: int) -> int:
        return a * b % self.modulus

    def star(self, a: int) -> int:
        return self.one

    def excess(self, larger: int, smaller: int) -> int:
        return self.zero
