"""Earley's algorithm with Stolcke's (1995) forward probabilities.

The *context* of a symbol X at position j is the weight of all derivations from the goal that cover
the first j words, then have X, left unexpanded, and then go on in any way at all. A word's context
is thus the weight of all sentences in which it comes next.

    contexts    a row for each position and one to spare, with a value for each non-terminal
    rest        by state: the weight of all ways to finish its rules, their own weights included
    corners     a program that takes contexts from each non-terminal down to its left corners
"""

from __future__ import annotations

from array import array

from grammar_core.engine.kernels.earley import Earley
from grammar_core.engine.kernels.tables import Steps, new_floats


class Forward(Earley):
    def prepare(self, rest: array[float], corners: Steps) -> None:
        self.rest = rest
        self.corners = corners
        self.contexts = new_floats((self.length + 2) * self.tables.nonterminals, self.zero)
        self.next_words: list[dict[int, float]] = []

    def fill(self, end: int) -> None:
        Earley.fill(self, end)
        self.next_words.append(self.weigh(end, self.column_first[end], end, self.lookahead[end]))

    def weigh(self, end: int, first: int, row: int, words: list[int]) -> dict[int, float]:
        """Fill a row of contexts from the cells from `first` on, and give those of the words."""
        tables, contexts, steps = self.tables, self.contexts, self.corners
        width = tables.nonterminals
        here = row * width
        for symbol in range(width):
            contexts[here + symbol] = self.one if end == 0 and symbol == self.goal else self.zero
        found = dict.fromkeys(words, self.zero)

        for cell in range(first, self.cells):
            above = self.cell_origin[cell] * width
            for edge in range(self.cell_edges[cell], self.cell_edges[cell + 1]):
                state = self.edge_state[edge]
                value = self.times(contexts[above + tables.owner[state]], self.edge_value[edge])
                value = self.times(value, self.rest[state])
                symbol = tables.symbol[state]
                if symbol < width:
                    contexts[here + symbol] = self.plus(contexts[here + symbol], value)
                else:
                    found[symbol] = self.plus(found[symbol], value)

        for step in range(len(steps.weight)):
            source, target = here + steps.source[step], here + steps.target[step]
            value = self.times(contexts[source], steps.weight[step])
            contexts[target] = value if source == target else self.plus(contexts[target], value)

        for symbol in words:
            for opener in range(tables.opener_first[symbol], tables.opener_first[symbol + 1]):
                state = tables.opener_state[opener]
                value = self.times(contexts[here + tables.owner[state]], self.rest[state])
                value = self.times(value, self.weights.opener[opener])
                found[symbol] = self.plus(found[symbol], value)
        return found

    def all_contexts(self, end: int) -> dict[int, float]:
        """The context of every symbol at a position, whatever word comes next."""
        width, spare = self.tables.nonterminals, self.length + 1
        first = self.open_column(end)
        found = self.weigh(end, first, spare, list(range(width, self.tables.symbols)))
        self.drop_cells(first)
        self.scratch.busy = False
        for symbol in range(width):
            found[symbol] = self.contexts[spare * width + symbol]
        return found
