"""How names are spelled, which is the only sign of whether a bare one is a word or a category."""

from collections import Counter
from collections.abc import Iterable
from typing import Literal

Shape = Literal["UPPER", "Title", "lower", "caseless", "sign"]
CAPITALISED: tuple[Shape, ...] = ("UPPER", "Title")


def shape(name: str) -> Shape:
    first = name[0]
    if first.isupper():
        return "UPPER" if name.isupper() else "Title"
    if first.islower():
        return "lower"
    return "caseless" if first.isalpha() else "sign"


class CategoryStyle:
    """The way that one grammar spells its categories."""

    def __init__(self, categories: Iterable[str]) -> None:
        self._counts = Counter(map(shape, categories))

    def has(self, kind: Shape) -> bool:
        return self._counts[kind] > 0

    def fits(self, name: str) -> bool:
        """Whether a name is spelled like a category.

        A capital is the convention, so one category with a capital is enough. Any other shape
        must be that of half the categories: a few tags such as `n` and `v` prove nothing.
        """
        kind = shape(name)
        if kind in CAPITALISED:
            return any(map(self.has, CAPITALISED))
        return 2 * self._counts[kind] >= max(1, self._counts.total())
