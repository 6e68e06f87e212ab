"""A chart's storage, and the arithmetic of its values.

A cell belongs to a span. It holds *categories*, the symbols that cover the span, and *edges*. An
edge is a trie state that one more symbol would reach, with the value of the prefix found so far.
No derivations are stored: cells.py works them out again when they are asked for.

By cell, in the order of filling: column after column, and in a column by falling origin
    cell_origin, cell_end
    cell_categories   its first entry of category_symbol and category_value
    cell_edges        its first entry of edge_state, edge_slot and edge_value
    cell_narrow       from here on, its edges wait for symbols that cover just one word
    cell_next         the next cell with this origin that has wide edges, or -1
By position
    column_first, column_last    the cells that end here
    origin_first, origin_last, origin_length    the list that cell_next links

Modes of arithmetic
    BEST      maximum and sum of log weights
    SUM       sum and product. Each word is scaled by a power of two to keep values near 1; a value
              that strays far enough to risk underflow sets `out_of_range`, and the result is void.
    LOG_SUM   the same on logarithms: slower, but with no such risk
    RESIDUE   sum and product modulo a number below 2**50; the modulus stands for residue 0
"""

from __future__ import annotations

import math

from grammar_core.engine.kernels.tables import (
    Scratch,
    Weights,
    more_floats,
    more_integers,
    new_floats,
    new_integers,
)

BEST, SUM, LOG_SUM, RESIDUE = 0, 1, 2, 3
MODES = {"best": BEST, "sum": SUM, "log sum": LOG_SUM, "residue": RESIDUE}
INFINITY = math.inf
# Fresh memory is slow to touch, so up to 12 MB of room for edges goes on to the next chart.
MOST_KEPT_EDGES = 750_000


class Store:
    def __init__(self, weights: Weights, scratch: Scratch, length: int) -> None:
        self.weights = weights
        self.scratch = scratch
        self.mode = weights.mode
        self.zero = weights.zero
        self.one = weights.one
        self.out_of_range = False
        self.length = length

        self.cells = 0
        capacity = 4 * length + 16
        self.cell_origin = new_integers(capacity)
        self.cell_end = new_integers(capacity)
        self.cell_categories = new_integers(capacity)
        self.cell_edges = new_integers(capacity)
        self.cell_narrow = new_integers(capacity)
        self.cell_next = new_integers(capacity)
        self.categories = 0
        self.category_symbol = new_integers(2048)
        self.category_value = new_floats(2048, 0.0)
        self.edges = 0
        self.edge_state = self.scratch.edge_state
        self.edge_slot = self.scratch.edge_slot
        self.edge_value = self.scratch.edge_value

        self.column_first = new_integers(length + 1)
        self.column_last = new_integers(length + 1)
        self.origin_first = new_integers(length + 1)
        self.origin_last = new_integers(length + 1)
        self.origin_length = new_integers(length + 1)

    def plus(self, a: float, b: float) -> float:
        if self.mode == BEST:
            return a if a > b else b
        if self.mode == SUM:
            return a + b
        if self.mode == RESIDUE:
            return a + b - self.weights.modulus if a + b > self.weights.modulus else a + b
        if a < b:
            a, b = b, a
        if b == self.zero or a == INFINITY:
            return a
        return a + math.log1p(math.exp(b - a))

    def times(self, a: float, b: float) -> float:
        if a == self.zero or b == self.zero:
            return self.zero
        if self.mode == SUM:
            self.check_range(a * b)
            return a * b
        if self.mode == RESIDUE:
            # The quotient is off by one at most, so the remainder survives 64-bit wrap-around.
            modulus = self.weights.modulus
            left, right, quotient = int(a), int(b), int(a * b / modulus)
            remainder = left * right - quotient * modulus
            return (remainder + 2 * modulus - 1) % modulus + 1
        return a + b

    def check_range(self, value: float) -> None:
        """Two values in range and a weight within 1e±51 multiply without under- or overflow."""
        if value < 1e-120 or 1e120 < value < INFINITY:
            self.out_of_range = True

    def size(self) -> float:
        """The bytes in use."""
        return 24.0 * self.cells + 12.0 * self.categories + 16.0 * self.edges

    def add_category(self, symbol: int, value: float) -> int:
        if self.categories == len(self.category_symbol):
            capacity = self.categories + self.categories // 2
            self.category_symbol = more_integers(self.category_symbol, capacity)
            self.category_value = more_floats(self.category_value, capacity, 0.0)
        self.category_symbol[self.categories] = symbol
        self.category_value[self.categories] = value
        self.categories += 1
        return 0

    def reserve_edges(self, count: int) -> int:
        if self.edges + count > len(self.edge_state):
            capacity = count + self.edges + self.edges // 2
            self.edge_state = more_integers(self.edge_state, capacity)
            self.edge_slot = more_integers(self.edge_slot, capacity)
            self.edge_value = more_floats(self.edge_value, capacity, 0.0)
            if capacity <= MOST_KEPT_EDGES:
                self.scratch.edge_state = self.edge_state
                self.scratch.edge_slot = self.edge_slot
                self.scratch.edge_value = self.edge_value
        return 0

    def add_cell(self, origin: int, end: int, narrow: int) -> int:
        """Make a cell of the categories and edges added since the last one."""
        cell = self.cells
        if cell + 2 > len(self.cell_origin):
            capacity = cell + cell // 2
            self.cell_origin = more_integers(self.cell_origin, capacity)
            self.cell_end = more_integers(self.cell_end, capacity)
            self.cell_categories = more_integers(self.cell_categories, capacity)
            self.cell_edges = more_integers(self.cell_edges, capacity)
            self.cell_narrow = more_integers(self.cell_narrow, capacity)
            self.cell_next = more_integers(self.cell_next, capacity)
        self.cell_origin[cell] = origin
        self.cell_end[cell] = end
        self.cell_narrow[cell] = narrow
        self.cell_next[cell] = -1
        self.cell_categories[cell + 1] = self.categories
        self.cell_edges[cell + 1] = self.edges
        self.cells += 1
        return cell

    def add_column(self, end: int, first: int) -> None:
        """Make a column of the cells from `first` on."""
        self.column_first[end] = first
        self.column_last[end] = self.cells
        for cell in range(first, self.cells):
            if self.cell_narrow[cell] > self.cell_edges[cell]:
                origin = self.cell_origin[cell]
                if self.origin_length[origin]:
                    self.cell_next[self.origin_last[origin]] = cell
                else:
                    self.origin_first[origin] = cell
                self.origin_last[origin] = cell
                self.origin_length[origin] += 1

    def drop_cells(self, first: int) -> None:
        self.cells = first
        self.categories = self.cell_categories[first]
        self.edges = self.cell_edges[first]

    def find_cell(self, origin: int, first: int, last: int) -> int:
        """The cell with this origin among those of one column, or -1."""
        while first < last:
            middle = (first + last) >> 1
            if self.cell_origin[middle] == origin:
                return middle
            if self.cell_origin[middle] > origin:
                first = middle + 1
            else:
                last = middle
        return -1

    def find_category(self, symbol: int, cell: int) -> float:
        if cell >= 0:
            for entry in range(self.cell_categories[cell], self.cell_categories[cell + 1]):
                if self.category_symbol[entry] == symbol:
                    return self.category_value[entry]
        return self.zero
