"""How tokens are spelled, and their values. Each table shares one object among equal tokens."""

import re
from decimal import Decimal, DecimalException

from grammar_core.model import Symbol
from grammar_core.model.probability import PRECISE
from grammar_core.notation.regex import Regex

MAX_EXPONENT = 1_000_000

ARROW = r"(?:(?<!-)-++>|[–—−]>|(?<!=)=++>|::?=|[→⟶⇒⟹➔➝➞⇾])"
NUMBER = r"(?:[-+−]?(?:\d++/\d++|(?:\d++(?:,\d++|\.\d*+)?|\.\d++)(?:[eE][-+]?\d++)?%?)|-[iI]nf\b)"
LABEL = r"(?:[Rr]?\d++[a-z]?[.):]|\(\d++[a-z]?\)|\[\d++\]|R\d++)"
ANGLED = r"<[^\s<>|](?:[^<>|]{0,200}[^\s<>|])?>"
SQUARED = r"\[[^\s\[\]]++\]"

is_number = Regex(NUMBER).fullmatch
is_label = Regex(LABEL).fullmatch
is_heading = Regex(
    r"[\s\[=*_-]*+(?:the\s)?(?:(?:phrase[- ]structure|grammar|lexical|syntactic|production)\s)?"
    r"(?:grammar|lexicon|rules|productions|vocabulary|vocab|words|syntax|p?cfg)"
    r"\s*+:?(?:\]|[=*_-]{2,}+)?\s*+"
    r"|\s*+[-=*_]{3,}+\s*+",
    re.IGNORECASE,
).fullmatch


class NumberError(ValueError):
    """A number that cannot be meant. The message is for the user."""


class Ratio(Decimal):
    """A number written as a fraction, so that its digits say nothing about rounding."""


class Symbols(dict[str, Symbol]):
    def __missing__(self, name: str) -> Symbol:
        symbol = self[name] = Symbol(name)
        return symbol


class Numbers(dict[str, Decimal]):
    def __missing__(self, token: str) -> Decimal:
        number = self[token] = number_value(token)
        return number


def number_value(token: str) -> Decimal:
    """The value of a text that matches NUMBER, with the digits that were written."""
    text = token.replace(",", ".").replace("−", "-")
    above, slash, below = text.removesuffix("%").partition("/")
    try:
        number = Decimal(above)
        if slash:
            if not Decimal(below):
                raise NumberError("Expected a fraction whose denominator is not 0.")
            number = Ratio(PRECISE.divide(number, Decimal(below)))
        elif text[-1] == "%":
            number = number.scaleb(-2, PRECISE)
    except DecimalException:
        number = Decimal("NaN")
    # A caller's decimal context may give a NaN instead of raising.
    if number.is_nan() or abs(number.adjusted()) > MAX_EXPONENT:
        raise NumberError(f"Expected an exponent between -{MAX_EXPONENT:,} and {MAX_EXPONENT:,}.")
    return number
