"""The left-corner relation, whose cycles are left recursion."""

from collections import deque
from collections.abc import Collection, Iterator, Mapping, Sequence, Set
from typing import NamedTuple

from grammar_core.model import Rule, Symbol
from grammar_core.model.components import strong_components

Relation = Mapping[Symbol, Collection[Symbol]]

# A shortest cycle for each symbol would take quadratic time, so the searches share an allowance.
_STEPS_FOR_ALL = 200_000
_STEPS_AT_LEAST = 8
_OPEN_PATH = 3


class Cycle(NamedTuple):
    """Each symbol begins with the next. If `closed`, the last begins with the first.

    Otherwise the way back exists but was too long to look for.
    """

    symbols: list[Symbol]
    closed: bool


def corner_rules(rules: Sequence[Rule], nullable: Set[Symbol]) -> dict[Symbol, int]:
    """The non-terminals that these rules can begin with, and the index of the first to show it."""
    corners: dict[Symbol, int] = {}
    for index, rule in enumerate(rules):
        for symbol in rule[1]:
            if symbol[1]:
                break
            if symbol not in corners:
                corners[symbol] = index
            if not nullable or symbol not in nullable:
                break
    return corners


def corners(rules: Sequence[Rule], nullable: Set[Symbol]) -> tuple[Symbol, ...]:
    return tuple(corner_rules(rules, nullable))


def recursions(relation: Relation) -> dict[Symbol, list[Symbol]]:
    """The part of a relation that lies on its cycles."""
    within: dict[Symbol, list[Symbol]] = {}
    inner = _sifted(relation)
    for component in strong_components(inner):
        if len(component) > 1 or component[0] in relation.get(component[0], ()):
            members = set(component)
            for symbol in component:
                within[symbol] = [corner for corner in relation[symbol] if corner in members]
    return {symbol: within[symbol] for symbol in filter(within.__contains__, inner)}


def _sifted(relation: Relation) -> Relation:
    """Without most of the symbols that lead nowhere, which a search would be slow to rule out."""
    left = dict(relation)
    while left:
        before, leads_nowhere = len(left), left.keys().isdisjoint
        for symbol, successors in list(left.items()):
            if leads_nowhere(successors):
                del left[symbol]
        if 8 * len(left) > 7 * before:
            break
    return left


def left_cycles(within: Mapping[Symbol, list[Symbol]]) -> Iterator[Cycle]:
    """A cycle from each symbol of `recursions`: a shortest one, where that is cheap to find."""
    allowance = max(_STEPS_AT_LEAST, _STEPS_FOR_ALL // max(1, len(within)))
    relation = {symbol: set(successors) for symbol, successors in within.items()}
    for symbol in within:
        yield _cycle(symbol, relation, within, allowance)


def _cycle(
    origin: Symbol, relation: Relation, within: Mapping[Symbol, list[Symbol]], allowance: int
) -> Cycle:
    parents: dict[Symbol, Symbol] = {origin: origin}
    queue = deque([origin])
    symbol = origin
    closed = False
    while queue and not closed:
        symbol = queue.popleft()
        closed = origin in relation[symbol]
        nearest = [] if closed else within[symbol][:allowance]
        allowance -= len(nearest)
        for corner in nearest:
            if corner not in parents:
                parents[corner] = symbol
                queue.append(corner)
    path = [symbol]
    while path[-1] != origin:
        path.append(parents[path[-1]])
    path.reverse()
    return Cycle(path if closed else path[: _OPEN_PATH + 1], closed)
