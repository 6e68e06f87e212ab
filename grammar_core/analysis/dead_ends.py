"""The symbols that derive no phrase, and their cause: recursions without a way out."""

from collections.abc import Mapping, Sequence, Set
from operator import itemgetter

from grammar_core.analysis.derivable import deriving
from grammar_core.model import Rule, Symbol
from grammar_core.model.components import strong_components

Needs = Mapping[Symbol, Sequence[Sequence[Symbol]]]
"""The right sides of those non-terminals that have no rule of words alone."""

_rhs = _is_word = itemgetter(1)


def needs(rules: Sequence[Rule]) -> list[Sequence[Symbol]]:
    sides = list(map(_rhs, rules))
    for rhs in sides:
        if all(map(_is_word, rhs)):
            return []
    return sides


def unproductive(sides: Needs, assumed: Set[Symbol]) -> set[Symbol]:
    """Those that derive no phrase even if the `assumed` symbols and all without rules do."""
    open_ = set(sides) - assumed
    # Most symbols are settled by a few sweeps, which cost far less than the general method.
    left = list(filter(open_.__contains__, sides))
    while left:
        for lhs in reversed(left):
            if any(map(open_.isdisjoint, sides[lhs])):
                open_.remove(lhs)
        if 8 * len(open_) > 7 * len(left):
            break
        left = list(filter(open_.__contains__, reversed(left)))
    rules = ((lhs, [*filter(open_.__contains__, rhs)]) for lhs in open_ for rhs in sides[lhs])
    return open_ - deriving(rules, ())


def dead_ends(sides: Needs, blocked: Set[Symbol]) -> set[Symbol]:
    """The unproductive symbols that would stay so if all outside their recursion were mended."""
    graph = {lhs: [s for rhs in sides[lhs] for s in rhs if s in blocked] for lhs in blocked}
    recursion = {s: n for n, members in enumerate(strong_components(graph)) for s in members}
    within = (
        (lhs, [symbol for symbol in rhs if recursion.get(symbol) == recursion[lhs]])
        for lhs in blocked
        for rhs in sides[lhs]
    )
    return set(blocked) - deriving(within, ())
