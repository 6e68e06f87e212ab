"""Right-hand sides as a prefix trie, laid out in the flat tables that the kernels read."""

from array import array
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate

from grammar_core.engine.numbering import Numbering


def integers(values: Iterable[int]) -> "array[int]":
    return array("i", values)


def offsets(keys: Iterable[int], size: int) -> "array[int]":
    """Where each key's run begins once the keys are sorted; one more entry ends the last run."""
    counts = [0] * (size + 1)
    for key in keys:
        counts[key + 1] += 1
    return integers(list(accumulate(counts)))


def _grouped(
    members: Sequence[int], key: Sequence[int], size: int
) -> "tuple[array[int], array[int]]":
    ordered = sorted(members, key=key.__getitem__)
    return offsets(map(key.__getitem__, ordered), size), integers(ordered)


class Trie:
    """A state stands for the dotted rules that have the same symbols before the dot.

    CKY shares states between all rules. Earley shares them only between the rules of one
    non-terminal, the state's `owner`, so that a state is predicted as a whole or not at all.
    A parent's number is lower than its children's; the first state of a rule has parent -1.
    kernels/tables.py describes the tables.
    """

    def __init__(self, numbering: Numbering, *, shared: bool) -> None:
        self.numbering = numbering
        self._insert_rules(shared)
        parent, symbol, nullable = self.parent, self.symbol, numbering.nullable
        states, symbols = len(parent), len(numbering.symbols)

        inner = [state for state in range(states) if parent[state] >= 0]
        self.child_first, self.children = _grouped(inner, parent, states)
        skippable = [state for state in inner if symbol[state] in nullable]
        self.empty_first, self.empty_children = _grouped(skippable, parent, states)

        ended = [rule for rule, state in enumerate(self.last_state) if state >= 0]
        self.final_first, self.final_rule = _grouped(ended, self.last_state, states)

        self.openers = self._find_openers()
        self.opener_first, self.opener_state = _grouped(self.openers, symbol, symbols)
        if shared:
            corners = sorted(set(self._left_corners()))
            self.corner_first = offsets((corner for corner, _ in corners), symbols)
            self.corner_parent = integers([lhs for _, lhs in corners])
        else:
            self.corner_first = self.opener_first
            self.corner_parent = integers([self.owner[state] for state in self.opener_state])

        units, components = numbering.acyclic_units, numbering.components
        self.unit_first = offsets([unit[0] for unit in units], symbols)
        self.unit_parent = integers([unit[1] for unit in units])
        self.member_first = integers([0, *accumulate(map(len, components))])
        self.members = integers([member for members in components for member in members])

        self.slot = integers([-1]) * symbols
        awaited = dict.fromkeys([symbol[state] for state in inner])
        self.slots = len(awaited)
        for slot, member in enumerate(awaited):
            self.slot[member] = slot
        self._measure_symbols()

    def _insert_rules(self, shared: bool) -> None:
        symbols = len(self.numbering.symbols)
        self.parent: list[int] = []
        self.symbol: list[int] = []
        self.owner: list[int] = []
        self.last_state: list[int] = []
        parent, symbol, owner = self.parent, self.symbol, self.owner
        following: dict[int, int] = {}
        for lhs, rhs in zip(self.numbering.lhs, self.numbering.rhs, strict=True):
            state = -1
            base = -symbols if shared else ~lhs * symbols
            for member in rhs:
                child = following.get(base + member)
                if child is None:
                    child = following[base + member] = len(parent)
                    parent.append(state)
                    symbol.append(member)
                    owner.append(lhs)
                state = child
                base = state * symbols
            self.last_state.append(state)

    def _find_openers(self) -> list[int]:
        """The states whose symbol can be the first of its rule to cover a word, parents first."""
        openers = [state for state, parent in enumerate(self.parent) if parent < 0]
        nullable = self.numbering.nullable
        for state in openers if nullable else ():
            if self.symbol[state] in nullable:
                openers.extend(self.children_of(state))
        return openers

    def _left_corners(self) -> Iterator[tuple[int, int]]:
        nullable = self.numbering.nullable
        for lhs, rhs in zip(self.numbering.lhs, self.numbering.rhs, strict=True):
            for member in rhs:
                yield member, lhs
                if member not in nullable:
                    break

    def _measure_symbols(self) -> None:
        """Mark the symbols that may cover several words, and those that never cover one."""
        numbering = self.numbering
        self.wide = integers([0]) * len(numbering.symbols)
        agenda = [lhs for lhs, rhs in zip(numbering.lhs, numbering.rhs, strict=True) if rhs[1:]]
        words = range(numbering.nonterminals, len(numbering.symbols))
        agenda += [word for word in words if len(numbering.symbols[word].name.split()) > 1]
        self._mark_with_parents(agenda, self.wide)

        self.solid = integers([0 if numbering.nullable else 1]) * len(numbering.symbols)
        if numbering.nullable:
            self._mark_with_parents(list(words), self.solid)

    def _mark_with_parents(self, agenda: list[int], marks: "array[int]") -> None:
        first = self.corner_first
        while agenda:
            member = agenda.pop()
            if not marks[member]:
                marks[member] = 1
                agenda += self.corner_parent[first[member] : first[member + 1]]

    def children_of(self, state: int) -> Sequence[int]:
        return self.children[self.child_first[state] : self.child_first[state + 1]]

    def rules_ending_in(self, state: int) -> Sequence[int]:
        return self.final_rule[self.final_first[state] : self.final_first[state + 1]]

    def rules_through(self, state: int) -> Iterator[int]:
        below = [state]
        for descendant in below:
            below.extend(self.children_of(descendant))
            yield from self.rules_ending_in(descendant)

    def depth(self, state: int) -> int:
        depth = 0
        while state >= 0:
            state, depth = self.parent[state], depth + 1
        return depth
