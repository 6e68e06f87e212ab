"""The engine's input: which of the grammar's terminals can stand over which words."""

from collections.abc import Sequence

from grammar_core.engine.numbering import Numbering
from grammar_core.model.conventions import Conventions, first_word, word_classes
from grammar_core.model.lazy import lazy
from grammar_core.model.tree import escaped


class Vocabulary:
    """A grammar's terminals. One with spaces in it, such as 'New York', matches several words."""

    def __init__(self, numbering: Numbering, conventions: Conventions | None = None) -> None:
        self.conventions = conventions
        terminals = range(numbering.nonterminals, len(numbering.symbols))
        self.terminals = {numbering.symbols[terminal].name: terminal for terminal in terminals}
        self.phrases: dict[int, list[str]] = {}
        self.phrases_from: dict[str, list[int]] = {}
        for name, terminal in self.terminals.items():
            parts = name.split()
            if parts and parts != [name]:
                self.phrases[terminal] = parts
                self.phrases_from.setdefault(parts[0], []).append(terminal)

    @lazy
    def words(self) -> dict[str, None]:
        """Every word that a sentence can contain, in the grammar's order."""
        parts = (part for phrase in self.phrases.values() for part in phrase)
        return dict.fromkeys([*self.terminals, *parts])

    def __contains__(self, word: str) -> bool:
        return word in self.words or self.terminal(word, is_first=False) is not None

    def terminal(self, word: str, is_first: bool) -> int | None:
        """The one that stands for a single word."""
        found = self.terminals.get(word)
        if found is not None or self.conventions is None:
            return found
        spellings = [escaped(word)]
        if self.conventions.unknown_words:
            spellings += [word.lower()] * (is_first or word.isupper())
            spellings += reversed(word_classes(word, is_first))
        return next((self.terminals[each] for each in spellings if each in self.terminals), None)


class Lattice:
    """By position: `arcs` has the (origin, terminal) that end there, `lookahead` the terminals that
    begin there, and `matched` how many words each of those agrees with. A phrase that agrees only
    in part has no arc, but still counts towards the prefix.
    """

    def __init__(self, vocabulary: Vocabulary, words: Sequence[str], offset: int = 0) -> None:
        """`offset` is the position of the first word, where these are part of a sentence."""
        self.vocabulary, self.words = vocabulary, words
        self.arcs: list[list[tuple[int, int]]] = [[] for _ in range(len(words) + 1)]
        self.lookahead: list[list[int]] = [[] for _ in range(len(words) + 1)]
        self.widest_arc = 1
        first = first_word(words) if vocabulary.conventions and not offset else -1
        for start, word in enumerate(words):
            terminal = vocabulary.terminal(word, start == first)
            if terminal is not None:
                self.lookahead[start].append(terminal)
                self.arcs[start + 1].append((start, terminal))
            for phrase in vocabulary.phrases_from.get(word, ()):
                self.lookahead[start].append(phrase)
                width = len(vocabulary.phrases[phrase])
                if self.matched(phrase, start) == width:
                    self.arcs[start + width].append((start, phrase))
                    self.widest_arc = max(self.widest_arc, width)

    def matched(self, terminal: int, start: int) -> int:
        """How many words from `start` on agree with a terminal of its lookahead."""
        if (start, terminal) in self.arcs[start + 1]:
            return 1
        count = 0
        for part in self.vocabulary.phrases[terminal]:
            if start + count == len(self.words) or self.words[start + count] != part:
                break
            count += 1
        return count

    def unfinished(self, position: int) -> list[tuple[int, int, str]]:
        """The phrases that the words before a position break off: start, terminal, next word."""
        phrases = self.vocabulary.phrases
        longest = max(map(len, phrases.values()), default=0)
        return [
            (start, terminal, phrases[terminal][position - start])
            for start in range(max(position - longest + 1, 0), position)
            for terminal in self.vocabulary.phrases_from.get(self.words[start], ())
            if len(phrases[terminal]) > position - start <= self.matched(terminal, start)
        ]
