"""Numbers of things and lists of them, as messages word them."""

import math
from collections.abc import Sequence
from decimal import Decimal


def count_text(count: int | float) -> str:
    """A count for people: exact while it fits on a line."""
    if count == math.inf:
        return "infinitely many"
    return f"{count:,}" if count < 10**45 else f"about {Decimal(count):.5e}".replace("+", "")


def count_digits(count: int | float) -> str:
    """Every digit of a count, or `infinite`. `str` refuses integers of over 4,300 digits."""
    return "infinite" if count == math.inf else f"{Decimal(count):f}"


def counted(count: int | float, noun: str) -> str:
    return f"{count_text(count)} {noun}{'' if count == 1 else 's'}"


def spell_some(items: Sequence[object], number: int | None = None, most: int = 4) -> str:
    """The first few items, and how many more there are of `number` in all."""
    more = (len(items) if number is None else number) - min(most, len(items))
    return ", ".join(map(str, items[:most])) + (f" and {more:,} more" if more else "")


def elided(words: Sequence[str], most: int) -> str:
    """The words in a row, without the middle ones if there are more than `most`."""
    kept = words if len(words) <= most else [*words[: most // 2], "…", *words[-most // 2 :]]
    return " ".join(kept)
