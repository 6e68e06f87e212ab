"""The fewest words that make a sentence of an LR stack whose bottom is not known."""

from heapq import heappop, heappush
from operator import add

from grammar_core.explore.ambiguity.automaton import Items, State
from grammar_core.explore.ambiguity.method import Account

Stack = tuple[int, ...]
"""States. What led to the first of them is left open."""

_BYTES_AN_ENTRY = 250


class Completion:
    def __init__(self, items: Items, states: list[State], account: Account) -> None:
        self._items, self._states, self._account = items, states, account
        self._outside: dict[Stack, list[int]] = {}
        """For each kernel item on top: the fewest words outside both the stack and its rule."""
        self._corners: dict[int, dict[int, int]] = {}
        self._links: dict[tuple[int, int], list[list[tuple[int, int]]]] = {}

    def length(self, stack: Stack) -> int:
        """The words before the stack and after it. Never too many, as A* requires."""
        items, known = self._items, len(stack)
        while known and stack[:known] not in self._outside:
            known -= 1
        for depth in range(known, len(stack)):
            if depth:
                below = self._outside[stack[:depth]]
                links = self._linked(stack[depth - 1], stack[depth])
                outside = [min([below[index] + more for index, more in each]) for each in links]
            else:
                around, kernel = items.skeleton.around, self._states[stack[0]].kernel
                outside = [items.before[item] + around.get(items.lhs[item], 0) for item in kernel]
            self._outside[stack[: depth + 1]] = outside
            self._account.take(_BYTES_AN_ENTRY + 8 * (depth + len(outside)))
            self._account.work += 2 + len(outside) + depth // 30
        rests = map(items.after.__getitem__, self._states[stack[-1]].kernel)
        fewest: int = min(map(add, self._outside[stack], rests))
        return fewest

    def _linked(self, source: int, target: int) -> list[list[tuple[int, int]]]:
        """For each kernel item of the target: those of the source that it can continue or serve,
        and how many words they add after it."""
        if (source, target) not in self._links:
            items, links = self._items, []
            for item in self._states[target].kernel:
                own = []
                for index, earlier in enumerate(self._states[source].kernel):
                    awaited = items.next[earlier]
                    if earlier + 1 == item:
                        own.append((index, 0))
                    elif items.dot[item] == 1 and awaited is not None and awaited >= 0:
                        between = self._left_corners(awaited).get(items.lhs[item])
                        if between is not None:
                            own.append((index, between + items.after[earlier + 1]))
                links.append(own)
                self._account.take(_BYTES_AN_ENTRY + 64 * len(own))
                self._account.work += len(self._states[source].kernel) // 2
            self._links[source, target] = links
        return self._links[source, target]

    def _left_corners(self, category: int) -> dict[int, int]:
        """The categories that can begin this one, and the fewest words that then remain of it."""
        if category not in self._corners:
            items, agenda = self._items, [(0, category)]
            found = self._corners[category] = {}
            while agenda:
                length, corner = heappop(agenda)
                if corner not in found:
                    found[corner] = length
                    self._account.work += len(items.initial[corner])
                    for item in items.initial[corner]:
                        if (symbol := items.next[item]) is not None and symbol >= 0:
                            heappush(agenda, (length + items.after[item + 1], symbol))
            self._account.take(64 * len(found))
        return self._corners[category]
