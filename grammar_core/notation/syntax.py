"""What one logical line says, given its dialect.

A bare name is a non-terminal at this stage; detection may yet make it a word.
"""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Literal, NamedTuple

from grammar_core.model import Symbol
from grammar_core.notation.lines import Extent
from grammar_core.notation.shorthand import Term

Alternative = tuple[tuple[Symbol, ...], Decimal | None]


class AlternativeExtents(NamedTuple):
    whole: Extent
    symbols: Sequence[Extent]
    probability: Extent | None


class Extents(NamedTuple):
    """Where the parts of a rule line are."""

    lhs: Extent
    alternatives: Sequence[AlternativeExtents]


Kind = Literal[
    "definition",
    "category",
    "word",
    "arrow",
    "bar",
    "number",
    "operator",
    "label",
    "heading",
    "comment",
    "unreadable",
]


class Token(NamedTuple):
    column: int
    end_column: int
    kind: Kind
    symbol: Symbol | None = None


class Remark(NamedTuple):
    extent: Extent
    message: str


class Unreadable(Exception):
    """Ends the reading of a line."""

    def __init__(self, extent: Extent, message: str) -> None:
        self.remark = Remark(extent, message)


class RuleLine:
    """A left side and its alternatives."""

    __slots__ = ("alternatives", "lhs", "text")

    text: str
    lhs: Symbol
    alternatives: Sequence[Alternative]
    is_plain = False
    """Whether it is only rules, and reads the same whatever the file's symbols are."""
    doubts: Sequence[Remark] = ()
    """Spellings that were read, but perhaps not as the writer meant."""
    patterns: Mapping[int, tuple[Term, ...]] | None = None
    """The shorthand of the alternatives that have any."""
    entries: Sequence[tuple[Symbol, Extent]] = ()
    """In a lexicon line each alternative has a left side of its own."""

    def tokens(self) -> Sequence[Token]:
        """All but the comment."""
        raise NotImplementedError

    def extents(self) -> Extents:
        raise NotImplementedError

    def alternative_extent(self, index: int) -> Extent:
        return self.extents().alternatives[index].whole


ABOVE = Symbol("")
"""The left side of a line that goes on with the rule above it."""


class StartLine(NamedTuple):
    symbol: Symbol
    extent: Extent
    tokens: Sequence[Token]
    alone: bool = False
    """A name and nothing else, which may as well be a rule that is being typed."""


class Heading(NamedTuple):
    extent: Extent


class Setting(NamedTuple):
    """A comment of the form `# syntagma: ...`."""

    words: tuple[str, ...]
    extent: Extent
    argument: str
    """All after the first word, as it is written."""


class Fragment(NamedTuple):
    """What can be made out of an unreadable line, so that its loss is not reported again."""

    lhs: Symbol | None
    """The symbol before the arrow, if there are both."""
    mentions: tuple[Symbol, ...]
    """Every other name and quoted word."""


class BadLine(NamedTuple):
    error: Remark
    fragment: Fragment


Line = RuleLine | StartLine | Heading | Setting | BadLine | None
"""None is a blank line or a comment."""
