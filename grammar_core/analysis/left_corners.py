"""The left-corner relation, whose cycles are left recursion."""

from collections import deque
from collections.abc import Iterator, Mapping, Set
from typing import NamedTuple

from grammar_core.model import Grammar, Rule, Symbol
from grammar_core.model.components import strong_components

LeftCorners = Mapping[Symbol, Mapping[Symbol, Rule]]
"""For each non-terminal, those that it can directly begin with, and the first rule to show it."""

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


def left_corners(grammar: Grammar, nullable: Set[Symbol]) -> LeftCorners:
    relation: dict[Symbol, dict[Symbol, Rule]] = {}
    for lhs, rules in grammar.alternatives.items():
        corners: dict[Symbol, Rule] = {}
        for rule in rules:
            for symbol in rule.rhs:
                if symbol.is_word:
                    break
                corners.setdefault(symbol, rule)
                if not nullable or symbol not in nullable:
                    break
        if corners:
            relation[lhs] = corners
    return relation


def left_cycles(relation: LeftCorners) -> Iterator[Cycle]:
    """A cycle from each left-recursive symbol: a shortest one, where that is cheap to find."""
    within: dict[Symbol, list[Symbol]] = {}
    for component in strong_components(relation):
        if len(component) > 1 or component[0] in relation.get(component[0], ()):
            members = set(component)
            for symbol in component:
                within[symbol] = [corner for corner in relation[symbol] if corner in members]
    allowance = max(_STEPS_AT_LEAST, _STEPS_FOR_ALL // max(1, len(within)))
    for symbol in within:
        yield _cycle(symbol, relation, within, allowance)


def _cycle(
    origin: Symbol, relation: LeftCorners, within: Mapping[Symbol, list[Symbol]], allowance: int
) -> Cycle:
    parents: dict[Symbol, Symbol] = {origin: origin}
    queue = deque([origin])
    symbol = origin
    closed = False
    while queue and not closed:
        symbol = queue.popleft()
        closed = origin in relation[symbol]
        corners = [] if closed else within[symbol][:allowance]
        allowance -= len(corners)
        for corner in corners:
            if corner not in parents:
                parents[corner] = symbol
                queue.append(corner)
    path = [symbol]
    while path[-1] != origin:
        path.append(parents[path[-1]])
    path.reverse()
    return Cycle(path if closed else path[: _OPEN_PATH + 1], closed)
