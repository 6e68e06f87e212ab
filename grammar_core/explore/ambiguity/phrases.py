"""Listing every phrase of every category, until one comes up twice.

Phrases are listed in order of the shortest sentence that can hold them, so the first repeat gives a
shortest witness, and a category deep inside a sentence is listed only as far as it has room there.
"""

from collections.abc import Generator
from heapq import heappop, heappush
from itertools import islice, product, starmap
from operator import add

from grammar_core.explore.ambiguity.method import Account, Method, Witness
from grammar_core.explore.ambiguity.skeleton import Skeleton
from grammar_core.model.components import strong_components

_BATCH = 2000
_BYTES_A_PHRASE = 90
_BYTES_A_SET_ENTRY = 64
_BYTES_A_WAY = 200

_Way = tuple[list[str], list[str]]
"""The phrases for the left part of a rule, and for the right. A character stands for a word."""


class _Binarised:
    """Rules of two parts at most. A node is a symbol, or the beginning that some rules share."""

    def __init__(self, skeleton: Skeleton) -> None:
        self.around = dict(skeleton.around)
        self.endings: dict[int, tuple[int, tuple[int, ...], int]] = {}
        """For a beginning, the rule that gives it its shortest context, and how much it covers."""
        self.empty = max(skeleton.sides) + 1
        """A node whose only phrase is empty. It fills up the rules that are too short."""
        self.uses: dict[int, list[tuple[int, int, bool]]] = {}
        """For a node: each parent, the sibling there, and whether the node is on the left."""
        self._nullable = {self.empty, *(s for s, least in skeleton.least.items() if not least)}
        self._alone: dict[int, list[int]] = {category: [] for category in skeleton.sides}
        self._beginnings: dict[tuple[int, int], int] = {}
        self._skeleton = skeleton

    def add(self, lhs: int, rhs: tuple[int, ...]) -> None:
        left, *others = (*rhs, self.empty, self.empty)[: max(len(rhs), 2)]
        around = self.around[lhs] + self._skeleton.length(rhs[1:])
        for covered, right in enumerate(others[:-1], 2):
            around -= self._skeleton.least[right]
            node = self._beginnings.get((left, right))
            if node is None:
                node = self._beginnings[left, right] = self.empty + 1 + len(self._beginnings)
                self._alone[node] = []
                if left in self._nullable and right in self._nullable:
                    self._nullable.add(node)
                self._join(node, left, right)
            if around < self.around.get(node, around + 1):
                self.around[node], self.endings[node] = around, (lhs, rhs, covered)
            left = node
        self._join(lhs, left, others[-1])

    def _join(self, parent: int, left: int, right: int) -> None:
        for child, sibling, is_left in ((left, right, True), (right, left, False)):
            self.uses.setdefault(child, []).append((parent, sibling, is_left))
            if sibling in self._nullable:
                self._alone[parent].append(child)

    def order(self) -> tuple[dict[int, int], set[int]]:
        """A rank that puts a node after any that can be all of it, and the nodes on cycles."""
        ranks, cyclic = {}, set()
        for rank, members in enumerate(strong_components(self._alone)):
            ranks.update(dict.fromkeys(members, rank))
            if len(members) > 1 or members[0] in self._alone.get(members[0], ()):
                cyclic.update(members)
        return ranks, cyclic


def list_phrases(skeleton: Skeleton, account: Account) -> Method:
    grammar = _Binarised(skeleton)
    for lhs, rhs in skeleton.rules:
        grammar.add(lhs, rhs)
        yield 2 + 2 * len(rhs)
    ranks, cyclic = grammar.order()
    listed: dict[int, dict[int, list[str]]] = {}
    ways: dict[tuple[int, int], list[_Way]] = {}
    agenda: list[tuple[int, int, int, int]] = []

    def publish(node: int, length: int, phrases: list[str]) -> Generator[int, None, None]:
        listed.setdefault(node, {})[length] = phrases
        for parent, sibling, is_left in grammar.uses.get(node, ()):
            lengths = listed.get(sibling, {})
            account.take(_BYTES_A_WAY * len(lengths))
            for width, others in lengths.items():
                if not is_left and (sibling, width) == (node, length):
                    continue  # Met already from the left.
                size = length + width
                if (parent, size) not in ways:
                    ways[parent, size] = []
                    heappush(agenda, (grammar.around[parent] + size, size, ranks[parent], parent))
                ways[parent, size].append((phrases, others) if is_left else (others, phrases))
            yield 1 + len(lengths)

    yield from publish(grammar.empty, 0, [""])
    for index, word in enumerate(skeleton.words):
        yield from publish(word, 1, [chr(index)])
    width = 1 if len(skeleton.words) <= 256 else 2 if len(skeleton.words) <= 65_536 else 4
    while agenda:
        account.bound, length, _, node = heappop(agenda)
        yield 5
        found = ways.pop((node, length))
        account.take(-_BYTES_A_WAY * (len(found) - 1))
        if node in cyclic:
            twice = found[0][0][0] + found[0][1][0]
        else:
            joined = yield from _join(found, _BYTES_A_PHRASE + width * length, account)
            if isinstance(joined, list):
                yield from publish(node, length, joined)
                continue
            twice = joined
        category, rhs, covered = grammar.endings.get(node, (node, (), 0))
        return Witness(category, [*(skeleton.words[ord(c)] for c in twice), *rhs[covered:]])
    return "finite"


def _join(ways: list[_Way], size: int, account: Account) -> Generator[int, None, list[str] | str]:
    """All the phrases that the ways make, or else the first that two of them make."""
    if len(ways) == 1 and ways[0][1] == [""]:
        return ways[0][0]
    phrases: list[str] = []
    seen: set[str] = set()
    for left, right in ways:
        shared = right == [""]
        made = iter(left) if shared else starmap(add, product(left, right))
        while batch := list(islice(made, 1 + _BATCH * _BYTES_A_PHRASE // size)):
            account.take(len(batch) * (_BYTES_A_SET_ENTRY + (8 if shared else size)))
            # One way cannot repeat itself: its parts have no repeats, and their lengths are fixed.
            if len(ways) > 1:
                if not seen.isdisjoint(batch):
                    return next(filter(seen.__contains__, batch))
                seen.update(batch)
            phrases += batch
            yield 2 + len(batch) // 3
    account.take(-len(phrases) * _BYTES_A_SET_ENTRY)
    return phrases
