"""Outside values (Baker 1979) of a filled CKY chart: the equations of cells.py, read backwards.

With O(·) the weight of everything around an item, over the same span unless it says otherwise:

    O(p) = Σ O(pX)(i,k)·X(j,k) + Σ O(pX)·ε(X) + Σ weight(A -> p)·O(A)       `around`
    O(X) = Σ O(pX)(h,j)·p(h,i) + Σ O(pX)·ε(p)                               `pull_units`

The goal's outside value is the inverse of its inside value, so inside times outside is the expected
number of times that a parse has an item. In mode BEST it is above zero for the items of any parse.

    category_outside, edge_outside   parallel to the store's categories and edges
    row_outside                      parallel to the rows of the column in hand
    state_edges, state_outside       by state, in the cell in hand: O(p)'s first sum, and all of it
    final_uses                       by `final`: the rule's expected uses over one word or more
    empty_outside, opener_outside    what stands around ε(X), and around the ε(p) of an opener
"""

from __future__ import annotations

from grammar_core.engine.kernels.cky import Cky
from grammar_core.engine.kernels.store import MODES
from grammar_core.engine.kernels.tables import new_floats

SUM = MODES["sum"]


class Outside(Cky):
    def begin(self, goal: int) -> None:
        """The chart must be full, and the goal's value over it neither zero nor infinite."""
        tables, zero = self.tables, self.zero
        self.category_outside = new_floats(self.categories, zero)
        self.edge_outside = new_floats(self.edges, zero)
        self.row_outside = new_floats(len(self.scratch.rows), zero)
        self.state_edges = new_floats(tables.states, zero)
        self.state_outside = new_floats(tables.states, zero)
        self.final_uses = new_floats(len(tables.final_rule), zero)
        self.empty_outside = new_floats(tables.nonterminals, zero)
        self.opener_outside = new_floats(tables.openers, zero)
        total = self.value(goal, 0, self.length)
        inverse = 1.0 / total if self.mode == SUM else -total
        if self.length == 0:
            self.empty_outside[goal] = inverse
            return
        cell = self.cell_over(0, self.length)
        for entry in range(self.cell_categories[cell], self.cell_categories[cell + 1]):
            if self.category_symbol[entry] == goal:
                self.category_outside[entry] = inverse

    def product(self, a: float, b: float) -> float:
        """With no check of range: only an expectation below 1e-180 can underflow here."""
        if a == self.zero or b == self.zero:
            return self.zero
        return a * b if self.mode == SUM else a + b

    def pull(self, end: int) -> None:
        """Finish the column of the spans that end here. The later columns must be finished."""
        first, last, slots = self.column_first[end], self.column_last[end], self.tables.slots
        self.scratch.busy = True
        for cell in range(first, last):
            self.write_row(cell, (cell - first) * slots, False)
        for cell in range(last - 1, first - 1, -1):
            if self.gather(cell, (cell - first) * slots):
                self.pull_cell(cell, first)
        for cell in range(first, last):
            self.write_row(cell, (cell - first) * slots, True)
        self.scratch.busy = False

    def gather(self, cell: int, row: int) -> bool:
        """Collect what wider spans have passed to a cell. False if no parse goes through it."""
        tables, zero = self.tables, self.zero
        is_used = False
        for edge in range(self.cell_edges[cell], self.cell_edges[cell + 1]):
            if self.edge_outside[edge] != zero:
                state = tables.parent[self.edge_state[edge]]
                self.state_edges[state] = self.plus(
                    self.state_edges[state], self.edge_outside[edge]
                )
                is_used = True
        for entry in range(self.cell_categories[cell], self.cell_categories[cell + 1]):
            slot = tables.slot[self.category_symbol[entry]]
            if slot >= 0 and self.row_outside[row + slot] != zero:
                self.category_outside[entry] = self.row_outside[row + slot]
                self.row_outside[row + slot] = zero
            if self.category_outside[entry] != zero:
                is_used = True
        return is_used

    def pull_cell(self, cell: int, column: int) -> int:
        tables, scratch, zero = self.tables, self.scratch, self.zero
        origin = self.cell_origin[cell]
        first, last = self.cell_categories[cell], self.cell_categories[cell + 1]
        for entry in range(first, last):
            symbol = self.category_symbol[entry]
            for opener in range(tables.opener_first[symbol], tables.opener_first[symbol + 1]):
                value = self.around(tables.opener_state[opener], False)
                value = self.product(value, self.weights.opener[opener])
                self.category_outside[entry] = self.plus(self.category_outside[entry], value)
        self.pull_units(cell)

        for left, stop, right in self.meetings(origin, self.cell_end[cell]):
            self.meet(left, stop, (right - column) * tables.slots)
        meeting_end = self.meeting_end
        self.combine()
        self.skip_empties()
        self.open_rules(first, last, origin, True)
        self.pull_states()
        self.pull_empties(first, last)
        self.pull_meetings(meeting_end)

        for index in range(self.touched):
            scratch.state_value[scratch.touched[index]] = zero
            self.state_outside[scratch.touched[index]] = zero
        self.touched = 0
        self.forget_edges(cell)
        for index in range(tables.nonterminals if self.has_chains(cell) else 0):
            scratch.category_value[index] = zero
        for entry in range(first, last):
            if self.category_symbol[entry] < tables.nonterminals:
                scratch.category_value[self.category_symbol[entry]] = zero
        return 0

    def has_chains(self, cell: int) -> bool:
        """Whether `pull_units` gives values to categories that the cell does not hold."""
        return False

    def forget_edges(self, cell: int) -> None:
        for edge in range(self.cell_edges[cell], self.cell_edges[cell + 1]):
            self.state_edges[self.tables.parent[self.edge_state[edge]]] = self.zero

    def around(self, state: int, finished_too: bool) -> float:
        """A state's outside value, or only the part in which the rule goes on to more words."""
        tables, scratch = self.tables, self.scratch
        total = self.zero
        scratch.path_state[0] = state
        scratch.path_value[0] = self.one
        depth = 1
        while depth:
            depth -= 1
            state, skipped = scratch.path_state[depth], scratch.path_value[depth]
            value = self.state_edges[state]
            if finished_too:
                for final in range(tables.final_first[state], tables.final_first[state + 1]):
                    above = scratch.category_value[tables.final_lhs[final]]
                    value = self.plus(value, self.product(above, self.weights.final[final]))
            total = self.plus(total, self.product(skipped, value))
            for entry in range(tables.empty_first[state], tables.empty_first[state + 1]):
                child = tables.empty_children[entry]
                scratch.path_state[depth] = child
                empty = self.weights.empty[tables.symbol[child]]
                scratch.path_value[depth] = self.product(skipped, empty)
                depth += 1
        return total

    def pull_units(self, cell: int) -> int:
        """Go down the unit graph, and leave the categories' outside values in the scratch space.

        A cell lists its categories by component, children first.
        """
        tables, weights, values = self.tables, self.weights, self.scratch.category_value
        first, last = self.cell_categories[cell], self.cell_categories[cell + 1]
        while last > first and self.category_symbol[last - 1] < tables.nonterminals:
            component = tables.component[self.category_symbol[last - 1]]
            start = last
            while start > first and tables.component[self.category_symbol[start - 1]] == component:
                start -= 1
                symbol = self.category_symbol[start]
                value = self.category_outside[start]
                for unit in range(tables.unit_first[symbol], tables.unit_first[symbol + 1]):
                    above = values[tables.unit_parent[unit]]
                    value = self.plus(value, self.product(above, weights.unit[unit]))
                values[symbol] = value
            steps = weights.cycles
            for step in range(
                weights.cycle_first[component + 1] - 1, weights.cycle_first[component] - 1, -1
            ):
                source, target = steps.source[step], steps.target[step]
                flow = self.product(values[target], steps.weight[step])
                values[source] = flow if source == target else self.plus(values[source], flow)
            for entry in range(start, last):
                self.category_outside[entry] = values[self.category_symbol[entry]]
            # A rule of weight zero can keep some members of a cycle out of the cell.
            for entry in range(tables.member_first[component], tables.member_first[component + 1]):
                values[tables.members[entry]] = self.zero
            for entry in range(start, last):
                values[self.category_symbol[entry]] = self.category_outside[entry]
            last = start
        return 0

    def pull_states(self) -> None:
        tables, scratch, zero = self.tables, self.scratch, self.zero
        for index in range(self.touched):
            state = scratch.touched[index]
            total = self.state_edges[state]
            for final in range(tables.final_first[state], tables.final_first[state + 1]):
                above = scratch.category_value[tables.final_lhs[final]]
                if above != zero:
                    above = self.product(above, self.weights.final[final])
                    total = self.plus(total, above)
                    uses = self.product(above, scratch.state_value[state])
                    self.final_uses[final] = self.plus(self.final_uses[final], uses)
            if tables.empty_first[state] < tables.empty_first[state + 1]:
                total = self.around(state, True)
            self.state_outside[state] = total

    def pull_empties(self, first: int, last: int) -> None:
        tables, scratch = self.tables, self.scratch
        for index in range(self.touched if tables.empties else 0):
            state = scratch.touched[index]
            for entry in range(tables.empty_first[state], tables.empty_first[state + 1]):
                child = tables.empty_children[entry]
                symbol = tables.symbol[child]
                value = self.product(scratch.state_value[state], self.around(child, True))
                self.empty_outside[symbol] = self.plus(self.empty_outside[symbol], value)
        for entry in range(first, last):
            symbol = self.category_symbol[entry]
            for opener in range(tables.opener_first[symbol], tables.opener_first[symbol + 1]):
                above = self.state_outside[tables.opener_state[opener]]
                value = self.product(self.category_value[entry], above)
                self.opener_outside[opener] = self.plus(self.opener_outside[opener], value)

    def pull_meetings(self, meeting_end: int) -> None:
        """`combine` backwards: the other cubic loop."""
        edge_state, edge_slot, edge_value = self.edge_state, self.edge_slot, self.edge_value
        rows, states, zero = self.scratch.rows, self.state_outside, self.zero
        lefts, rights = self.edge_outside, self.row_outside
        is_sum = self.mode == SUM
        for at in range(0, meeting_end, 3):
            row = self.meeting[at + 2]
            for edge in range(self.meeting[at], self.meeting[at + 1]):
                above = states[edge_state[edge]]
                slot = row + edge_slot[edge]
                if above == zero or rows[slot] == zero:
                    continue
                if is_sum:
                    lefts[edge] += above * rows[slot]
                    rights[slot] += above * edge_value[edge]
                else:
                    lefts[edge] = self.plus(lefts[edge], above + rows[slot])
                    rights[slot] = self.plus(rights[slot], above + edge_value[edge])

    def expectations(self) -> list[tuple[int, int, int, float]]:
        """(non-terminal, origin, end, inside times outside) wherever that is not zero."""
        found = []
        for cell in range(self.cells):
            for entry in range(self.cell_categories[cell], self.cell_categories[cell + 1]):
                symbol = self.category_symbol[entry]
                value = self.product(self.category_value[entry], self.category_outside[entry])
                if value != self.zero and symbol < self.tables.nonterminals:
                    found.append((symbol, self.cell_origin[cell], self.cell_end[cell], value))
        return found

    def uses(self) -> tuple[dict[int, float], dict[int, float], dict[int, float]]:
        """`final_uses` by rule, `empty_outside` by symbol and `opener_outside` by state."""
        tables, zero = self.tables, self.zero
        rules, empties, openers = {}, {}, {}
        for index in range(len(self.final_uses)):
            if self.final_uses[index] != zero:
                rules[tables.final_rule[index]] = self.final_uses[index]
        for index in range(tables.nonterminals):
            if self.empty_outside[index] != zero:
                empties[index] = self.empty_outside[index]
        for index in range(tables.openers):
            if self.opener_outside[index] != zero:
                openers[tables.opener_state[index]] = self.opener_outside[index]
        return rules, empties, openers
