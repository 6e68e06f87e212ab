"""A grammar's LR automaton: canonical LR(1) (Knuth 1965), or LALR(1) if like states are merged."""

from collections import deque
from collections.abc import Generator, Hashable, Iterator
from dataclasses import dataclass, field
from itertools import combinations

from grammar_core.explore.ambiguity.method import Account
from grammar_core.explore.ambiguity.skeleton import START, Skeleton
from grammar_core.explore.ambiguity.word_sets import leading, word_sets

_BYTES_A_STATE = 1000
_BYTES_A_MOVE = 100


class Items:
    """Dotted rules, numbered so that moving the dot adds 1. Item 0 awaits the whole sentence."""

    def __init__(self, skeleton: Skeleton) -> None:
        self.skeleton = skeleton
        self.top = max(skeleton.sides) + 1
        """The left side of item 0."""
        self.end = 1 << len(skeleton.words)
        """The end of the sentence, in a set of words."""
        self.bits: dict[int, int] = {}
        self.initial: dict[int, list[int]] = {}
        self.lhs: list[int] = []
        self.dot: list[int] = []
        self.next: list[int | None] = []
        self.before: list[int] = []
        """The fewest words before the dot."""
        self.after: list[int] = []
        """The fewest words after the dot."""
        self.first: list[int] = []
        """The words that can come first after the dot."""

    def number(self, account: Account) -> Generator[int, None, None]:
        skeleton = self.skeleton
        first = yield from word_sets(skeleton, lambda rhs: leading(skeleton, rhs))
        self.bits = {word: first[word] for word in skeleton.words}
        for lhs, rhs in [(self.top, (START,)), *skeleton.rules]:
            account.take((len(rhs) + 1) * (_BYTES_A_MOVE + len(self.bits) // 8))
            self.initial.setdefault(lhs, []).append(len(self.lhs))
            lengths, words = [0], [0]
            for symbol in reversed(rhs):
                lengths.append(lengths[-1] + skeleton.least[symbol])
                words.append(first[symbol] | (0 if skeleton.least[symbol] else words[-1]))
            self.lhs += [lhs] * len(lengths)
            self.dot += range(len(lengths))
            self.next += [*rhs, None]
            self.before += [lengths[-1] - length for length in reversed(lengths)]
            self.after += reversed(lengths)
            self.first += reversed(words)
            yield 4 + len(rhs)

    def closure(self, kernel: dict[int, int]) -> dict[int, int]:
        """The kernel and the items that it predicts, each with the words that may follow it."""
        items, agenda = dict(kernel), list(kernel)
        follows: dict[int, int] = {}
        while agenda:
            item = agenda.pop()
            symbol = self.next[item]
            if symbol is None or symbol < 0:
                continue
            known = follows.get(symbol, 0)
            words = known | self.first[item + 1] | (0 if self.after[item + 1] else items[item])
            if words != known:
                follows[symbol] = words
                items.update(dict.fromkeys(self.initial[symbol], words))
                agenda += self.initial[symbol]
        return items


@dataclass(slots=True)
class State:
    kernel: dict[int, int]
    """Its items in order, each with the words that may follow it."""
    symbol: int
    """The one that leads here."""
    moves: dict[int, int] = field(default_factory=dict)
    sources: dict[int, None] = field(default_factory=dict)
    shifts: int = 0
    """The words that it can shift. Accepting counts as shifting the end of the sentence."""
    reductions: list[tuple[int, int]] = field(default_factory=list)
    """Each complete item, and the words that may follow it."""

    def has_conflict(self) -> bool:
        taken = self.shifts
        for _, words in self.reductions:
            if words & taken:
                return True
            taken |= words
        return False

    def conflicts(self) -> Iterator[tuple[int, int | None, int]]:
        """A reduction, a rival one or None for a shift, and the words that allow both."""
        for item, words in self.reductions:
            if words & self.shifts:
                yield item, None, words & self.shifts
        for (item, words), (rival, others) in combinations(self.reductions, 2):
            if words & others:
                yield item, rival, words & others


def build_states(
    items: Items, account: Account, *, merge: bool
) -> Generator[int, None, list[State]]:
    """Without merging, the first conflict ends the work, and no states are given."""
    states = [State({0: items.end}, items.top)]
    numbers: dict[Hashable, int] = {}
    agenda, waiting = deque([0]), {0}
    while agenda:
        number = agenda.popleft()
        waiting.remove(number)
        state, closure = states[number], items.closure(states[number].kernel)
        kernels: dict[int, dict[int, int]] = {}
        state.reductions = []
        for item, words in sorted(closure.items()):
            if (symbol := items.next[item]) is not None:
                kernels.setdefault(symbol, {})[item + 1] = words
                state.shifts |= items.bits.get(symbol, 0)
            elif items.lhs[item] == items.top:
                state.shifts |= items.end
            else:
                state.reductions.append((item, words))
        if not merge and state.has_conflict():
            return []
        account.take(2 * _BYTES_A_MOVE * (len(kernels) - len(state.moves)))
        for symbol, kernel in kernels.items():
            key = tuple(kernel if merge else kernel.items())
            target = state.moves[symbol] = numbers.setdefault(key, len(states))
            if is_changed := target == len(states):
                account.take(_BYTES_A_STATE + len(kernel) * (_BYTES_A_MOVE + len(items.bits) // 8))
                states.append(State(kernel, symbol))
            known = states[target].kernel
            for item, words in kernel.items():
                if words & ~known[item]:
                    known[item] |= words
                    is_changed = True
            states[target].sources[number] = None
            if is_changed and target not in waiting:
                waiting.add(target)
                agenda.append(target)
        yield 5 + 2 * len(closure) + 2 * len(kernels)
    return states
