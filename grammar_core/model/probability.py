"""Arithmetic on probabilities, which are decimals so that they keep their written digits."""

import math
from collections.abc import Iterable
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal
from functools import reduce

PRECISE = Context(prec=60, Emin=MIN_EMIN, Emax=MAX_EMAX)
"""The context for all arithmetic on probabilities: 1e-5000 is an ordinary number in it."""

_LOG_TEN = math.log(10)


def total(probabilities: Iterable[Decimal | None]) -> Decimal:
    """The sum, in which a missing probability counts as 0."""
    return reduce(PRECISE.add, (probability or 0 for probability in probabilities), Decimal(0))


def logarithm(probability: Decimal) -> float:
    """The natural logarithm, -inf for zero, also of numbers that no float can hold."""
    if not probability:
        return -math.inf
    exponent = probability.adjusted()
    if -300 < exponent < 300:
        return math.log(float(probability))
    return math.log(float(probability.scaleb(-exponent, PRECISE))) + exponent * _LOG_TEN
