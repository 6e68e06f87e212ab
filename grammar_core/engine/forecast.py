"""How large a chart will be, judged from its first columns, so that a refusal comes early."""

import math
from collections.abc import Sequence
from itertools import pairwise

RECENT_COLUMNS = 8
# A dense stretch of fewer words may be one long clause among many.
_COLUMNS_FOR_A_TREND = 512


def final_size(sizes: Sequence[float], length: int) -> float:
    """`sizes` are the chart's after each column so far. The guess errs on the low side."""
    end = len(sizes) - 1
    # Columns seldom shrink, so the smallest recent one foretells what is to come.
    recent = sizes[-RECENT_COLUMNS - 1 :]
    column = min(map(float.__sub__, recent[1:], recent), default=0.0)
    steady = sizes[end] + column * (length - end)
    if end < _COLUMNS_FOR_A_TREND:
        return steady
    earlier = [sizes[end // part] - sizes[0] + 1 for part in (8, 4, 2, 1)]
    powers = [math.log2(after / before) for before, after in pairwise(earlier)]
    if all(1.8 <= power <= 2.1 for power in powers):  # It has been quadratic all along.
        return max(steady, earlier[-1] * math.pow(length / end, min(2, *powers)))
    return steady
