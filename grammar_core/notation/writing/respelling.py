"""Gives each symbol a spelling that the target notation can read, and no two the same one."""

import re
import unicodedata
from collections.abc import Collection, Container, Mapping, Sequence
from itertools import count

from grammar_core.model import Symbol
from grammar_core.model.wording import spell_some
from grammar_core.notation.style import Notation
from grammar_core.notation.writing.spelling import is_ordinary, quote, reads_back

_NLTK_NAME = re.compile(r"[\w/][\w/^<>-]*")
_PUNCTUATION = {
    ".": "PERIOD",
    "''": "RQUOTE",
    "``": "LQUOTE",
    "#": "HASH",
    "$": "DOLLAR",
    "(": "LRB",
    ")": "RRB",
    "-": "HYPHEN",
}
_IN_NAMES = str.maketrans({"$": "S", "'": "_bar", "′": "_bar", "’": "_bar", "*": "_star"})
_CURLY = str.maketrans({"'": "’"})
# The programs that these notations come from would take the quotes for part of the word.
WITHOUT_QUOTES = ("columns", "gr", "lt", "cdec")


class Respelling:
    """What each symbol becomes: itself, a symbol of another name, or several words.

    `suspects` are symbols to treat as unspellable when bare, since they were misread in context.
    """

    def __init__(
        self,
        symbols: Collection[Symbol],
        helpers: Mapping[Symbol, Symbol],
        brackets: str,
        target: Notation,
        suspects: Container[Symbol],
    ) -> None:
        self.symbols: dict[Symbol, tuple[Symbol, ...]] = {}
        self.tokens: dict[Symbol, str] = {}
        self.notes: list[str] = []
        self._brackets, self._target, self._suspects = brackets, target, suspects
        self._avoids_quotes = target.name in WITHOUT_QUOTES and not target.quotes_words
        categories = [s for s in symbols if not s.is_word and s not in helpers]
        words = [symbol for symbol in symbols if symbol.is_word]
        self._taken = {symbol.name for symbol in words}
        if self._avoids_quotes:
            self._taken.update(part for word in words for part in word.name.split())
        self._name_categories(categories)
        self._name_helpers([s for s in symbols if s in helpers], helpers)
        self._spell_words(words)

    def name(self, category: Symbol) -> str:
        return self.symbols[category][0].name

    def _name_categories(self, categories: Sequence[Symbol]) -> None:
        wanted = {category: self._enclose(self._core(category.name)) for category in categories}
        bare_words = set(self._taken) if self._avoids_quotes else set()
        blocked = set(bare_words)
        # A name that can stay has the first claim.
        for category in sorted(categories, key=lambda symbol: wanted[symbol] != symbol.name):
            name = wanted[category]
            if name not in blocked and self._can_name(category, name):
                blocked.add(name)
                self._assign(category, name)
        self._taken |= blocked
        for category in categories:
            if category not in self.symbols:
                self._assign(category, self._fresh(self._legible(self._core(category.name))))
                reason = "it is also a word" if wanted[category] in bare_words else ""
                reason = reason or f"{self._target.name} notation cannot spell it"
                self.notes.append(f"Renamed {category} to {self.name(category)}: {reason}.")
        moved = next((c for c in categories if c.name != wanted[c] == self.name(c)), None)
        if moved:
            change = "gain" if self._target.brackets else "lose"
            change = "change" if self._brackets and self._target.brackets else change
            self.notes.append(f"Categories {change} brackets: {moved} is now {wanted[moved]}.")

    def _name_helpers(self, used: Sequence[Symbol], owners: Mapping[Symbol, Symbol]) -> None:
        numbers = {owners[helper]: count(1) for helper in used}
        for helper in used:
            stem = self._legible(self._core(owners[helper].name))
            self._assign(helper, self._fresh(f"{stem}_{next(numbers[owners[helper]])}"))
        if used:
            names = spell_some([self.name(helper) for helper in used], most=20)
            self.notes.append(f"Trees will show the categories made for the shorthand: {names}.")

    def _spell_words(self, words: Sequence[Symbol]) -> None:
        target = self._target
        categories = set(self.tokens.values())
        quoted = []
        for word in words:
            parts = [Symbol(part, True) for part in word.name.split()]
            can_be_bare = not target.quotes_words and word not in self._suspects
            self.symbols[word] = (word,)
            if can_be_bare and word.name not in categories and reads_back(word, target):
                self.tokens[word] = word.name
            elif (
                can_be_bare
                and self._avoids_quotes
                and len(parts) > 1
                and all(reads_back(part, target) for part in parts)
            ):
                self.symbols[word] = tuple(parts)
                self.tokens[word] = " ".join(part.name for part in parts)
                self.notes.append(f"Split {word} into {len(parts)} words.")
            elif self._can_quote(word):
                self.tokens[word] = quote(word.name, target)
                if not target.quotes_words:
                    quoted.append(self.tokens[word])
            else:
                self._respell_word(word)
        if quoted:
            self.notes.append(
                f"Quoted the words that would be misread bare: {spell_some(quoted, most=20)}."
            )

    def _respell_word(self, word: Symbol) -> None:
        target = self._target
        new = Symbol(word.name.translate(_CURLY), True)
        if new.name not in self._taken and new != word and self._can_quote(new):
            self._taken.add(new.name)
        else:
            new = Symbol(self._unused(identifier(word.name).lower(), "", ""), True)
        self.symbols[word] = (new,)
        bare = not target.quotes_words and is_ordinary(new, target)
        self.tokens[word] = new.name if bare else quote(new.name, target)
        self.notes.append(
            f"Respelled the word {word.name!r} as {new.name!r}, which {target.name} notation can "
            "hold. Sentences must use the new spelling."
        )

    def _can_quote(self, word: Symbol) -> bool:
        if self._target.name == "nltk" and "'" in word.name and '"' in word.name:
            return False
        return reads_back(word, self._target, quoted=True)

    def _can_name(self, category: Symbol, name: str) -> bool:
        if self._target.name == "nltk" and not _is_nltk_name(name):
            return False
        return category not in self._suspects and reads_back(Symbol(name), self._target)

    def _assign(self, category: Symbol, name: str) -> None:
        self.symbols[category] = (Symbol(name),)
        self.tokens[category] = name

    def _core(self, name: str) -> str:
        enclosed = len(name) > 2 and name[0] + name[-1] in (self._brackets, self._target.brackets)
        return name[1:-1] if enclosed else name

    def _enclose(self, name: str) -> str:
        return self._target.brackets[:1] + name + self._target.brackets[1:]

    def _legible(self, name: str) -> str:
        """A name like this one that the target can spell."""
        if self._target.name == "nltk" and name[:1].isalpha():
            gentle = re.sub(r"[^\w/^<>-]+", "_", name.translate(_IN_NAMES)).rstrip("_")
            if gentle != name and self._can_name(Symbol(gentle), gentle):
                return gentle
        return identifier(name)

    def _fresh(self, stem: str) -> str:
        return self._unused(stem, self._target.brackets[:1], self._target.brackets[1:])

    def _unused(self, stem: str, left: str, right: str) -> str:
        name, numbers = stem, count(2)
        while left + name + right in self._taken:
            name = f"{stem}_{next(numbers)}"
        self._taken.add(left + name + right)
        return left + name + right


def _is_nltk_name(name: str) -> bool:
    # NLTK's releases use two regular expression engines, which disagree on whether ² is a letter.
    return bool(_NLTK_NAME.fullmatch(name)) and (
        name.isascii() or all(unicodedata.category(character) != "No" for character in name)
    )


def identifier(name: str) -> str:
    """A name of letters, digits and underscores that recalls this one."""
    if not any(map(str.isalnum, name)):
        name = _PUNCTUATION.get(name) or "_".join(unicodedata.name(c, "") for c in name[:3])
    name = unicodedata.normalize("NFKC", name.translate(_IN_NAMES))
    name = "".join(c for c in name if unicodedata.category(c) not in ("Mn", "Mc", "Me", "No"))
    name = re.sub(r"\W+", "_", name).strip("_")
    return name if is_ordinary(Symbol(name), Notation()) else f"X_{name}".rstrip("_")
