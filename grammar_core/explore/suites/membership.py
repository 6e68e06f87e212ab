"""Whether a grammar derives a given tree, and with what probability, without parsing.

A tree is a parse just if each of its constituents is made by a rule. Everything is compared as it
is spelled in brackets, where a word with a space is several leaves and `(` is `-LRB-`.
"""

from __future__ import annotations

import math
from collections.abc import Iterable
from decimal import Decimal
from typing import NamedTuple
from weakref import WeakKeyDictionary

from grammar_core.model import Grammar, Symbol, Tree
from grammar_core.model.probability import logarithm, total
from grammar_core.model.tree import escaped, subtrees, symbol_of
from grammar_core.notation.trees import spelled_out

Sides = tuple[Symbol, tuple[Symbol, ...]]


class Derivation(NamedTuple):
    missing: tuple[Sides, ...]
    """The rules that the tree needs and the grammar lacks."""
    log_probability: float


class _Expansions(NamedTuple):
    """The right sides of one category, as they are spelled."""

    whole: dict[tuple[Symbol, ...], tuple[Sides, Decimal]]
    continued: dict[int, dict[tuple[Symbol, ...], tuple[Sides, Symbol]]]
    """Those that end in a helper, by the length of what comes before it."""


class LocalTrees:
    """A grammar's rules, looked up by the constituents that they make."""

    def __init__(self, grammar: Grammar) -> None:
        self._alternatives, self._helpers = grammar.alternatives, grammar.helpers
        self._categories = {escaped(symbol.name): symbol for symbol in grammar.alternatives}
        self._expansions: dict[Symbol, _Expansions] = {}

    def derivation(self, tree: Tree) -> Derivation:
        missing: dict[Sides, None] = {}
        logarithms = []
        for node in subtrees(tree):
            children = tuple(map(symbol_of, node.children))
            if found := self.match(node.label, children):
                logarithms.append(logarithm(found[1]))
            else:
                missing[Symbol(node.label), children] = None
        return Derivation(tuple(missing), -math.inf if missing else math.fsum(logarithms))

    def match(self, label: str, children: Iterable[Symbol]) -> tuple[list[Sides], Decimal] | None:
        """The rule that makes a constituent, or the chain of them that shorthand was expanded to,
        and its probability.
        """
        category = self._categories.get(escaped(label))
        if category is None or category in self._helpers:
            return None
        spelled = spelled_out(children)
        came_from: dict[tuple[Symbol, int], tuple[tuple[Symbol, int], Sides]] = {}
        waiting = [(category, 0)]
        while waiting:
            symbol, at = state = waiting.pop()
            whole, continued = self._of(symbol)
            if found := whole.get(spelled[at:]):
                chain = [found[0]]
                while state in came_from:
                    state, sides = came_from[state]
                    chain.append(sides)
                return chain[::-1], found[1]
            for length, prefixes in continued.items():
                step = prefixes.get(spelled[at : at + length])
                if step and (onward := (step[1], at + length)) not in came_from:
                    came_from[onward] = state, step[0]
                    waiting.append(onward)
        return None

    def _of(self, category: Symbol) -> _Expansions:
        if category in self._expansions:
            return self._expansions[category]
        # Identical rules are one rule. Of different rules that are spelled alike, the best counts.
        weights: dict[tuple[Symbol, ...], list[Decimal | None]] = {}
        for rule in self._alternatives.get(category, ()):
            weights.setdefault(rule.rhs, []).append(rule.probability)
        made = _Expansions({}, {})
        for rhs, numbers in weights.items():
            if rhs and rhs[-1] in self._helpers:
                prefix = spelled_out(rhs[:-1])
                made.continued.setdefault(len(prefix), {})[prefix] = (category, rhs), rhs[-1]
                continue
            spelled, weight = spelled_out(rhs), max(total(numbers), Decimal(0))
            if spelled not in made.whole or weight > made.whole[spelled][1]:
                made.whole[spelled] = (category, rhs), weight
        self._expansions[category] = made
        return made


_local_trees: WeakKeyDictionary[Grammar, LocalTrees] = WeakKeyDictionary()


def local_trees(grammar: Grammar) -> LocalTrees:
    if grammar not in _local_trees:
        _local_trees[grammar] = LocalTrees(grammar)
    return _local_trees[grammar]
