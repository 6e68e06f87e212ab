"""Trees in order, one at a time (Huang and Chiang 2005, algorithm 3), without recursion.

A node of the forest is a symbol or a trie state over a span. Its derivations are tuples

    (cost, choice, left rank, right rank)

where a symbol's choice is a rule and a state's is the place where its last symbol begins. The
tuples' own order is the order of trees. It mentions nothing that differs between the algorithms.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from decimal import Decimal
from heapq import heapify, heappop, heappush
from typing import TYPE_CHECKING, NamedTuple, cast

from grammar_core.engine.kernels.forest import Candidate
from grammar_core.engine.passes import Task
from grammar_core.model import LimitExceeded, Rule, Tree
from grammar_core.model.collector import collector_paused
from grammar_core.model.display import draw
from grammar_core.model.probability import PRECISE, logarithm
from grammar_core.model.splice import splice

if TYPE_CHECKING:
    from grammar_core.engine.kernels.sieve import Sieve

MOST_NODES = 5_000_000
_MOST_VISITS = 12
_ONLY: Candidate = (0.0, 0, 0, 0)


class ScoredTree(NamedTuple):
    tree: Tree
    log_probability: float | None

    def _repr_html_(self) -> str | None:
        return draw(self, "html")

    def _repr_svg_(self) -> str | None:
        return draw(self, "svg")


class _Built(NamedTuple):
    tree: Tree | str
    probability: Decimal
    size: int


class _Reopened(NamedTuple):
    states: dict[int, float]
    rules: dict[int, list[Candidate]]
    symbols: dict[int, float] | None = None
    """Their values, where those differ from the chart's."""


class _Node:
    """`label` is a symbol, or the complement of a state. `found` has the derivations so far, and
    `frontier` the heap of candidates for the next, once a second one has been asked for.
    `owed` has the bits of the required categories that must lie below it over the same span.
    """

    __slots__ = ("built", "end", "found", "frontier", "label", "origin", "owed", "spent")

    def __init__(self, label: int, origin: int, end: int, owed: int, best: Candidate) -> None:
        self.label, self.origin, self.end, self.owed = label, origin, end, owed
        self.found = [best]
        self.frontier: list[Candidate] | None = None
        self.spent = False
        self.built: dict[int, _Built] = {}


_Expansion = tuple[Rule, list[tuple[_Node, int]]]


