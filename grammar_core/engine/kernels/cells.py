"""Filling one cell, which Earley and CKY do alike. They differ in which cells they visit.

With p a trie state, pX its child by the symbol X, and ε(·) the weight of being empty:

    pX(i,j) = Σ p(i,k)·X(k,j) for i < k < j        `combine`
            + p(i,j)·ε(X)                          `skip_empties`
            + ε(p)·X(i,j)                          `open_rules`
    A(i,j)  = Σ weight(A -> p)·p(i,j)              `finish_rules`, `close_units`

The third line makes a cell depend on itself. So rules are finished from the first two lines alone,
and derivations with just one non-empty child come from the unit graph, whose cycles are solved.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from grammar_core.engine.kernels.store import MODES, Store
from grammar_core.engine.kernels.tables import Scratch, Tables, Weights, more_floats, new_integers

if TYPE_CHECKING:
    from grammar_core.engine.lattice import Lattice

BEST, SUM = MODES["best"], MODES["sum"]
SCALE_STEP = 2.0**32


class Cells(Store):
    """`scales[j]` is the power of SCALE_STEP by which the first j words are scaled together.

    Where `predicts` is set, `predicted` has a row of bits for each position, one per non-terminal,
    and a cell holds only what is predicted at its origin.
    """

    def __init__(
        self, tables: Tables, weights: Weights, scratch: Scratch, lattice: Lattice
    ) -> None:
        Store.__init__(self, weights, scratch, len(lattice.words))
        self.tables = tables
        self.arcs = lattice.arcs
        self.lookahead = lattice.lookahead
        self.widest_arc = lattice.widest_arc
        self.scales = new_integers(self.length + 2)
        self.predicts = False
        self.predicted = new_integers(0)
        self.predicted_width = 0
        self.meeting = new_integers(3 * self.length + 3)
        self.meeting_end = 0
        self.touched = 0
        self.beginners = 0
        self.rows = 0
        self.reached = 0

    def is_predicted(self, symbol: int, position: int) -> int:
        return self.predicted[position * self.predicted_width + (symbol >> 4)] >> (symbol & 15) & 1

    def look_ahead(self, symbols: list[int]) -> int:
        """Begin a column: find the symbols that can begin with one of these."""
        tables, scratch = self.tables, self.scratch
        scratch.stamp += 1
        stamp = scratch.stamp
        count = 0
        for symbol in symbols:
            scratch.begins_stamp[symbol] = stamp
            scratch.beginners[count] = symbol
            count += 1
        done = 0
        while done < count:
            symbol = scratch.beginners[done]
            done += 1
            for corner in range(tables.corner_first[symbol], tables.corner_first[symbol + 1]):
                parent = tables.corner_parent[corner]
                if scratch.begins_stamp[parent] != stamp:
                    scratch.begins_stamp[parent] = stamp
                    scratch.beginners[count] = parent
                    count += 1
        self.beginners = count
        return 0

    def meet(self, first: int, last: int, row: int) -> None:
        """Note that a cell's edges are to be extended by the categories in a row."""
        self.meeting[self.meeting_end] = first
        self.meeting[self.meeting_end + 1] = last
        self.meeting[self.meeting_end + 2] = row
        self.meeting_end += 3

    def combine(self) -> None:
        """Carry out the noted meetings. This is the cubic loop."""
        edge_state, edge_slot, edge_value = self.edge_state, self.edge_slot, self.edge_value
        rows, values, touched = self.scratch.rows, self.scratch.state_value, self.scratch.touched
        count, zero = self.touched, self.zero
        for at in range(0, self.meeting_end, 3):
            first, last, row = self.meeting[at], self.meeting[at + 1], self.meeting[at + 2]
            if self.mode == BEST:
                for edge in range(first, last):
                    value = edge_value[edge] + rows[row + edge_slot[edge]]
                    state = edge_state[edge]
                    old = values[state]
                    values[state] = value if value > old else old
                    if old <= zero < value:
                        touched[count] = state
                        count += 1
            elif self.mode == SUM:
                for edge in range(first, last):
                    value = edge_value[edge] * rows[row + edge_slot[edge]]
                    if value > zero:  # Neither absent, nor the NaN of absent times infinite.
                        state = edge_state[edge]
                        old = values[state]
                        values[state] = old + value
                        if old <= zero:
                            touched[count] = state
                            count += 1
            else:
                for edge in range(first, last):
                    value = self.times(edge_value[edge], rows[row + edge_slot[edge]])
                    self.add_to_state(edge_state[edge], value)
                count = self.touched
        self.touched = count
        self.meeting_end = 0

    def add_to_state(self, state: int, value: float) -> None:
        if value != self.zero:
            scratch = self.scratch
            old = scratch.state_value[state]
            if old == self.zero:
                scratch.touched[self.touched] = state
                self.touched += 1
                scratch.state_value[state] = value
            else:
                scratch.state_value[state] = self.plus(old, value)

    def add_to_category(self, symbol: int, value: float) -> None:
        if value != self.zero:
            scratch = self.scratch
            old = scratch.category_value[symbol]
            if old == self.zero:
                scratch.components.push(self.tables.component[symbol])
                scratch.category_value[symbol] = value
            else:
                scratch.category_value[symbol] = self.plus(old, value)

    def skip_empties_from(self, state: int, value: float) -> None:
        """Move the dot over nullable symbols at once (Aycock and Horspool 2002)."""
        tables, scratch = self.tables, self.scratch
        scratch.path_state[0] = state
        scratch.path_value[0] = value
        depth = 1
        while depth:
            depth -= 1
            state, value = scratch.path_state[depth], scratch.path_value[depth]
            for entry in range(tables.empty_first[state], tables.empty_first[state + 1]):
                child = tables.empty_children[entry]
                onward = self.times(value, self.weights.empty[tables.symbol[child]])
                self.add_to_state(child, onward)
                scratch.path_state[depth] = child
                scratch.path_value[depth] = onward
                depth += 1

    def skip_empties(self) -> None:
        tables, scratch = self.tables, self.scratch
        held = 0
        for index in range(self.touched if tables.empties else 0):
            state = scratch.touched[index]
            if tables.empty_first[state] < tables.empty_first[state + 1]:
                scratch.held_state[held] = state
                scratch.held_value[held] = scratch.state_value[state]
                held += 1
        for index in range(held):
            self.skip_empties_from(scratch.held_state[index], scratch.held_value[index])

    def finish_rules(self) -> None:
        tables, scratch = self.tables, self.scratch
        first, lhs, weight = tables.final_first, tables.final_lhs, self.weights.final
        touched, states, categories = scratch.touched, scratch.state_value, scratch.category_value
        mode, zero = self.mode, self.zero
        for index in range(self.touched):
            state = touched[index]
            for final in range(first[state], first[state + 1]):
                symbol = lhs[final]
                old = categories[symbol]
                if old != zero and mode == BEST:
                    value = states[state] + weight[final]
                    categories[symbol] = value if value > old else old
                elif old != zero and mode == SUM and weight[final] > zero:
                    categories[symbol] = old + states[state] * weight[final]
                else:
                    self.add_to_category(symbol, self.times(states[state], weight[final]))

    def scan(self, origin: int, end: int) -> int:
        if end - origin <= self.widest_arc:
            for start, word in self.arcs[end]:
                if start == origin:
                    self.settle(word, self.word_value(origin, end), origin)
        return 0

    def word_value(self, origin: int, end: int) -> float:
        if self.mode == SUM:
            return SCALE_STEP ** (self.scales[end] - self.scales[origin])
        return self.one

    def settle(self, symbol: int, value: float, origin: int) -> int:
        """Store a category whose value is final, and pass it up the unit graph."""
        tables = self.tables
        if self.mode == SUM:
            self.check_range(value)
        self.add_category(symbol, value)
        for unit in range(tables.unit_first[symbol], tables.unit_first[symbol + 1]):
            parent = tables.unit_parent[unit]
            if not self.predicts or self.is_predicted(parent, origin):
                self.add_to_category(parent, self.times(value, self.weights.unit[unit]))
        return 0

    def close_units(self, origin: int) -> int:
        tables, weights = self.tables, self.weights
        agenda, values, steps = self.scratch.components, self.scratch.category_value, weights.cycles
        while agenda.size:
            component = agenda.pop()
            for step in range(weights.cycle_first[component], weights.cycle_first[component + 1]):
                source, target = steps.source[step], steps.target[step]
                flow = self.times(values[source], steps.weight[step])
                values[target] = flow if source == target else self.plus(values[target], flow)
            for entry in range(tables.member_first[component], tables.member_first[component + 1]):
                symbol = tables.members[entry]
                if values[symbol] != self.zero:
                    self.settle(symbol, values[symbol], origin)
                    values[symbol] = self.zero
        return 0

    def open_rules(self, first: int, last: int, origin: int, finished_too: bool) -> None:
        """Begin the rules that can begin with these categories."""
        tables = self.tables
        for entry in range(first, last):
            symbol = self.category_symbol[entry]
            for opener in range(tables.opener_first[symbol], tables.opener_first[symbol + 1]):
                if self.predicts and not self.is_predicted(tables.corner_parent[opener], origin):
                    continue
                state = tables.opener_state[opener]
                if finished_too or tables.child_first[state] < tables.child_first[state + 1]:
                    value = self.times(self.category_value[entry], self.weights.opener[opener])
                    self.add_to_state(state, value)
                    if tables.empties:
                        self.skip_empties_from(state, value)

    def find_viable(self, state: int) -> None:
        tables, scratch = self.tables, self.scratch
        first, last = tables.child_first[state], tables.child_first[state + 1]
        wide, narrow = first, last
        for entry in range(first, last):
            child = tables.children[entry]
            symbol = tables.symbol[child]
            if scratch.begins_stamp[symbol] == scratch.stamp:
                if tables.wide[symbol]:
                    scratch.viable[wide] = child
                    wide += 1
                else:
                    narrow -= 1
                    scratch.viable[narrow] = child
        scratch.viable_wide[state] = wide - first
        scratch.viable_narrow[state] = last - narrow
        scratch.viable_stamp[state] = scratch.stamp

    def store_edges(self) -> int:
        """Keep the edges that the next word can continue. Returns where the narrow ones begin."""
        scratch = self.scratch
        touched, values, viable = scratch.touched, scratch.state_value, scratch.viable
        stamps, wides, narrows = scratch.viable_stamp, scratch.viable_wide, scratch.viable_narrow
        first, slots = self.tables.child_first, self.tables.state_slot
        stamp, zero = scratch.stamp, self.zero
        wide_count = narrow_count = 0
        for index in range(self.touched):
            state = touched[index]
            if stamps[state] != stamp:
                self.find_viable(state)
            wide_count += wides[state]
            narrow_count += narrows[state]
        self.reserve_edges(wide_count + narrow_count)

        edge_state, edge_slot, edge_value = self.edge_state, self.edge_slot, self.edge_value
        wide = self.edges
        narrow = wide + wide_count
        for index in range(self.touched):
            state = touched[index]
            value = values[state]
            values[state] = zero
            if wides[state] + narrows[state]:
                if self.mode == SUM and not 1e-120 < value < 1e120:
                    self.check_range(value)
                for entry in range(first[state], first[state] + wides[state]):
                    edge_state[wide] = viable[entry]
                    edge_slot[wide] = slots[viable[entry]]
                    edge_value[wide] = value
                    wide += 1
                for entry in range(first[state + 1] - narrows[state], first[state + 1]):
                    edge_state[narrow] = viable[entry]
                    edge_slot[narrow] = slots[viable[entry]]
                    edge_value[narrow] = value
                    narrow += 1
        self.touched = 0
        self.edges = narrow
        return wide

    def close_cell(self, origin: int, end: int) -> int:
        """Fill the cell whose meetings have been noted. Returns it, or -1 if it is empty."""
        if self.meeting_end:
            self.combine()
        first = self.categories
        self.scan(origin, end)
        scanned = self.categories
        self.skip_empties()
        if self.touched:
            self.finish_rules()
        self.close_units(origin)
        self.open_rules(first, self.categories, origin, False)
        if self.touched or self.categories > scanned:
            self.reached = max(self.reached, end)
        elif self.categories == first:
            return -1
        return self.add_cell(origin, end, self.store_edges())

    def new_row(self) -> int:
        row = self.rows * self.tables.slots
        self.rows += 1
        if row + self.tables.slots > len(self.scratch.rows):
            self.scratch.rows = more_floats(self.scratch.rows, 2 * row, self.zero)
        return row

    def write_row(self, cell: int, row: int, erase: bool) -> None:
        for entry in range(self.cell_categories[cell], self.cell_categories[cell + 1]):
            slot = self.tables.slot[self.category_symbol[entry]]
            if slot >= 0:
                self.scratch.rows[row + slot] = self.zero if erase else self.category_value[entry]

    def erase_rows(self, first: int) -> None:
        """End a column whose cells, from `first` on, were given one row each."""
        for cell in range(first, self.cells):
            self.write_row(cell, (cell - first) * self.tables.slots, True)
        self.rows = 0

    def choose_scale(self, end: int) -> None:
        """Scale the next word so that the longest span that has a value comes back near 1."""
        steps = 0
        cell = self.column_last[end] - 1
        if self.mode == SUM and cell >= self.column_first[end]:
            largest = 0.0
            for entry in range(self.cell_categories[cell], self.cell_categories[cell + 1]):
                if largest < self.category_value[entry] < 1e120:
                    largest = self.category_value[entry]
            if 0.0 < largest < 1.0 / SCALE_STEP:
                steps = 1
            elif largest > SCALE_STEP:
                steps = -1
        self.scales[end + 1] = self.scales[end] + steps

    def scale(self, origin: int, end: int) -> int:
        """The power of two by which the values of this span are too large."""
        return 32 * (self.scales[end] - self.scales[origin])
