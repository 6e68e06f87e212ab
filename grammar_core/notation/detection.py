"""The decisions that take the whole file: a function of the text alone, ties going to NLTK."""

from collections.abc import Collection, Mapping, Sequence
from itertools import chain
from operator import itemgetter
from typing import NamedTuple

from grammar_core.model import Rule, Symbol, SyntagmaError
from grammar_core.notation.shapes import CategoryStyle, shape
from grammar_core.notation.syntax import Fragment

NOTATIONS = ("nltk", "unquoted")
"""The names that override detection."""

_EMPTY_QUOTES = Symbol("", True)
_EPSILON = Symbol("ε")


class Reading(NamedTuple):
    """One field for each dimension in which notations differ."""

    quotes_words: bool
    meanings: Mapping[Symbol, Symbol | None]
    """The symbols that are not what their line took them for. None is the empty string."""

    @property
    def name(self) -> str:
        return "nltk" if self.quotes_words else "unquoted"


def detect(rules: Sequence[Rule], fragments: Sequence[Fragment], notation: str | None) -> Reading:
    if notation is not None and notation not in NOTATIONS:
        raise SyntagmaError(
            f"There is no notation called {notation!r}. Choose from: {', '.join(NOTATIONS)}."
        )
    defined: set[Symbol] = set(map(itemgetter(0), rules))
    defined.update(fragment.lhs for fragment in fragments if fragment.lhs)
    ruleless: set[Symbol] = set(chain.from_iterable(map(itemgetter(1), rules))) - defined
    meanings: dict[Symbol, Symbol | None] = dict.fromkeys(ruleless & {_EMPTY_QUOTES, _EPSILON})
    bare = [symbol for symbol in ruleless if not symbol.is_word and symbol != _EPSILON]
    if notation is None:
        quotes_words = not bare or _quotes_words(bare, ruleless, defined, fragments)
    else:
        quotes_words = notation == "nltk"
    if not quotes_words:
        meanings.update((symbol, Symbol(symbol.name, True)) for symbol in bare)
        if _EMPTY_QUOTES in meanings:
            meanings[_EMPTY_QUOTES] = Symbol("''", True)
    return Reading(quotes_words, meanings)


def _quotes_words(
    bare: Collection[Symbol],
    ruleless: Collection[Symbol],
    defined: Collection[Symbol],
    fragments: Sequence[Fragment],
) -> bool:
    """True unless the bare symbols without rules that look like words outnumber the quoted."""
    quoted = {symbol for symbol in ruleless if symbol.is_word} - {_EMPTY_QUOTES}
    # Counting the words of unreadable lines keeps a slip from flipping the notation.
    to_beat = len(quoted.union(s for line in fragments for s in line.mentions if s.is_word))
    if len(bare) <= to_beat:
        return True
    style = CategoryStyle(symbol.name for symbol in defined)

    def looks_like_word(name: str) -> bool:
        if not style.fits(name):
            return True
        # With nothing in quotes the words must be among these, so less evidence will do.
        kind = shape(name)
        return not quoted and kind != "UPPER" and not (kind == "Title" and style.has(kind))

    return sum(looks_like_word(symbol.name) for symbol in bare) <= to_beat
