"""The exact number of parses.

A pass in floats is exact below 2**53, and otherwise tells how many digits there are. Passes modulo
coprime numbers then give the digits, by the Chinese remainder theorem, so that no kernel needs
big integers.
"""

import math

from grammar_core.engine.kernels.forest import Forest
from grammar_core.engine.passes import Pass, Task, sums
from grammar_core.model import LimitExceeded

MOST_DIGITS = 100_000
_KEPT_MODULI = 16


def count_parses(task: Task) -> int | float:
    count, logarithm = sums(task, probabilities=False).read(_estimate)
    if count is not None:
        return count
    digits = logarithm / math.log(10)
    if digits > MOST_DIGITS:
        raise LimitExceeded(
            f"The number of parses has about {digits:,.0f} digits; the limit is {MOST_DIGITS:,}."
        )

    count, product, modulus, passes = 0, 1, 2**50 + 1, 0
    while product.bit_length() < logarithm / math.log(2) + 2:
        modulus -= 2
        if math.gcd(product % modulus, modulus) == 1:
            passes += 1
            weights = task.compiled.residues(modulus, keep=passes <= _KEPT_MODULI)
            missing = int(task.run(weights).total) - count % modulus
            count += product * (missing * pow(product % modulus, -1, modulus) % modulus)
            product *= modulus
    return count


def _estimate(filled: Pass[Forest]) -> tuple[int | float | None, float]:
    """The count, if this pass tells it, and its logarithm."""
    length, total = filled.task.length, filled.total
    logarithm = filled.logarithm(total, 0, length)
    if math.isinf(logarithm):
        return (math.inf if logarithm > 0 else 0), logarithm
    if filled.kernel.zero == 0 and logarithm < 52 * math.log(2):
        return int(math.ldexp(total, -filled.kernel.scale(0, length))), logarithm
    return None, logarithm
