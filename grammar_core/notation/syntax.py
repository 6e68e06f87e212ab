"""What one logical line says, as far as its own text can tell.

A bare name is a non-terminal at this stage; detection may yet make it a word.
"""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from grammar_core.model import Symbol
from grammar_core.notation.lines import Extent

Alternative = tuple[tuple[Symbol, ...], Decimal | None]


class AlternativeExtents(NamedTuple):
    whole: Extent
    symbols: Sequence[Extent]
    probability: Extent | None


class Extents(NamedTuple):
    """Where the parts of a rule line are."""

    lhs: Extent
    alternatives: Sequence[AlternativeExtents]


class Remark(NamedTuple):
    extent: Extent
    message: str


class RuleLine:
    """A left side and its alternatives."""

    __slots__ = ("alternatives", "lhs", "text")

    text: str
    lhs: Symbol
    alternatives: Sequence[Alternative]
    doubts: Sequence[Remark] = ()
    """Spellings that were read, but perhaps not as the writer meant."""

    def extents(self) -> Extents:
        raise NotImplementedError

    def alternative_extent(self, index: int) -> Extent:
        return self.extents().alternatives[index].whole


class StartLine(NamedTuple):
    symbol: Symbol
    extent: Extent


class Setting(NamedTuple):
    """A comment of the form `# syntagma: ...`."""

    words: tuple[str, ...]


class Fragment(NamedTuple):
    """What can be made out of an unreadable line, so that its loss is not reported again."""

    lhs: Symbol | None
    """The symbol before the arrow, if there are both."""
    mentions: tuple[Symbol, ...]
    """Every other name and quoted word."""


class BadLine(NamedTuple):
    error: Remark
    fragment: Fragment


Line = RuleLine | StartLine | Setting | BadLine | None
"""None is a blank line or a comment."""
