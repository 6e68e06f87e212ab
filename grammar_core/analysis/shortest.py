"""A shortest phrase of each category, by Knuth's (1977) generalisation of Dijkstra's algorithm."""

from heapq import heapify, heappop, heappush
from typing import NamedTuple

from grammar_core.model import Grammar, Symbol

LONGEST = 10**18
"""Lengths stop here: n rules can make one of 2^n words, whose digits alone would fill memory."""


class Phrase(NamedTuple):
    words: list[str]
    """Its beginning, if it is longer than was asked for."""
    length: int
    """In words of a sentence, so 'New York' is two. LONGEST means that many or more."""


class Shortest:
    def __init__(self, grammar: Grammar) -> None:
        self._alternatives = grammar.alternatives
        self.lengths = {Symbol(word, True): len(word.split()) or 1 for word in grammar.words}
        """Of the words and the productive categories. The nullable ones have 0."""
        self._choices: dict[Symbol, tuple[Symbol, ...]] = {}
        rules, lengths = grammar.rules, self.lengths
        waiting: dict[Symbol, list[int]] = {}
        missing, totals = [0] * len(rules), [0] * len(rules)
        for index, rule in enumerate(rules):
            for symbol in rule.rhs:
                if symbol.is_word:
                    totals[index] += lengths[symbol]
                else:
                    missing[index] += 1
                    waiting.setdefault(symbol, []).append(index)
        ready = [(total, index) for index, total in enumerate(totals) if not missing[index]]
        heapify(ready)
        while ready:
            length, index = heappop(ready)
            lhs = rules[index].lhs
            if lhs in lengths:
                continue
            lengths[lhs], self._choices[lhs] = length, rules[index].rhs
            for user in waiting.pop(lhs, ()):
                totals[user] += length
                missing[user] -= 1
                if not missing[user] and rules[user].lhs not in lengths:
                    heappush(ready, (min(totals[user], LONGEST), user))

    def right_side(self, category: Symbol) -> tuple[Symbol, ...]:
        """What begins a productive category's shortest derivation. These never form a cycle."""
        return self._choices[category]

    def phrase(self, category: Symbol, most_words: int) -> Phrase | None:
        """A shortest phrase that is not empty, if there is one."""
        length = self.lengths.get(category)
        if length is None:
            return None
        length, symbols = (length, (category,)) if length else self._not_empty(category)
        words: list[str] = []
        stack = list(reversed(symbols))
        while stack and len(words) < most_words:
            symbol = stack.pop()
            if symbol.is_word:
                words += symbol.name.split() or [symbol.name]
            elif self.lengths[symbol]:  # An empty constituent's tree may be exponential too.
                stack += reversed(self._choices[symbol])
        return Phrase(words[:most_words], length) if length else None

    def _not_empty(self, category: Symbol) -> tuple[int, tuple[Symbol, ...]]:
        """The best right side with a word, here or below rules whose every symbol is nullable."""
        best: tuple[int, tuple[Symbol, ...]] = 0, ()
        lengths, queue, seen = self.lengths, [category], {category}
        for symbol in queue:
            for _, rhs, _, _ in self._alternatives[symbol]:
                if not all(map(lengths.__contains__, rhs)):
                    continue
                length = min(sum(map(lengths.__getitem__, rhs)), LONGEST)
                if not length:
                    queue += [each for each in dict.fromkeys(rhs) if each not in seen]
                    seen.update(rhs)
                elif not best[0] or length < best[0]:
                    best = length, rhs
        return best
