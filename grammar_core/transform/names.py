"""Names for new categories: readable, unused, and legal in every notation, NLTK's included."""

import re
import unicodedata
from collections.abc import Iterable
from copy import copy

from grammar_core.model import Symbol

_LONGEST = 40
_BRACKETS = ("<>", "[]")


def stem(symbol: Symbol) -> str:
    """A symbol as part of a name: `'the'` gives THE, `'+'` PLUS, `<noun phrase>` noun_phrase."""
    name = symbol.name
    if not symbol.is_word and name[2:] and name[0] + name[-1] in _BRACKETS:
        name = name[1:-1]
    if any(unicodedata.category(character)[0] == "M" for character in name):
        # NLTK's names cannot hold a combining mark, and a word without its marks is garbled.
        return "W" if symbol.is_word else "_".join(name.split())
    parts = re.findall(r"\w+", name) or [_character_name(character) for character in name[:3]]
    text = "_".join(parts) or "X"
    text = text.upper() if symbol.is_word else text
    return f"W{text}" if text[0].isdigit() else text


def _character_name(character: str) -> str:
    name = unicodedata.name(character, "X").removesuffix(" SIGN").removesuffix(" MARK")
    return re.sub(r"\W+", "_", name)


class Names:
    def __init__(self, symbols: Iterable[Symbol], start: Symbol) -> None:
        # A word's name is taken too: where words are unquoted, a category would capture it.
        self._taken = {symbol.name for symbol in symbols}
        ends = start.name[:1] + start.name[-1:]
        self._brackets = ends if start.name[2:] and ends in _BRACKETS else ""
        self._copies: dict[str, int] = {}

    def spelled(self, text: str) -> Symbol:
        return Symbol(self._brackets[:1] + text + self._brackets[1:])

    def fresh(self, text: str, shorter: str = "") -> Symbol:
        """The text, or for one too long to read `shorter`, with a number if it needs one."""
        if len(text) > _LONGEST:
            return self.numbered((shorter or text)[:_LONGEST])
        symbol = self.spelled(text)
        if symbol.name in self._taken:
            return self.numbered(text)
        self._taken.add(symbol.name)
        return symbol

    def numbered(self, text: str) -> Symbol:
        while True:
            self._copies[text] = self._copies.get(text, 0) + 1
            symbol = self.spelled(f"{text}_{self._copies[text]}")
            if symbol.name not in self._taken:
                self._taken.add(symbol.name)
                return symbol

    def copy(self) -> "Names":
        other = copy(self)
        other._taken, other._copies = set(self._taken), dict(self._copies)
        return other
