"""CKY (Kasami 1965; Younger 1967) on the rules as written: the trie stands in for binarisation."""

from __future__ import annotations

from typing import TYPE_CHECKING

from grammar_core.engine.kernels.forest import Forest
from grammar_core.engine.kernels.tables import Scratch, Tables, Weights, new_integers

if TYPE_CHECKING:
    from grammar_core.engine.lattice import Lattice


class Cky(Forest):
    """`row_at[k]` is the row of the cell from k to the column being filled, or -1."""

    def __init__(
        self, tables: Tables, weights: Weights, scratch: Scratch, lattice: Lattice
    ) -> None:
        Forest.__init__(self, tables, weights, scratch, lattice)
        self.row_at = new_integers(self.length + 1)

    def fill(self, end: int) -> None:
        if end == 0:
            return
        self.scratch.busy = True
        self.look_ahead(self.lookahead[end])
        first = self.cells
        adjacent = self.column_first[end - 1]
        for origin in range(end - 1, -1, -1):
            left = self.origin_first[origin] if self.origin_length[origin] else -1
            while left >= 0:
                row = self.row_at[self.cell_end[left]]
                if row >= 0:
                    self.meet(self.cell_edges[left], self.cell_narrow[left], row)
                left = self.cell_next[left]
            if adjacent < self.column_last[end - 1] and self.cell_origin[adjacent] == origin:
                row = self.row_at[end - 1]
                if row >= 0:
                    self.meet(self.cell_narrow[adjacent], self.cell_edges[adjacent + 1], row)
                adjacent += 1

            self.row_at[origin] = -1
            if self.meeting_end or end - origin <= self.widest_arc:
                cell = self.close_cell(origin, end)
                if cell >= 0:
                    self.row_at[origin] = self.new_row()
                    self.write_row(cell, self.row_at[origin], False)
        self.erase_rows(first)
        self.add_column(end, first)
        self.choose_scale(end)
        self.scratch.busy = False
