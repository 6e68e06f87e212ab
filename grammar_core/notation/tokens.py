"""The values of tokens. Each table shares one object among all tokens with the same text."""

from decimal import Decimal, InvalidOperation

from grammar_core.model import Symbol

MAX_EXPONENT = 1_000_000


class ExponentError(ValueError):
    """A number too large or too small to be meant."""


class Symbols(dict[str, Symbol]):
    def __missing__(self, token: str) -> Symbol:
        quoted = token[0] in "'\""
        symbol = self[token] = Symbol(token[1:-1], True) if quoted else Symbol(token)
        return symbol


class Numbers(dict[str, Decimal]):
    def __missing__(self, token: str) -> Decimal:
        try:
            number = Decimal(token)
        except InvalidOperation:
            raise ExponentError from None
        # A caller's decimal context may turn the error above into a NaN.
        if number.is_nan() or abs(number.adjusted()) > MAX_EXPONENT:
            raise ExponentError
        self[token] = number
        return number
