"""What the kernels read and reuse from one sentence to the next.

A table `x_first` divides its companions into runs: the entries of key k are those from
`x_first[k]` up to `x_first[k + 1]`.

By trie state
    parent                   the state one symbol back, or -1
    symbol, owner            the symbol before the dot; the rules' left side (Earley only)
    state_slot               `slot` of that symbol
    child_first, children    the states one symbol on
    empty_first, empty_children   those of them whose symbol can be empty
    final_first, final_rule, final_lhs   the rules that end here
By symbol
    opener_first, opener_state   the states in which it is the first symbol to cover a word
    corner_first, corner_parent  the non-terminals it can begin; for Earley, parallel to openers
    unit_first, unit_parent  the non-terminals it can make up alone, other than round a cycle
    slot                     its place in a dense row, or -1 if no rule waits for it
    wide, solid              whether it can cover several words; whether it can cover any
    component                its rank among the components of the unit graph
By component
    member_first, members
"""

from __future__ import annotations

from array import array
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from grammar_core.engine.trie import Trie
    from grammar_core.engine.weights import Encoded


def new_integers(size: int) -> array[int]:
    return array("i", [0]) * size


def new_floats(size: int, value: float) -> array[float]:
    return array("d", [value]) * size


def more_integers(old: array[int], size: int) -> array[int]:
    new = new_integers(size)
    memoryview(new)[: len(old)] = memoryview(old)
    return new


def more_floats(old: array[float], size: int, value: float) -> array[float]:
    new = new_floats(size, value)
    memoryview(new)[: len(old)] = memoryview(old)
    return new


class Tables:
    def __init__(self, trie: Trie) -> None:
        numbering = trie.numbering
        self.nonterminals = numbering.nonterminals
        self.symbols = len(numbering.symbols)
        self.states = len(trie.symbol)
        self.slots = trie.slots
        self.openers = len(trie.opener_state)
        self.empties = len(trie.empty_children)

        self.parent = array("i", trie.parent)
        self.symbol = array("i", trie.symbol)
        self.owner = array("i", trie.owner)
        self.state_slot = array("i", list(map(trie.slot.__getitem__, trie.symbol)))
        self.child_first = trie.child_first
        self.children = trie.children
        self.empty_first = trie.empty_first
        self.empty_children = trie.empty_children
        self.final_first = trie.final_first
        self.final_rule = trie.final_rule
        self.final_lhs = array("i", list(map(numbering.lhs.__getitem__, trie.final_rule)))

        self.opener_first = trie.opener_first
        self.opener_state = trie.opener_state
        self.corner_first = trie.corner_first
        self.corner_parent = trie.corner_parent
        self.unit_first = trie.unit_first
        self.unit_parent = trie.unit_parent
        self.slot = trie.slot
        self.wide = trie.wide
        self.solid = trie.solid
        self.component = array("i", numbering.component)
        self.member_first = trie.member_first
        self.members = trie.members


class Steps:
    """A program of analysis/closure.py."""

    def __init__(self, source: array[int], target: array[int], weight: array[float]) -> None:
        self.source = source
        self.target = target
        self.weight = weight


class Weights:
    """The grammar's weights in one of the modes of store.py.

    `final`, `opener` and `unit` are parallel to the tables of those names. `empty` is each
    non-terminal's weight over no words. `cycle_first` divides `cycles` by component.
    """

    def __init__(self, encoded: Encoded, mode: int, modulus: int) -> None:
        self.encoded = encoded
        self.mode = mode
        self.modulus = modulus
        self.zero = encoded.zero
        self.one = encoded.one
        self.final = encoded.final
        self.opener = encoded.opener
        self.unit = encoded.unit
        self.empty = encoded.empty
        self.cycle_first = encoded.cycle_first
        self.cycles = encoded.cycles


class Agenda:
    """A set of small integers that gives up its least member first: a binary heap."""

    def __init__(self, size: int) -> None:
        self.heap = new_integers(size)
        self.queued = new_integers(size)
        self.size = 0

    def push(self, key: int) -> None:
        if self.queued[key]:
            return
        self.queued[key] = 1
        at = self.size
        self.size += 1
        while at > 0 and self.heap[(at - 1) >> 1] > key:
            self.heap[at] = self.heap[(at - 1) >> 1]
            at = (at - 1) >> 1
        self.heap[at] = key

    def pop(self) -> int:
        least = self.heap[0]
        self.queued[least] = 0
        self.size -= 1
        key = self.heap[self.size]
        at = 0
        child = 1
        while child < self.size:
            if child + 1 < self.size and self.heap[child + 1] < self.heap[child]:
                child += 1
            if self.heap[child] >= key:
                break
            self.heap[at] = self.heap[child]
            at = child
            child = 2 * at + 1
        self.heap[at] = key
        return least


class Scratch:
    """Work space the size of the grammar, which is too dear to allocate for each sentence.

    Between kernel calls the values of states, categories and rows are zero. An entry with a stamp
    holds only while that equals `stamp`, which changes with each column. `busy` stays set if a
    call is interrupted.
    """

    def __init__(self, tables: Tables, zero: float) -> None:
        self.busy = False
        self.stamp = 0
        # Room for the edges of the chart that has borrowed this.
        self.edge_state = new_integers(256)
        self.edge_slot = new_integers(256)
        self.edge_value = new_floats(256, 0.0)
        # The cell being filled.
        self.state_value = new_floats(tables.states, zero)
        self.touched = new_integers(tables.states + 1)
        self.category_value = new_floats(tables.nonterminals, zero)
        self.components = Agenda(tables.nonterminals)
        self.path_state = new_integers(tables.empties + 1)
        self.path_value = new_floats(tables.empties + 1, zero)
        self.held_state = new_integers(tables.empties)
        self.held_value = new_floats(tables.empties, zero)
        # The column being filled: a row of `slots` values for each of its cells.
        self.rows = new_floats(tables.slots, zero)
        # The symbols that can begin with the next word.
        self.begins_stamp = new_integers(tables.symbols)
        self.beginners = new_integers(tables.symbols)
        # Each state's children with such a symbol, in the place that `children` has them: the wide
        # ones first.
        self.viable_stamp = new_integers(tables.states)
        self.viable = new_integers(tables.states)
        self.viable_wide = new_integers(tables.states)
        self.viable_narrow = new_integers(tables.states)
        # Earley's predictions for the column. `takers[X]` counts the edges and rules that could
        # take X, and `taker[X]` is the last of them: an edge, or an opener's complement.
        # `corner_head[A]` starts a list, through `corner_next`, of those openers of A, each plus
        # one, whose symbol can begin with the next word.
        self.queue = new_integers(tables.symbols)
        self.takers = new_integers(tables.symbols)
        self.taker = new_integers(tables.symbols)
        self.corner_head = new_integers(tables.nonterminals)
        self.corner_next = new_integers(tables.openers)
