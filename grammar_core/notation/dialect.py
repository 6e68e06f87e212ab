"""What a line's reader must be told about the rest of its file."""

from typing import Literal, NamedTuple


class Dialect(NamedTuple):
    """A line's meaning is a function of its text and this value, which is what makes it cacheable.

    The survey settles all but the last three fields. Those follow from a first reading, and matter
    only to lines with quotes or brackets.
    """

    layout: Literal["arrows", "columns", "cdec"] = "arrows"
    weak_arrow: str = ""
    """`=` or `:`, which are arrows only where most rules have them."""
    entries: Literal["", "word", "category"] = "word"
    """What comes first in a lexicon line, or in the columns of a lexicon file."""
    first: Literal["", "label", "weight"] = ""
    """What a whole number before a rule is."""
    marker: str | None = None
    """What comes before a last number. `[0.5]` and `(0.5)` are numbers in any file."""
    comments: tuple[str, ...] = ()
    """What begins a comment after a rule, besides `#`."""
    hash_is_symbol: bool = False
    brackets: Literal["", "<>", "[]"] = ""
    ebnf: Literal["", "likely", "certain"] = ""
    """Where it is only likely, and words are bare, a bracket between spaces is a word."""
    terminator: str = ""
    wraps: bool = False
    """Whether rules run on over lines without a backslash."""
    opening: str = ""
    """The text of a first line that is a title, or names the start symbol."""

    bare: bool = False
    """Whether words are unquoted, so that a quote is mostly an apostrophe."""
    defined: frozenset[str] = frozenset()
    """The categories with rules, where words are bare."""
    odd: frozenset[str] = frozenset()
    """The categories whose names have quotes, brackets or operators in them."""
