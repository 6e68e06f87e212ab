"""Following two LR parsers out of each conflict, until they agree on a category or one is stuck.

Two parses of a sentence are one run of the LR automaton up to a conflict, so only what surrounds a
conflict is searched, however much else the grammar has. The two parsers then read the same words.
Their common stack is chosen only as far down as a reduction needs it. This is the outward search of
Isradisaikul and Myers (2015), here as A* on the length of the sentence, so the first is a shortest.
"""

from collections.abc import Iterator
from heapq import heappop, heappush
from typing import Literal, NamedTuple

from grammar_core.explore.ambiguity.automaton import Items, State, build_states
from grammar_core.explore.ambiguity.completion import Completion, Stack
from grammar_core.explore.ambiguity.method import Account, Method, Witness
from grammar_core.explore.ambiguity.skeleton import Skeleton

_BYTES_A_PAIR = 600
_ANY_WORD = -1


class _Pair(NamedTuple):
    one: Stack
    other: Stack
    """It begins with the same state."""
    words: int
    """Those that may come next, given the reductions since the last shift."""
    turn: Literal["both", "one", "other"]
    """Who may still reduce before the next shift. `one` goes first, to meet each pair once."""


class _Path(NamedTuple):
    """How a pair was reached: by symbols put before what the previous path covers, or a word."""

    pair: _Pair
    length: int
    previous: "int | None"
    before: tuple[int, ...] = ()
    after: tuple[int, ...] = ()


def follow_conflicts(skeleton: Skeleton, account: Account) -> Method:
    items = Items(skeleton)
    yield from items.number(account)
    states = yield from build_states(items, account, merge=True)
    for state in states:
        if state.has_conflict():
            break
        yield 1 + len(state.reductions)
    else:
        return "lr1"
    return (yield from _Search(items, states, account).run())


def rule_out_conflicts(skeleton: Skeleton, account: Account) -> Method:
    """The exact test for LR(1): merging states can make conflicts that the grammar lacks."""
    items = Items(skeleton)
    yield from items.number(account)
    states = yield from build_states(items, account, merge=False)
    return "lr1" if states else None


class _Search:
    def __init__(self, items: Items, states: list[State], account: Account) -> None:
        self._items, self._states, self._account = items, states, account
        self._completion = Completion(items, states, account)
        self._paths: list[_Path] = []
        self._lengths: dict[_Pair, int] = {}
        self._agenda: list[tuple[int, int, int]] = []

    def run(self) -> Method:
        for path in self._beginnings():
            yield self._offer(path)
        while self._agenda:
            estimate, _, index = heappop(self._agenda)
            self._account.bound = max(self._account.bound, estimate)
            yield 5
            pair, length = self._paths[index][:2]
            if length > self._lengths[pair]:
                continue
            if len(pair.one) == 2 and pair.one == pair.other:
                return self._witness(index)
            for path in self._continuations(_Path(pair, length, index)):
                yield self._offer(path)
        return "lookahead"

    def _beginnings(self) -> Iterator[_Path]:
        for number, state in enumerate(self._states):
            for item, rival, words in state.conflicts():
                pair = _Pair((number,), (number,), words, "one" if rival is None else "both")
                for path in self._reduced(_Path(pair, 0, None), item, by_one=True):
                    yield from [path] if rival is None else self._reduced(path, rival, by_one=False)

    def _continuations(self, path: _Path) -> Iterator[_Path]:
        one, other, words, turn = path.pair
        top, other_top = self._states[one[-1]], self._states[other[-1]]
        for item, allowed in top.reductions if turn != "other" else ():
            if words & allowed:
                pair = _Pair(one, other, words & allowed, turn)
                yield from self._reduced(_Path(pair, *path[1:]), item, by_one=True)
        for item, allowed in other_top.reductions if turn != "one" else ():
            if words & allowed:
                pair = _Pair(one, other, words & allowed, "other")
                yield from self._reduced(_Path(pair, *path[1:]), item, by_one=False)
        shifts = words & top.shifts & other_top.shifts & ~self._items.end
        while shifts:
            bit = shifts & -shifts
            shifts ^= bit
            word = self._items.skeleton.words[bit.bit_length() - 1]
            pair = _Pair(
                (*one, top.moves[word]), (*other, other_top.moves[word]), _ANY_WORD, "both"
            )
            yield _Path(pair, path.length + 1, path.previous, (), (word,))

    def _reduced(self, path: _Path, item: int, *, by_one: bool) -> Iterator[_Path]:
        """The path after a reduction, for each stack that may lie below if it needs more."""
        items, states = self._items, self._states
        one, other, words, turn = path.pair
        own, size = one if by_one else other, items.dot[item]
        pending: list[Stack] = [own[:1]]
        while pending:
            bottom = pending.pop()
            if len(bottom) + len(own) - 1 <= size:
                pending += [(source, *bottom) for source in states[bottom[0]].sources]
                continue
            below = bottom[:-1]
            kept = (below + own)[: len(below) + len(own) - size]
            reduced = (*kept, states[kept[-1]].moves[items.lhs[item]])
            stacks = (reduced, below + other) if by_one else (below + one, reduced)
            symbols = tuple([states[state].symbol for state in bottom[1:]])
            length = path.length + items.skeleton.length(symbols)
            yield _Path(_Pair(*stacks, words, turn), length, path.previous, symbols + path.before)

    def _offer(self, path: _Path) -> int:
        """Put a path on the agenda if it is the shortest to its pair. Gives the work done."""
        pair, length = path[:2]
        depth = len(pair.one) + len(pair.other)
        if length < self._lengths.get(pair, length + 1):
            self._account.take(_BYTES_A_PAIR + 8 * depth)
            self._lengths[pair] = length
            rest = max(self._completion.length(pair.one), self._completion.length(pair.other))
            # Of equally promising paths, the one nearest to its end goes first.
            heappush(self._agenda, (length + rest, rest, len(self._paths)))
            self._paths.append(path)
        return 12 + depth // 10

    def _witness(self, last: int) -> Witness:
        before: list[int] = []
        after: list[int] = []
        index: int | None = last
        while index is not None:
            path = self._paths[index]
            before += path.before
            after += path.after
            index = path.previous
        category = self._states[self._paths[last].pair.one[1]].symbol
        return Witness(category, before + after[::-1])
