"""Which symbols are words: a decision that takes all the rules, ties going to NLTK."""

from collections.abc import Collection, Mapping, Sequence, Set
from itertools import chain
from operator import itemgetter
from typing import NamedTuple

from grammar_core.model import Rule, Symbol
from grammar_core.notation.page import Page
from grammar_core.notation.shapes import CategoryStyle, shape
from grammar_core.notation.sources import AlteredSource
from grammar_core.notation.tokens import is_number

_EMPTY = frozenset({Symbol("", True), *map(Symbol, ("ε", "ϵ", "<eps>", "<epsilon>", "<empty>"))})
# Among other symbols, a lambda is the calculus's.
_EMPTY_ALONE = frozenset(map(Symbol, "λΛ"))


class Inventory(NamedTuple):
    defined: Set[Symbol]
    ruleless: Set[Symbol]


def inventory(pages: Sequence[Page]) -> Inventory:
    defined: set[Symbol] = set()
    used: set[Symbol] = set()
    for page in pages:
        defined.update(map(itemgetter(0), page.rules))
        defined.update(fragment.lhs for fragment in page.fragments if fragment.lhs)
        used.update(chain.from_iterable(map(itemgetter(1), page.rules)))
    return Inventory(defined, used - defined)


def quotes_words(pages: Sequence[Page], symbols: Inventory) -> bool:
    """True unless the bare symbols without rules that look like words outnumber the quoted."""
    if pages[0].sheet.name in ("nltk", "unquoted"):
        return pages[0].sheet.name == "nltk"
    dialect = pages[0].dialect
    entries = set().union(*(page.entries for page in pages))
    quoted = set(filter(itemgetter(1), symbols.ruleless)) - _EMPTY - entries
    bare = _bare(symbols.ruleless, dialect.brackets) - _EMPTY_ALONE
    if not quoted and (entries or dialect.layout != "arrows" or pages[0].sheet.name in _BARE):
        return False
    if dialect.brackets and bare:
        return False
    # Counting the words of unreadable lines keeps a slip from flipping the notation.
    mentions = (s for page in pages for line in page.fragments for s in line.mentions if s.is_word)
    to_beat = len(quoted.union(mentions))
    return len(bare) <= to_beat or _like_words(bare, symbols.defined, bool(quoted)) <= to_beat


_BARE = ("gr", "lt", "columns", "cdec")


def _bare(ruleless: Set[Symbol], brackets: str) -> set[Symbol]:
    """Where categories are in brackets, a name in brackets is one even if it has no rules."""
    bare = {symbol for symbol in ruleless if not symbol[1]} - _EMPTY
    if brackets:
        return {s for s in bare if len(s.name) < 3 or s.name[0] + s.name[-1] != brackets}
    return bare


def _like_words(bare: Collection[Symbol], defined: Collection[Symbol], any_quoted: bool) -> int:
    style = CategoryStyle(symbol.name for symbol in defined)
    verdicts: dict[str, bool] = {}

    def looks_like_word(name: str) -> bool:
        kind = shape(name)
        if kind == "sign" and any_quoted and "." in name and is_number(name):
            return False  # A probability without its brackets.
        if kind not in verdicts:
            # With nothing in quotes the words must be among these, so less evidence will do.
            verdicts[kind] = not style.fits(name) or (
                not any_quoted and kind != "UPPER" and not (kind == "Title" and style.has(kind))
            )
        return verdicts[kind]

    return sum(looks_like_word(symbol.name) for symbol in bare)


def meanings_of(symbols: Inventory, quoted: bool, brackets: str) -> dict[Symbol, Symbol | None]:
    """The symbols that are not what their line took them for. None is the empty string."""
    meanings: dict[Symbol, Symbol | None] = {s: s for s in _EMPTY_ALONE & symbols.ruleless}
    if not quoted:
        meanings.update(
            (s, tuple.__new__(Symbol, (s[0], True))) for s in _bare(symbols.ruleless, brackets)
        )
    meanings.update(dict.fromkeys(_EMPTY & symbols.ruleless))
    return meanings


def apply_meanings(rules: list[Rule], meanings: Mapping[Symbol, Symbol | None]) -> None:
    unaffected = meanings.keys().isdisjoint
    for index, (lhs, written, probability, source) in enumerate(rules):
        if unaffected(written):
            continue
        meant = tuple(map(meanings.get, written, written))
        if len(written) == 1 and written[0] in _EMPTY_ALONE:
            meant = (None,)
        if source and None in meant:
            source = AlteredSource(source, tuple(i for i, symbol in enumerate(meant) if symbol))
            meant = tuple(filter(None, meant))
        rules[index] = tuple.__new__(Rule, (lhs, meant, probability, source))
