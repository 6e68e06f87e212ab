"""Whether a PCFG's derivations end, and how likely one is to.

They end for certain unless they can enter a recursion that has no way out or that grows on average
(Booth and Thompson 1973; Etessami and Yannakakis 2009). Deciding that needs no equations solved.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal, localcontext
from itertools import chain
from math import prod
from operator import itemgetter
from typing import NamedTuple

from grammar_core.analysis.equations import Term, least_solution
from grammar_core.analysis.growth import grows
from grammar_core.analysis.semiring import Real
from grammar_core.model import Rule, Symbol
from grammar_core.model.components import strong_components
from grammar_core.model.probability import PRECISE

_ALWAYS_NEWTON = 100
_MOST_SWEEPS = 1000
_SETTLED = 1e-13
_rhs = _is_word = itemgetter(1)
_probability = itemgetter(2)
_choice = itemgetter(1, 2)


class Step(NamedTuple):
    """How one symbol is rewritten. Probabilities count as divided by their `total`."""

    rules: list[tuple[tuple[Symbol, ...], Decimal]]
    total: Decimal
    children: dict[Symbol, Decimal]
    """How many of each non-terminal it makes, on average."""


def step(rules: Sequence[Rule]) -> Step | None:
    """None for rules of words alone. No probability is negative or missing."""
    if all(map(_is_word, chain.from_iterable(map(_rhs, rules)))):
        return None
    likely = list(map(_choice, filter(_probability, rules)))
    made: dict[Symbol, Decimal] = defaultdict(Decimal)
    with localcontext(PRECISE):
        total = sum(filter(None, map(_probability, rules)), Decimal(0))
        for rhs, probability in likely:
            for child in rhs:
                if not child[1]:
                    made[child] += probability
        return Step(likely, total, {child: number / total for child, number in made.items()})


class Termination:
    """Derivations from `start`. A symbol without a step counts as ended."""

    def __init__(self, steps: Mapping[Symbol, Step], start: Symbol) -> None:
        self._start = start
        self._steps = steps
        self.children: dict[Symbol, dict[Symbol, Decimal]] = {}
        """How many of each symbol one step makes of another, on average."""
        agenda = [start] if start in steps else []
        while agenda:
            symbol = agenda.pop()
            if symbol not in self.children:
                made = steps[symbol].children
                self.children[symbol] = {s: n for s, n in made.items() if s in steps}
                agenda += self.children[symbol]
        self._components = strong_components(self.children)

    def endless(self) -> list[Symbol]:
        """The members of a lowest recursion that may never end. There are none if all is tight."""
        for members in self._components:
            if len(members) == 1 and members[0] not in self.children[members[0]]:
                continue
            index = {symbol: number for number, symbol in enumerate(members)}
            has_way_out = any(
                index.keys().isdisjoint(rhs) for lhs in members for rhs, _ in self._steps[lhs].rules
            )
            matrix = [
                {index[child]: n for child, n in self.children[lhs].items() if child in index}
                for lhs in members
            ]
            if not has_way_out or grows(matrix):
                return members
        return []

    def probability(self) -> Decimal:
        """That a derivation ends."""
        if self._start not in self.children:
            return Decimal(1)
        # Children before parents, so that one sweep carries a value all the way up to the start.
        order = chain.from_iterable(map(reversed, self._components))
        index = {symbol: number for number, symbol in enumerate(order)}
        terms = list(self._terms(index))
        values = _iterate(terms, len(index)) if len(index) > _ALWAYS_NEWTON else None
        if values is not None:
            return Decimal(values[index[self._start]])
        return least_solution(terms, Real())[index[self._start]]

    def _terms(self, index: Mapping[Symbol, int]) -> Iterator[Term[Decimal]]:
        for symbol, number in index.items():
            rules, total, _ = self._steps[symbol]
            if not rules:
                yield number, Decimal(1), ()
            for rhs, probability in rules:
                weight = PRECISE.divide(probability, total)
                yield number, weight, [index[child] for child in rhs if child in index]


def _iterate(terms: Sequence[Term[Decimal]], size: int) -> list[float] | None:
    """The least solution by Gauss-Seidel sweeps from 0, if they settle.

    A sweep is linear, where a step of Newton's method is cubic on a well-connected grammar.
    """
    polynomials: list[list[tuple[float, Sequence[int]]]] = [[] for _ in range(size)]
    for symbol, weight, factors in terms:
        polynomials[symbol].append((float(weight), factors))
    values = [0.0] * size
    at = values.__getitem__
    for _ in range(_MOST_SWEEPS):
        settled = True
        for symbol, polynomial in enumerate(polynomials):
            value = 0.0
            for coefficient, factors in polynomial:
                value += prod(map(at, factors), start=coefficient)
            settled = settled and value - values[symbol] <= _SETTLED * value
            values[symbol] = min(value, 1.0)
        if settled:
            # A zero may be a number too small for a float.
            return values if values[-1] else None
    return None
