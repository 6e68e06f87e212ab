"""CKY over just the parses that have some constituents and lack others.

No cell crosses a required span, and nothing but a category continues from one. In the cells that a
demand is about, narrowing.py takes the place of the unit graph.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from grammar_core.engine.kernels.cky import Cky
from grammar_core.engine.kernels.outside import Outside
from grammar_core.engine.kernels.tables import Scratch, Steps, Tables, Weights

if TYPE_CHECKING:
    from array import array

    from grammar_core.engine.lattice import Lattice
    from grammar_core.engine.narrowing import Chains, Narrowing


class Sieve(Outside):
    def __init__(
        self,
        tables: Tables,
        weights: Weights,
        scratch: Scratch,
        lattice: Lattice,
        narrowing: Narrowing,
    ) -> None:
        Cky.__init__(self, tables, weights, scratch, lattice)
        self.narrowing = narrowing
        self.arcs = narrowing.arcs(lattice)
        self.chains: dict[tuple[int, int], Chains] = {}

    def close_cell(self, origin: int, end: int) -> int:
        if self.narrowing.crosses(origin, end):
            self.meeting_end = 0
            return -1
        if (origin, end) not in self.narrowing.demands:
            return Cky.close_cell(self, origin, end)
        self.combine()
        self.skip_empties()
        self.finish_rules()
        bottoms = self.take_categories()
        for start, word in self.arcs[end]:
            if start == origin:
                bottoms[word] = self.word_value(origin, end)
        chains = self.narrowing.chains(origin, end, bottoms, self.weights.encoded)
        self.chains[origin, end] = chains
        self.follow(chains.steps, chains.inside, False)
        if chains.required:
            self.shut()
            self.scratch.busy = True
        first = self.categories
        self.add_categories(self.owing(origin, end, chains.required))
        self.open_rules(first, self.categories, origin, False)
        return self.add_cell(origin, end, self.store_edges())

    def take_categories(self) -> dict[int, float]:
        tables, agenda, values = self.tables, self.scratch.components, self.scratch.category_value
        taken = {}
        while agenda.size:
            component = agenda.pop()
            for entry in range(tables.member_first[component], tables.member_first[component + 1]):
                if values[tables.members[entry]] != self.zero:
                    taken[tables.members[entry]] = values[tables.members[entry]]
                    values[tables.members[entry]] = self.zero
        return taken

    def add_categories(self, values: dict[int, float]) -> int:
        for symbol in values:
            self.add_category(symbol, self.times(values[symbol], self.one))
        return 0

    def follow(self, steps: Steps, values: array[float], backwards: bool) -> None:
        count = len(steps.source)
        for index in range(count):
            step = count - 1 - index if backwards else index
            source, target = steps.source[step], steps.target[step]
            if backwards:
                source, target = target, source
                flow = self.product(values[source], steps.weight[step])
            else:
                flow = self.times(values[source], steps.weight[step])
            values[target] = flow if source == target else self.plus(values[target], flow)

    def owing(self, origin: int, end: int, owed: int) -> dict[int, float]:
        """Each symbol's value, of the derivations that have at least these required categories."""
        chains = self.chains[origin, end]
        values: dict[int, float] = {}
        for (symbol, met), value in zip(chains.links, chains.inside, strict=True):
            if met & owed == owed and value != self.zero:
                values[symbol] = self.plus(values.get(symbol, self.zero), value)
        return values

    def states_owing(self, origin: int, end: int, owed: int) -> dict[int, float]:
        """The same for each state."""
        self.scratch.busy = True
        if not owed:
            self.rejoin(origin, end)
        first = self.categories
        self.add_categories(self.owing(origin, end, owed))
        self.open_rules(first, self.categories, origin, True)
        self.categories = first
        return self.take_states()

    def has_chains(self, cell: int) -> bool:
        return (self.cell_origin[cell], self.cell_end[cell]) in self.chains

    def pull_units(self, cell: int) -> int:
        if not self.has_chains(cell):
            return Outside.pull_units(self, cell)
        chains = self.chains[self.cell_origin[cell], self.cell_end[cell]]
        for entry in range(self.cell_categories[cell], self.cell_categories[cell + 1]):
            top = chains.links[self.category_symbol[entry], chains.required]
            chains.outside[top] = self.category_outside[entry]
            self.category_outside[entry] = self.zero
        self.follow(chains.steps, chains.outside, True)
        for symbol, link in chains.bottoms.items():
            if symbol < self.tables.nonterminals:
                self.scratch.category_value[symbol] = chains.outside[link]
        if chains.required:
            self.forget_edges(cell)
        return 0

    def expectations(self) -> list[tuple[int, int, int, float]]:
        """A constituent over the span of a demand may be listed in several parts."""
        found = Outside.expectations(self)
        for (origin, end), chains in self.chains.items():
            for (symbol, _), link in chains.links.items():
                value = self.product(chains.inside[link], chains.outside[link])
                if value != self.zero and symbol < self.tables.nonterminals:
                    found.append((symbol, origin, end, value))
        return found
