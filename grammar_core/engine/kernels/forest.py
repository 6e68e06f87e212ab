"""Reading a filled chart as a packed forest: the ways to make an item are worked out on demand."""

from __future__ import annotations

from grammar_core.engine.kernels.cells import Cells

Candidate = tuple[float, int, int, int]
"""(cost, rule or split point, 0, 0): the best derivation by one choice. See derivations.py."""


class Forest(Cells):
    def fill(self, end: int) -> None:
        """Fill the column of the spans that end here. The columns before it must be filled."""
        raise NotImplementedError

    def complete_column(self, origin: int, end: int) -> tuple[int, int]:
        """Cells that end here, with no category missing from those at or after `origin`."""
        return self.column_first[end], self.column_last[end]

    def cell_over(self, origin: int, end: int) -> int:
        first, last = self.complete_column(origin, end)
        return self.find_cell(origin, first, last)

    def origins(self, end: int) -> list[int]:
        first, last = self.complete_column(0, end)
        return [self.cell_origin[cell] for cell in range(first, last)]

    def symbols(self, origin: int, end: int) -> list[int]:
        """The words and categories over a span, each after those it can be made of."""
        cell = self.cell_over(origin, end)
        if cell < 0:
            return []
        first, last = self.cell_categories[cell], self.cell_categories[cell + 1]
        return [self.category_symbol[entry] for entry in range(first, last)]

    def value(self, symbol: int, origin: int, end: int) -> float:
        if origin < end:
            return self.find_category(symbol, self.cell_over(origin, end))
        return self.weights.empty[symbol] if symbol < self.tables.nonterminals else self.zero

    def meetings(self, origin: int, end: int) -> list[tuple[int, int, int]]:
        """The splits of a span: the left cell's first and last edge that may fit, the right cell.

        Walks the shorter of the origin's list and the end's column. One of the two is short in a
        left- or a right-recursive list, which keeps reading its tree linear.
        """
        first, last = self.complete_column(origin, end)
        found = []
        if self.origin_length[origin] < last - first:
            left = self.origin_first[origin] if self.origin_length[origin] else -1
            while left >= 0 and self.cell_end[left] < end - 1:
                right = self.find_cell(self.cell_end[left], first, last)
                if right >= 0:
                    found.append((self.cell_edges[left], self.cell_narrow[left], right))
                left = self.cell_next[left]
            # The list lacks cells with only narrow edges, which fit just before the last word.
            last = first + 1 if self.cell_origin[first] == end - 1 else first
        for right in range(first, last):
            split = self.cell_origin[right]
            if split <= origin:
                break
            left = self.find_cell(origin, self.column_first[split], self.column_last[split])
            if left >= 0:
                stop = self.cell_edges[left + 1] if split == end - 1 else self.cell_narrow[left]
                found.append((self.cell_edges[left], stop, right))
        return found

    def rejoin(self, origin: int, end: int) -> int:
        """Put the states that join two pieces of a span back into the scratch space."""
        meetings = self.meetings(origin, end)
        self.scratch.busy = True
        for first, last, right in meetings:
            self.write_row(right, 0, False)
            self.meet(first, last, 0)
            self.combine()
            self.write_row(right, 0, True)
        self.skip_empties()
        return 0

    def reopen(self, origin: int, end: int) -> int:
        """The same for every state over the span."""
        cell = self.cell_over(origin, end)
        self.rejoin(origin, end)
        if cell >= 0:
            first, last = self.cell_categories[cell], self.cell_categories[cell + 1]
            self.open_rules(first, last, origin, True)
        return 0

    def shut(self) -> None:
        for index in range(self.touched):
            self.scratch.state_value[self.scratch.touched[index]] = self.zero
        self.touched = 0
        self.scratch.busy = False

    def states(self, origin: int, end: int) -> dict[int, float]:
        self.reopen(origin, end)
        return self.take_states()

    def take_states(self) -> dict[int, float]:
        values = {}
        for index in range(self.touched):
            state = self.scratch.touched[index]
            values[state] = self.scratch.state_value[state]
        self.shut()
        return values

    def rules(self, symbol: int, origin: int, end: int, best_only: bool) -> list[Candidate]:
        """The rules that make a category over some words, or some that include the best of them.

        For mode BEST.
        """
        self.reopen(origin, end)
        tables, scratch = self.tables, self.scratch
        found = []
        bar = self.zero
        for index in range(self.touched):
            state = scratch.touched[index]
            for final in range(tables.final_first[state], tables.final_first[state + 1]):
                if tables.final_lhs[final] == symbol:
                    score = scratch.state_value[state] + self.weights.final[final]
                    if score > self.zero and score >= bar:
                        found.append((-score, tables.final_rule[final], 0, 0))
                        bar = score if best_only else bar
        self.shut()
        return found

    def splits(self, state: int, origin: int, end: int) -> list[Candidate]:
        """The places strictly inside a span where a state's last symbol begins. For mode BEST."""
        symbol = self.tables.symbol[state]
        found = []
        for first, last, right in self.meetings(origin, end):
            value = self.find_category(symbol, right)
            for edge in range(first, last if value > self.zero else first):
                if self.edge_state[edge] == state:
                    found.append((-value - self.edge_value[edge], self.cell_origin[right], 0, 0))
                    break
        return found
