"""The facts about one grammar that checks share, each worked out on first use."""

from collections.abc import Iterable, Mapping, Sequence, Set
from itertools import chain
from operator import itemgetter

from grammar_core.analysis.derivable import deriving
from grammar_core.analysis.left_corners import LeftCorners, left_corners
from grammar_core.model import Grammar, Symbol
from grammar_core.model.lazy import lazy

_rhs = itemgetter(1)


class Facts:
    """`fragments` are what is known of unreadable lines: a left side if any, and other symbols.

    They get the benefit of the doubt, so that a line's loss is not reported as further faults.
    """

    def __init__(
        self, grammar: Grammar, fragments: Iterable[tuple[Symbol | None, Sequence[Symbol]]] = ()
    ) -> None:
        self._grammar = grammar
        self._fragments = tuple(fragments)

    @lazy
    def incomplete(self) -> Set[Symbol]:
        """The symbols that may have more rules than could be read."""
        symbols: set[Symbol] = set()
        for lhs, mentions in self._fragments:
            symbols.update([lhs] if lhs else mentions[:1])
        return symbols

    @lazy
    def successors(self) -> Mapping[Symbol, Set[Symbol]]:
        """The symbols in the rules of each non-terminal."""
        return {
            lhs: set(chain.from_iterable(map(_rhs, rules)))
            for lhs, rules in self._grammar.alternatives.items()
        }

    @lazy
    def used(self) -> Set[Symbol]:
        """The symbols on some right side."""
        return set().union(*self.successors.values())

    @lazy
    def reachable(self) -> Set[Symbol]:
        """The symbols that some derivation from the start symbol uses."""
        start = self._grammar.start
        found = {start} if start else set()
        unread: dict[Symbol, list[Symbol]] = {}
        for lhs, mentions in self._fragments:
            if lhs:
                unread.setdefault(lhs, []).extend(mentions)
            else:
                found.update(mentions)
        successors = self.successors
        frontier = set(found)
        while frontier:
            reached: set[Symbol] = set()
            for symbol in frontier:
                reached.update(successors.get(symbol, ()), unread.get(symbol, ()))
            frontier = reached - found
            found |= frontier
        return found

    @lazy
    def nullable(self) -> Set[Symbol]:
        """The non-terminals that derive the empty string."""
        rules = self._grammar.rules
        if all(map(_rhs, rules)):
            return frozenset()
        return deriving(((rule.lhs, rule.rhs) for rule in rules), ())

    @lazy
    def left_corners(self) -> LeftCorners:
        return left_corners(self._grammar, self.nullable)
