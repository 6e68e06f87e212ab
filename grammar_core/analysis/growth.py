"""Whether a recursion grows: whether its expectation matrix has a spectral radius above 1."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from operator import add, mul, truediv

from grammar_core.analysis.closure import closure_steps
from grammar_core.analysis.semiring import Real
from grammar_core.model.probability import PRECISE

Matrix = Sequence[Mapping[int, Decimal]]
"""Sparse rows of positive numbers. Every index leads to every other."""

# A radius of exactly 1 must not be lost to numbers that a program printed from floats.
_CRITICAL = Decimal("1.000000000001")
_ALWAYS_ELIMINATED = 8
_SWEEPS_A_ROUND = 20
_LEAST_PROGRESS = 0.9


def grows(matrix: Matrix) -> bool:
    bounded = _by_bounds(matrix) if len(matrix) > _ALWAYS_ELIMINATED else None
    return _by_elimination(matrix) if bounded is None else bounded


def _by_bounds(matrix: Matrix) -> bool | None:
    """For any positive x the radius lies between the least and the greatest (Mx)ᵢ / xᵢ.

    Power iteration closes these bounds (Collatz and Wielandt) quickly on a well-connected matrix,
    where elimination is cubic. On a long ring it stalls, and there elimination is linear.
    """
    rows = [(list(row), list(map(float, row.values()))) for row in matrix]
    critical = float(_CRITICAL)
    vector = [1.0] * len(rows)
    gap = float("inf")
    while True:
        for _ in range(_SWEEPS_A_ROUND):
            at = vector.__getitem__
            image = [sum(map(mul, weights, map(at, columns))) for columns, weights in rows]
            ratios: list[float] = list(map(truediv, image, vector))
            least, greatest = min(ratios), max(ratios)
            if greatest <= critical or least > critical:
                return least > critical
            # Adding x keeps a periodic matrix from oscillating.
            vector = list(map(add, image, vector))
            scale = max(vector)
            vector = [value / scale for value in vector]
            if min(vector) < 1e-200:
                return None
        if greatest - least >= _LEAST_PROGRESS * gap:
            return None
        gap = greatest - least


def _by_elimination(matrix: Matrix) -> bool:
    """The sum of a matrix's powers is finite just if its radius is below 1."""
    edges = (
        (source, target, PRECISE.divide(weight, _CRITICAL))
        for source, row in enumerate(matrix)
        for target, weight in row.items()
    )
    return not all(weight.is_finite() for _, _, weight in closure_steps(edges, Real()))
