"""One deterministic automaton for all the patterns of a category (Glushkov 1961, then subsets).

Being deterministic, it matches a sequence of children in one way at most, however the patterns
overlap. So the rules made from it count the trees that the user sees.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from grammar_core.model import Rule, Symbol
from grammar_core.notation.shorthand import Group, Pattern, spell

MOST_STEPS = 1_000_000

Position = tuple[int, int]
"""An alternative, and a symbol in it. The symbol -1 is the alternative's end."""


class TooIntricate(Exception):
    """The automaton takes more than MOST_STEPS to build."""


class Move(NamedTuple):
    target: int
    indices: dict[int, int]
    """For each alternative that makes this move, the first symbol with which it does."""
    positions: list[Position]
    """Every symbol that makes it."""


class Automaton:
    """State 0 is the start. `accepts[s]` is the first alternative that can end in s, or None."""

    def __init__(self, alternatives: Sequence[tuple[Rule, Pattern]]) -> None:
        self.alternatives = alternatives
        self._steps = 0
        self._follow: dict[Position, set[Position]] = {}
        self._rest: dict[Position, tuple[tuple[Pattern, int], ...]] = {}
        opening: set[Position] = set()
        for number, (_, pattern) in enumerate(alternatives):
            opening |= self._link(number, pattern, {(number, -1)}, ())

        self.moves: list[dict[Symbol, Move]] = []
        self.accepts: list[int | None] = []
        self._entered_by: list[list[Position]] = [[]]
        states = [frozenset(opening)]
        numbers = {states[0]: 0}
        for state in states:
            self.accepts.append(min((number for number, at in state if at < 0), default=None))
            by_symbol: dict[Symbol, list[Position]] = {}
            for number, at in sorted(state):
                if at >= 0:
                    by_symbol.setdefault(alternatives[number][0].rhs[at], []).append((number, at))
            self.moves.append({})
            for symbol, positions in by_symbol.items():
                self.spend(sum(len(self._follow[position]) for position in positions))
                target = frozenset().union(*map(self._follow.__getitem__, positions))
                if target not in numbers:
                    numbers[target] = len(states)
                    states.append(target)
                    self._entered_by.append(positions)
                elif target == states[0] and not self._entered_by[0]:
                    self._entered_by[0] = positions
                self.moves[-1][symbol] = Move(numbers[target], dict(reversed(positions)), positions)

    def spend(self, steps: int) -> None:
        self._steps += steps
        if self._steps > MOST_STEPS:
            raise TooIntricate

    def _link(
        self,
        number: int,
        pattern: Pattern,
        after: set[Position],
        outer: tuple[tuple[Pattern, int], ...],
    ) -> set[Position]:
        """Note what may follow each symbol, given what may follow the pattern. Returns what may
        come first. `outer` is what remains of the enclosing patterns.
        """
        for index in reversed(range(len(pattern))):
            term, rest = pattern[index], ((pattern, index + 1), *outer)
            self.spend(len(after))
            if isinstance(term, int):
                self._follow[number, term], self._rest[number, term] = after, rest
                after = {(number, term)}
                continue
            onward = after
            if term.repeated:
                rest = (((Group(term.choices, True, True),), 0), *rest)
                onward = after | {(number, at) for at in _first(term)[0]}
            first = set(after) if term.optional else set()
            for choice in term.choices:
                first |= self._link(number, choice, onward, rest)
            after = first
        return after

    def matches(self, symbols: Iterable[Symbol]) -> bool:
        state = 0
        for symbol in symbols:
            if symbol not in self.moves[state]:
                return False
            state = self.moves[state][symbol].target
        return self.accepts[state] is not None

    def can_be_empty(self, number: int) -> bool:
        return _first(Group((self.alternatives[number][1],)))[1]

    def after(self, number: int, at: int) -> tuple[bool, bool]:
        """Whether an alternative can go on after one of its symbols, and whether it can end."""
        follow = self._follow[number, at]
        can_end = (number, -1) in follow
        return len(follow) > can_end, can_end

    def remainder(self, state: int) -> str:
        """What a state has left to match, in shorthand."""
        spellings = []
        for number, at in self._entered_by[state]:
            names = [str(symbol) for symbol in self.alternatives[number][0].rhs]
            rest = tuple(t for pattern, start in self._rest[number, at] for t in pattern[start:])
            spellings.append(spell(rest, names) or "ε")
        return " | ".join(dict.fromkeys(spellings))


def _first(group: Group) -> tuple[list[int], bool]:
    """The symbols that can begin a group, and whether it can be empty."""
    first: list[int] = []
    can_be_empty = group.optional
    for choice in group.choices:
        for term in choice:
            symbols, passable = ([term], False) if isinstance(term, int) else _first(term)
            first += symbols
            if not passable:
                break
        else:
            can_be_empty = True
    return first, can_be_empty
