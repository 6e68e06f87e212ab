"""Earley's algorithm (1970), with the items of a column grouped by origin into cells.

    predict    a bit for each non-terminal that is awaited here and can begin with the next word
    scan       the words that end here enter their cells
    complete   origins are taken from right to left; a cell (k,j) is due to meet each cell (h,k)

Right recursion is linear by Leo's (1991) links. Where a symbol X at position k can only complete
one rule, of A from h, and A at h likewise, and so on, a link leads from (k,X) straight to the top
of that chain, with the product of the weights on the way. The categories in between are then
missing from the column, and `complete_column` fills it again without links if they are wanted.

By position
    link_first        its links: link_symbol, link_top, link_origin, link_weight; link_length, the
                      number of cells that it passes; link_slot, the symbol's slot, or -1 for a
                      link through a unit rule, which serves only to build longer links
    intact_from       the lowest origin down to which no category is missing
    view_first, view_last    the cells for which that holds
    due_first         a list, through due_next, of what is due in the cell with this origin: a left
                      cell and a row, or the complement of a link's top and its value
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from grammar_core.engine.kernels.forest import Forest
from grammar_core.engine.kernels.tables import (
    Agenda,
    Scratch,
    Tables,
    Weights,
    more_floats,
    more_integers,
    new_floats,
    new_integers,
)

if TYPE_CHECKING:
    from grammar_core.engine.lattice import Lattice

# Shorter chains, as in most sentences of a natural language, are not worth filling twice.
SHORTEST_LINK = 4


class Earley(Forest):
    def __init__(
        self, tables: Tables, weights: Weights, scratch: Scratch, lattice: Lattice, goal: int
    ) -> None:
        Forest.__init__(self, tables, weights, scratch, lattice)
        self.goal = goal
        self.predicts = True
        self.predicted_width = (tables.nonterminals >> 4) + 1
        self.predicted = new_integers((self.length + 1) * self.predicted_width)
        self.queued = 0

        self.agenda = Agenda(self.length + 1)
        self.dues = 1
        self.due_first = new_integers(self.length + 1)
        self.due_next = new_integers(64)
        self.due_left = new_integers(64)
        self.due_value = new_floats(64, 0.0)

        self.links = 0
        self.link_first = new_integers(self.length + 2)
        self.link_symbol = new_integers(64)
        self.link_slot = new_integers(64)
        self.link_top = new_integers(64)
        self.link_origin = new_integers(64)
        self.link_length = new_integers(64)
        self.link_weight = new_floats(64, 0.0)
        self.intact_from = new_integers(self.length + 1)
        self.view_first = new_integers(self.length + 1)
        self.view_last = new_integers(self.length + 1)

    def fill(self, end: int) -> None:
        self.scratch.busy = True
        self.look_ahead(self.lookahead[end])
        first = self.cells
        self.intact_from[end] = self.complete(end, 0, end < self.length)
        self.add_column(end, first)
        self.view_first[end] = first
        self.view_last[end] = self.cells
        self.predict(end, first)
        for index in range(self.queued):
            symbol = self.scratch.queue[index]
            if symbol < self.tables.nonterminals:
                self.predicted[end * self.predicted_width + (symbol >> 4)] |= 1 << (symbol & 15)
                if self.scratch.takers[symbol] == 1:
                    self.link(symbol, end, first)
        self.link_first[end + 1] = self.links
        self.forget_predictions()
        self.choose_scale(end)
        self.scratch.busy = False

    def add_due(self, origin: int, left: int, value: float) -> int:
        due = self.dues
        if due == len(self.due_next):
            self.due_next = more_integers(self.due_next, 2 * due)
            self.due_left = more_integers(self.due_left, 2 * due)
            self.due_value = more_floats(self.due_value, 2 * due, 0.0)
        self.due_next[due] = self.due_first[origin]
        self.due_left[due] = left
        self.due_value[due] = value
        self.due_first[origin] = due
        self.dues += 1
        self.agenda.push(self.length - origin)
        return 0

    def complete(self, end: int, floor: int, use_links: bool) -> int:
        """Add the cells that end here, from origin `floor` on. Returns their `intact_from`."""
        first, intact_from = self.cells, floor
        for origin, _ in self.arcs[end]:
            if origin >= floor:
                self.agenda.push(self.length - origin)
        while self.agenda.size:
            origin = self.length - self.agenda.pop()
            due = self.due_first[origin]
            self.due_first[origin] = 0
            while due:
                left = self.due_left[due]
                if left < 0:
                    self.add_to_category(~left, self.due_value[due])
                else:
                    row = int(self.due_value[due])
                    self.meet(self.cell_edges[left], self.last_edge(left, end), row)
                due = self.due_next[due]
            cell = self.close_cell(origin, end)
            if cell < 0:
                continue
            row = self.new_row()
            self.write_row(cell, row, False)
            if use_links and self.follow_links(cell, row):
                intact_from = max(intact_from, origin)
            if self.cell_categories[cell] < self.cell_categories[cell + 1]:
                for left in range(self.column_first[origin], self.column_last[origin]):
                    if self.cell_origin[left] < floor:
                        break
                    if self.can_combine(self.cell_edges[left], self.last_edge(left, end), row):
                        self.add_due(self.cell_origin[left], left, row)
        self.erase_rows(first)
        self.dues = 1
        return intact_from

    def last_edge(self, cell: int, end: int) -> int:
        if self.cell_end[cell] == end - 1:
            return self.cell_edges[cell + 1]
        return self.cell_narrow[cell]

    def can_combine(self, first: int, last: int, row: int) -> bool:
        for edge in range(first, last):
            if self.scratch.rows[row + self.edge_slot[edge]] != self.zero:
                return True
        return False

    def predict(self, end: int, first: int) -> None:
        """Queue the symbols that the cells from `first` on await, then their left corners."""
        tables, scratch = self.tables, self.scratch
        for index in range(self.beginners):
            symbol = self.scratch.beginners[index]
            for opener in range(tables.corner_first[symbol], tables.corner_first[symbol + 1]):
                parent = tables.corner_parent[opener]
                scratch.corner_next[opener] = scratch.corner_head[parent]
                scratch.corner_head[parent] = opener + 1
        if end == 0:
            self.await_symbol(self.goal, 0)
            scratch.takers[self.goal] += 1  # Acceptance needs the goal too: no link may skip it.
        for edge in range(self.cell_edges[first], self.edges):
            self.await_symbol(tables.symbol[self.edge_state[edge]], edge)
        done = 0
        while done < self.queued:
            symbol = scratch.queue[done]
            done += 1
            entry = scratch.corner_head[symbol] if symbol < tables.nonterminals else 0
            while entry:
                self.await_symbol(tables.symbol[tables.opener_state[entry - 1]], -entry)
                entry = scratch.corner_next[entry - 1]

    def await_symbol(self, symbol: int, taker: int) -> None:
        scratch = self.scratch
        if not scratch.takers[symbol]:
            scratch.queue[self.queued] = symbol
            self.queued += 1
        scratch.takers[symbol] += 1
        scratch.taker[symbol] = taker

    def forget_predictions(self) -> None:
        scratch = self.scratch
        for index in range(self.queued):
            scratch.takers[scratch.queue[index]] = 0
        self.queued = 0
        for index in range(self.beginners):
            if self.scratch.beginners[index] < self.tables.nonterminals:
                scratch.corner_head[self.scratch.beginners[index]] = 0

    def link(self, symbol: int, end: int, first: int) -> int:
        """Link a symbol with a single taker, if taking it does nothing but complete a rule."""
        tables = self.tables
        taker = self.scratch.taker[symbol]
        if taker >= 0:
            state, weight, length = self.edge_state[taker], self.edge_value[taker], 1
        else:
            state, weight, length = tables.opener_state[~taker], self.weights.opener[~taker], 0
        while tables.child_first[state] < tables.child_first[state + 1]:
            # Only symbols that are always empty may follow.
            child = tables.children[tables.child_first[state]]
            if (
                tables.solid[tables.symbol[child]]
                or tables.child_first[state] + 1 < tables.child_first[state + 1]
                or tables.final_first[state] < tables.final_first[state + 1]
            ):
                return 0
            state, weight = child, self.times(weight, self.weights.empty[tables.symbol[child]])
        top, origin = tables.owner[state], end
        weight = self.times(weight, self.weights.final[tables.final_first[state]])
        if taker >= 0:
            origin = self.cell_origin[self.cell_of_edge(taker, first)]

        last = self.links if origin == end else self.link_first[origin + 1]
        for above in range(self.link_first[origin], last):
            if self.link_symbol[above] == top:
                top, origin = self.link_top[above], self.link_origin[above]
                weight = self.times(weight, self.link_weight[above])
                length += self.link_length[above]
                break
        if length:
            self.add_link(symbol, top, origin, length, weight)
        return 0

    def cell_of_edge(self, edge: int, first: int) -> int:
        last = self.cells
        while first + 1 < last:
            middle = (first + last) >> 1
            if self.cell_edges[middle] <= edge:
                first = middle
            else:
                last = middle
        return first

    def add_link(self, symbol: int, top: int, origin: int, length: int, weight: float) -> int:
        link = self.links
        if link == len(self.link_symbol):
            self.link_symbol = more_integers(self.link_symbol, 2 * link)
            self.link_slot = more_integers(self.link_slot, 2 * link)
            self.link_top = more_integers(self.link_top, 2 * link)
            self.link_origin = more_integers(self.link_origin, 2 * link)
            self.link_length = more_integers(self.link_length, 2 * link)
            self.link_weight = more_floats(self.link_weight, 2 * link, 0.0)
        self.link_symbol[link] = symbol
        self.link_top[link] = top
        self.link_origin[link] = origin
        from_edge = self.scratch.taker[symbol] >= 0
        self.link_slot[link] = self.tables.slot[symbol] if from_edge else -1
        self.link_length[link] = length
        self.link_weight[link] = weight
        self.links += 1
        return 0

    def follow_links(self, cell: int, row: int) -> int:
        """Send a cell's linked categories to their tops instead of its row. Returns how many."""
        origin = self.cell_origin[cell]
        followed = 0
        for link in range(self.link_first[origin], self.link_first[origin + 1]):
            if self.link_length[link] >= SHORTEST_LINK and self.link_slot[link] >= 0:
                value = self.scratch.rows[row + self.link_slot[link]]
                if value != self.zero:
                    self.scratch.rows[row + self.link_slot[link]] = self.zero
                    value = self.times(value, self.link_weight[link])
                    self.add_due(self.link_origin[link], ~self.link_top[link], value)
                    followed += 1
        return followed

    def complete_column(self, origin: int, end: int) -> tuple[int, int]:
        if origin < self.intact_from[end]:
            self.scratch.busy = True
            self.look_ahead([])
            first = self.cells
            self.intact_from[end] = self.complete(end, origin, False)
            self.view_first[end] = first
            self.view_last[end] = self.cells
            self.scratch.busy = False
        return self.view_first[end], self.view_last[end]

    def open_column(self, end: int) -> int:
        """Fill a column again as if anything could come next, in cells that are to be dropped."""
        self.scratch.busy = True
        self.look_ahead(list(range(self.tables.symbols)))
        first = self.cells
        self.complete(end, 0, False)
        return first

    def expected(self, end: int) -> list[int]:
        """All that the textbook's algorithm predicts here, words too, in order of prediction."""
        first = self.open_column(end)
        self.predict(end, first)
        symbols = [self.scratch.queue[index] for index in range(self.queued)]
        self.forget_predictions()
        self.drop_cells(first)
        self.scratch.busy = False
        return symbols

    def size(self) -> float:
        return Forest.size(self) + 28.0 * self.links
