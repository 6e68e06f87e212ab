"""The part of a grammar that decides whether it is ambiguous, in integers."""

from collections.abc import Callable, Iterable
from heapq import heappop, heappush

from grammar_core.analysis.shortest import Shortest
from grammar_core.explore.ambiguity.method import Witness
from grammar_core.explore.ambiguity.word_classes import (
    Production,
    with_representatives,
    without_aliases,
)
from grammar_core.model import Grammar, Symbol

START = 0


class Skeleton:
    """The rules that some sentence uses, over one word of each class.

    Categories count up from START, and words down from -1. A terminal such as 'New York' is its
    words. The shortest ambiguous sentences are as long here as in the grammar, if it has any.
    """

    def __init__(
        self, grammar: Grammar, start: Symbol, shortest: Shortest, check: Callable[[], None]
    ) -> None:
        self._shortest = shortest
        self._symbols: dict[int, Symbol] = {START: start}
        rules = self._useful_rules(grammar, start)
        check()
        self.rules = with_representatives(without_aliases(rules, START), check)
        self.sides: dict[int, list[tuple[int, ...]]] = {}
        for lhs, rhs in self.rules:
            self.sides.setdefault(lhs, []).append(rhs)
        self.words = list(dict.fromkeys(s for _, rhs in self.rules for s in rhs if s < 0))
        self.least = dict.fromkeys(self.words, 1)
        """The length of each symbol's shortest phrase."""
        self.least |= {each: shortest.lengths[self._symbols[each]] for each in self.sides}
        self.around: dict[int, int] = {}
        """The fewest words that a sentence has outside a phrase of each category."""
        self._parents: dict[int, tuple[int, tuple[int, ...], int]] = {}
        check()
        self._find_contexts()

    def length(self, symbols: Iterable[int]) -> int:
        return sum(map(self.least.__getitem__, symbols))

    def sentence(self, witness: Witness) -> list[str]:
        """The witness in its category's shortest context, with a shortest phrase for a category."""
        category = witness.category
        left: list[int] = []
        right: list[int] = []
        while category != START:
            category, rhs, position = self._parents[category]
            left += reversed(rhs[:position])
            right += rhs[position + 1 :]
        words: list[str] = []
        for number in [*reversed(left), *witness.symbols, *right]:
            symbol, length = self._symbols[number], self.least[number]
            if symbol.is_word:
                words.append(symbol.name)
            elif length and (phrase := self._shortest.phrase(symbol, length)):
                words += phrase.words
        return words

    def _useful_rules(self, grammar: Grammar, start: Symbol) -> list[Production]:
        is_productive = self._shortest.lengths.__contains__
        spelled: dict[Symbol, tuple[int, ...]] = {start: (START,)}
        words: dict[str, int] = {}
        categories, rules = [start], []
        for lhs, category in enumerate(categories):
            # Identical rules are one rule, as they are for the engine.
            for rhs in dict.fromkeys(rule.rhs for rule in grammar.alternatives[category]):
                if not all(map(is_productive, rhs)):
                    continue
                side: list[int] = []
                for symbol in rhs:
                    if symbol in spelled:
                        pass
                    elif symbol.is_word:
                        parts = symbol.name.split() or [symbol.name]
                        spelled[symbol] = tuple(words.setdefault(p, ~len(words)) for p in parts)
                    else:
                        spelled[symbol] = (len(categories),)
                        categories.append(symbol)
                    side += spelled[symbol]
                rules.append((lhs, tuple(side)))
        self._symbols |= enumerate(categories)
        self._symbols |= {number: Symbol(word, True) for word, number in words.items()}
        return rules

    def _find_contexts(self) -> None:
        best = {START: 0}
        agenda = [(0, START)]
        while agenda:
            outside, category = heappop(agenda)
            if category in self.around:
                continue
            self.around[category] = outside
            for rhs in self.sides[category]:
                total = outside + self.length(rhs)
                for position, child in enumerate(rhs):
                    around = total - self.least[child]
                    if child >= 0 and around < best.get(child, around + 1):
                        best[child] = around
                        self._parents[child] = category, rhs, position
                        heappush(agenda, (around, child))
