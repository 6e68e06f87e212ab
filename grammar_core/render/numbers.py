"""Probabilities and counts as text, at any magnitude."""

import math
from decimal import Decimal

_LOG_TEN = math.log(10)


def probability_text(log_probability: float, digits: int = 6) -> str:
    """The probability with this natural logarithm: `0.25`, `1e-5000`, `0` or `diverges`."""
    if math.isnan(log_probability):
        return "undefined"
    if math.isinf(log_probability):
        return "diverges" if log_probability > 0 else "0"
    exponent = math.floor(log_probability / _LOG_TEN)
    if -5 <= exponent < digits - 1:
        return f"{Decimal(f'{math.exp(log_probability):.{digits}g}'):f}"
    mantissa = f"{10 ** (log_probability / _LOG_TEN - exponent):.{digits}g}"
    if mantissa == "10":
        mantissa, exponent = "1", exponent + 1
    return f"{mantissa}e{exponent}"
