"""Whether a PCFG's derivations end, and how likely one is to.

They end for certain unless they can enter a recursion that has no way out or that grows on average
(Booth and Thompson 1973; Etessami and Yannakakis 2009). Deciding that needs no equations solved.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal, localcontext
from math import prod
from operator import itemgetter

from grammar_core.analysis.equations import Term, least_solution
from grammar_core.analysis.growth import grows
from grammar_core.analysis.semiring import Real
from grammar_core.model import Rule, Symbol
from grammar_core.model.components import strong_components
from grammar_core.model.probability import PRECISE

_ALWAYS_NEWTON = 100
_MOST_SWEEPS = 1000
_SETTLED = 1e-13
_probability = itemgetter(2)


class Termination:
    """Derivations from `start`, with each symbol's probabilities divided by their sum.

    No probability is negative or missing. A symbol without `alternatives` counts as ended.
    """

    def __init__(self, alternatives: Mapping[Symbol, Sequence[Rule]], start: Symbol) -> None:
        self._start = start
        self._rules: dict[Symbol, list[Rule]] = {}
        self._totals: dict[Symbol, Decimal] = {}
        self.children: dict[Symbol, dict[Symbol, Decimal]] = {}
        """How many of each symbol one step makes of another, on average."""
        agenda = [start] if start in alternatives else []
        with localcontext(PRECISE):
            while agenda:
                symbol = agenda.pop()
                if symbol in self._rules:
                    continue
                rules = self._rules[symbol] = list(filter(_probability, alternatives[symbol]))
                total = self._totals[symbol] = sum(map(_probability, rules), Decimal(0))
                made: dict[Symbol, Decimal] = defaultdict(Decimal)
                for rule in rules:
                    probability = _probability(rule)
                    for child in rule[1]:
                        made[child] += probability
                self.children[symbol] = {s: n / total for s, n in made.items() if s in alternatives}
                agenda += self.children[symbol]
        self._components = strong_components(self.children)

    def endless(self) -> list[Symbol]:
        """The members of a lowest recursion that may never end. There are none if all is tight."""
        for members in self._components:
            if len(members) == 1 and members[0] not in self.children[members[0]]:
                continue
            index = {symbol: number for number, symbol in enumerate(members)}
            has_way_out = any(
                index.keys().isdisjoint(rule.rhs) for lhs in members for rule in self._rules[lhs]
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
        if self._start not in self._rules:
            return Decimal(1)
        index = {s: n for n, s in enumerate(s for members in self._components for s in members)}
        terms = list(self._terms(index))
        values = _iterate(terms, len(index)) if len(index) > _ALWAYS_NEWTON else None
        if values is not None:
            return Decimal(values[index[self._start]])
        return least_solution(terms, Real())[index[self._start]]

    def _terms(self, index: Mapping[Symbol, int]) -> Iterator[Term[Decimal]]:
        for symbol, number in index.items():
            if not self._rules[symbol]:
                yield number, Decimal(1), ()
            for rule in self._rules[symbol]:
                weight = PRECISE.divide(_probability(rule), self._totals[symbol])
                yield number, weight, [index[child] for child in rule.rhs if child in index]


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
