"""A grammar with the same sentences and weights, in which every step leads towards words.

Each node derives only phrases that are not empty: a word, a pair of nodes, or one other node. The
last kind, the unit steps, form no cycle. So a derivation of n words has n - 1 pairs, however the
user's grammar loops through empty and unit rules.
"""

from collections.abc import Iterable, Sequence
from typing import Generic

from grammar_core.analysis.closure import Step, path_steps
from grammar_core.analysis.derivable import deriving
from grammar_core.analysis.equations import Term, least_solution
from grammar_core.analysis.semiring import Semiring, Value
from grammar_core.model import Symbol
from grammar_core.model.components import strong_components
from grammar_core.model.grammar import single_words

START = 0


class BinaryForm(Generic[Value]):
    """The lists are by node. Pairs consist only of the first `originals` nodes.

    Unless `weighted`, only the sentences are kept, which is quicker where unit cycles are dense.
    """

    def __init__(
        self,
        start: Symbol,
        rules: Iterable[tuple[Symbol, Sequence[Symbol], Value]],
        semiring: Semiring[Value],
        *,
        weighted: bool = True,
    ) -> None:
        self._semiring = semiring
        self._nodes: dict[Symbol | tuple[int, int], int] = {}
        self._terms: list[Term[Value]] = []
        self.words: list[list[tuple[str, Value]]] = []
        self.pairs: list[list[tuple[int, int, Value]]] = []
        self.units: list[list[tuple[int, Value]]] = []
        self._node(start)
        for lhs, rhs, weight in rules:
            parts = [part for symbol in rhs for part in single_words(symbol)]
            self._add_rule(self._node(lhs), parts, weight)
        self.originals = len(self.words)

        nullable = deriving(((node, parts) for node, _, parts in self._terms), ())
        self.empty = least_solution((t for t in self._terms if nullable.issuperset(t[2])), semiring)
        """The weight of the empty phrase, for the nodes that stand for something nullable."""
        steps = self._separate_units()
        self._link(steps if weighted else _thinned(steps))
        below = {node: [child for child, _ in units] for node, units in enumerate(self.units)}
        self.order = [node for [node] in strong_components(below)]
        """Every node after those that its unit steps lead to."""

    def _new_node(self) -> int:
        self.words.append([])
        self.pairs.append([])
        self.units.append([])
        return len(self.words) - 1

    def _node(self, key: Symbol | tuple[int, int]) -> int:
        """Of a symbol, or of two nodes in a row."""
        node = self._nodes.get(key)
        if node is None:
            node = self._nodes[key] = self._new_node()
            if not isinstance(key, Symbol):
                self._terms.append((node, self._semiring.one, key))
            elif key.is_word:
                self.words[node].append((key.name, self._semiring.one))
        return node

    def _add_rule(self, node: int, rhs: Sequence[Symbol], weight: Value) -> None:
        if len(rhs) == 1 and rhs[0].is_word:
            self.words[node].append((rhs[0].name, weight))
            return
        parts = list(map(self._node, rhs))
        while len(parts) > 2:
            parts[-2:] = [self._node((parts[-2], parts[-1]))]
        self._terms.append((node, weight, parts))

    def _separate_units(self) -> list[Step[Value]]:
        """Files the pairs. One with a nullable half is a unit step to its other half as well."""
        units: list[Step[Value]] = []
        for node, weight, parts in self._terms:
            if len(parts) == 1:
                units.append((parts[0], node, weight))
            elif parts:
                left, right = parts
                self.pairs[node].append((left, right, weight))
                for kept, gone in ((left, right), (right, left)):
                    if gone in self.empty:
                        units.append((kept, node, self._semiring.times(weight, self.empty[gone])))
        return units

    def _link(self, units: list[Step[Value]]) -> None:
        """Unrolls the program that sums over unit cycles, with a node for each passing value."""
        # A value that a step has read must not change, so the next change makes a new node.
        read: set[int] = set()
        home: dict[int, int] = {}
        for source, target, weight in path_steps(units, self._semiring):
            if source == target or target in read:
                old, new = home.get(target, target), self._new_node()
                self.units[new].append((old, weight if source == target else self._semiring.one))
                home[target] = new
                read.discard(target)
            if source != target:
                self.units[home.get(target, target)].append((home.get(source, source), weight))
                read.add(source)
        # Pairs mean a node's last value, so that one changes places with its first.
        moved = home | {last: first for first, last in home.items()}
        for first, last in home.items():
            self.words[first], self.words[last] = self.words[last], self.words[first]
            self.pairs[first], self.pairs[last] = self.pairs[last], self.pairs[first]
            self.units[first], self.units[last] = self.units[last], self.units[first]
        if moved:
            self.units = [[(moved.get(n, n), w) for n, w in steps] for steps in self.units]


def _thinned(units: list[Step[Value]]) -> list[Step[Value]]:
    """Steps that join the same nodes, with each cycle's members meeting in one of them."""
    parents: dict[int, list[int]] = {}
    for child, parent, _ in units:
        parents.setdefault(child, []).append(parent)
    hub = {node: members[0] for members in strong_components(parents) for node in members}
    thinned = []
    for child, parent, weight in units:
        if hub[child] != hub[parent]:
            thinned.append((child, parent, weight))
        elif child != hub[child]:
            thinned += [(child, hub[child], weight), (hub[child], child, weight)]
    return thinned