class Derivations:
    """`quantum` is that of weights.ranking_scores."""

    def __init__(self, task: Task, quantum: float | None) -> None:
        self._task, self._trie, self._numbering = task, task.compiled.trie, task.compiled.numbering
        self._weighting, weights = task.compiled.ranking(quantum)
        self._pass = task.run(weights)
        self._nodes: dict[tuple[int, int, int, int], _Node] = {}
        self._visits: dict[tuple[int, int], int] = {}
        self._reopened: dict[tuple[int, int, int], _Reopened] = {}
        self._demands = task.narrowing.demands if task.narrowing else {}
        self.best_score = self._pass.total

    def trees(self, *, probabilities: bool) -> Iterator[ScoredTree]:
        if self.best_score == -math.inf:
            return
        root = self._node(self._task.goal, 0, self._task.length)
        rank = 0
        while True:
            with collector_paused():
                if not self._reach(root, rank):
                    return
                tree, probability, _ = self._build(root, rank)
            assert isinstance(tree, Tree)
            yield ScoredTree(tree, logarithm(probability) if probabilities else None)
            rank += 1

    def _node(self, label: int, origin: int, end: int, above: _Node | None = None) -> _Node:
        if label < 0 and self._trie.parent[~label] < 0:
            label = self._trie.symbol[~label]
        is_word = label >= self._numbering.nonterminals
        owed = 0
        if self._demands and (demand := self._demands.get((origin, end))):
            owed = demand.everything
            if above and (above.origin, above.end) == (origin, end):
                owed = above.owed
            if label >= 0:
                owed &= ~demand.required.get(label, 0)
        key = (label, 0, 0, 0) if is_word else (label, origin, end, owed)
        node = self._nodes.get(key)
        if node is None:
            best = _ONLY if is_word else min(self._candidates(*key, best_only=True))
            node = self._nodes[key] = _Node(label, origin, end, owed, best)
            if is_word:
                node.spent = True
                node.built[0] = _Built(self._numbering.symbols[label].name, Decimal(1), 1)
        return node

    def _candidates(
        self, label: int, origin: int, end: int, owed: int, *, best_only: bool
    ) -> list[Candidate]:
        if label < 0:
            return self._splits(~label, origin, end, owed)
        if origin < end:
            if crowded := self._crowded(origin, end, owed):
                return list(crowded.rules[label])
            return self._pass.kernel.rules(label, origin, end, best_only)
        weighting, rhs = self._weighting, self._numbering.rhs
        candidates = []
        for rule in weighting.empty_rules[label]:
            parts = map(weighting.empty.__getitem__, rhs[rule])
            score = weighting.semiring.product(weighting.rules[rule], parts)
            if score > -math.inf:
                candidates.append((-score, rule, 0, 0))
        return candidates

    def _crowded(self, origin: int, end: int, owed: int) -> _Reopened | None:
        """A span that keeps being asked about, as in a long chain of unit rules, is read once.

        So is one that a demand is about, for each set of categories that may be owed.
        """
        key, span = (origin, end, owed), (origin, end)
        if key not in self._reopened:
            self._visits[span] = self._visits.get(span, 0) + 1
            if span in self._demands:
                sieve = cast("Sieve", self._pass.kernel)
                self._reopened[key] = self._with_rules(sieve.states_owing(*key), sieve.owing(*key))
            elif self._visits[span] == _MOST_VISITS:
                self._reopened[key] = self._with_rules(self._pass.kernel.states(origin, end), None)
        return self._reopened.get(key)

    def _with_rules(self, states: dict[int, float], symbols: dict[int, float] | None) -> _Reopened:
        rules: dict[int, list[Candidate]] = {}
        for state, value in states.items():
            for rule in self._trie.rules_ending_in(state):
                if (score := value + self._weighting.rules[rule]) > -math.inf:
                    rules.setdefault(self._numbering.lhs[rule], []).append((-score, rule, 0, 0))
        return _Reopened(states, rules, symbols)

    def _splits(self, state: int, origin: int, end: int, owed: int) -> list[Candidate]:
        if origin == end:
            return [(0.0, origin, 0, 0)]
        kernel, weighting = self._pass.kernel, self._weighting
        candidates = [] if owed else kernel.splits(state, origin, end)
        if weighting.empty:
            symbol, times = self._trie.symbol[state], weighting.semiring.times
            scores = {}
            crowded = self._crowded(origin, end, owed)
            if state in weighting.before:
                if crowded and crowded.symbols is not None:
                    value = crowded.symbols.get(symbol, -math.inf)
                else:
                    value = kernel.value(symbol, origin, end)
                scores[origin] = times(weighting.before[state], value)
            if symbol in weighting.empty:
                states = crowded.states if crowded else kernel.states(origin, end)
                prefix = states.get(self._trie.parent[state], -math.inf)
                scores[end] = times(prefix, weighting.empty[symbol])
            candidates += [(-score, at, 0, 0) for at, score in scores.items() if score > -math.inf]
        return candidates

    def _parts(self, node: _Node, choice: int) -> tuple[_Node, ...]:
        if node.label >= 0:
            state = self._trie.last_state[choice]
            return (self._node(~state, node.origin, node.end, node),) if state >= 0 else ()
        return (
            self._node(~self._trie.parent[~node.label], node.origin, choice, node),
            self._node(self._trie.symbol[~node.label], choice, node.end, node),
        )

    def _reach(self, root: _Node, rank: int) -> bool:
        """Find the root's derivation of this rank, given the one before. False if it has none."""
        wanted = [(root, rank)]
        while wanted:
            node, index = wanted[-1]
            if index < len(node.found) or node.spent:
                wanted.pop()
                continue
            cost, choice, *ranks = node.found[-1]
            parts = self._parts(node, choice)
            # The left rank rises only while the right one is 0, so each pair is met once.
            sides = range(1 if ranks[1] else 0, len(parts))
            waiting = [
                (parts[side], ranks[side] + 1)
                for side in sides
                if len(parts[side].found) <= ranks[side] + 1 and not parts[side].spent
            ]
            if waiting:
                wanted += waiting
                self._check_size(len(wanted))
                continue
            if node.frontier is None:
                node.frontier = self._candidates(
                    node.label, node.origin, node.end, node.owed, best_only=False
                )
                heapify(node.frontier)
                heappop(node.frontier)
            for side in sides:
                pair = parts[side].found[ranks[side] : ranks[side] + 2]
                if len(pair) == 2:
                    dearer = cost + (pair[1][0] - pair[0][0])
                    heappush(node.frontier, (dearer, choice, ranks[0] + 1 - side, ranks[1] + side))
            if node.frontier:
                node.found.append(heappop(node.frontier))
            else:
                node.spent = True
        return rank < len(root.found)

    def _children(self, node: _Node, rank: int) -> list[tuple[_Node, int]]:
        """The symbols that a symbol's derivation is made of, from left to right."""
        _, choice, rank, _ = node.found[rank]
        children = []
        for part in self._parts(node, choice):
            while part.label < 0:
                _, choice, rank, right_rank = part.found[rank]
                part, right = self._parts(part, choice)
                children.append((right, right_rank))
            children.append((part, rank))
        return children[::-1]

    def _expansion(self, node: _Node, rank: int) -> _Expansion:
        """A derivation's rule and children, with shorthand's helper symbols spliced out."""
        rules = [self._numbering.rules[node.found[rank][1]]]
        children = self._children(node, rank)
        while children and children[-1][0].label in self._numbering.helpers:
            node, rank = children.pop()
            rules.append(self._numbering.rules[node.found[rank][1]])
            children += self._children(node, rank)
        return splice(rules) if rules[1:] else rules[0], children

    def _build(self, root: _Node, root_rank: int) -> _Built:
        """Subtrees are built once, and shared between the trees that contain them."""
        stack: list[tuple[_Node, int, _Expansion | None]] = [(root, root_rank, None)]
        while stack:
            node, rank, expansion = stack.pop()
            if rank in node.built:
                continue
            if expansion is None:
                expansion = self._expansion(node, rank)
                stack.append((node, rank, expansion))
                stack += [(child, index, None) for child, index in expansion[1]]
                self._check_size(len(stack))
                continue
            rule, children = expansion
            probability, size, subtrees = rule.probability or Decimal(0), 1, []
            for child, index in children:
                built = child.built[index]
                probability = PRECISE.multiply(probability, built.probability)
                size += built.size
                subtrees.append(built.tree)
            self._check_size(size)
            tree = Tree(rule.lhs.name, tuple(subtrees), node.origin, node.end, rule)
            node.built[rank] = _Built(tree, probability, size)
        return root.built[root_rank]

    @staticmethod
    def _check_size(size: int) -> None:
        if size > MOST_NODES:
            raise LimitExceeded(f"The tree has more than {MOST_NODES:,} nodes.")
