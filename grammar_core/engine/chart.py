"""The chart as a textbook shows it: the user's dotted rules, with nothing filtered away."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from grammar_core.engine.item_weights import ItemWeights
from grammar_core.engine.kernels.forest import Forest
from grammar_core.engine.passes import Sums, Task
from grammar_core.engine.plain_chart import Cell as Cell
from grammar_core.engine.plain_chart import Item as Item
from grammar_core.engine.plain_chart import PlainChart
from grammar_core.model import Symbol, SyntagmaError
from grammar_core.model.display import Displayed
from grammar_core.model.lazy import lazy

if TYPE_CHECKING:
    from grammar_core.engine.prefixes import Prefixes
    from grammar_core.engine.written_chart import WrittenChart


class Chart(Displayed):
    """Earley's items, or CKY's table, whose items are the complete ones."""

    def __init__(
        self,
        task: Task,
        inside: Callable[[], Sums[Forest]] | None,
        prefixes: Callable[[], Prefixes],
    ) -> None:
        self.words, self.algorithm = tuple(task.lattice.words), task.compiled.algorithm
        self._task, self._inside, self._numbering = task, inside, task.compiled.numbering
        self._plain = PlainChart(task)
        self._weights = ItemWeights(task, self._plain, prefixes)

    @lazy
    def _written(self) -> WrittenChart:
        from grammar_core.engine.written_chart import WrittenChart

        return WrittenChart(self._task, self._plain)

    def cells(self) -> list[Cell]:
        """The cells that hold anything, by end and then by falling start."""
        return self._written.cells() if self._numbering.helpers else self._plain.cells()

    def items(self, start: int, end: int, *, probabilities: bool = False) -> list[Item]:
        """A cell's items, each after those of the cell that it comes from, as far as can be.

        A rule with a repetition is given as written: `Adj*` is one symbol of its right side.
        """
        if self._numbering.helpers:
            # A grammar with shorthand has no probabilities.
            return self._written.items(start, end)
        found = self._plain.found(start, end)
        items = self._plain.as_items(found, start, end)
        if probabilities and self._inside is not None and items:
            return self._weights.weighed(items, found, self._inside())
        return items

    def inside(self, category: str, start: int, end: int) -> float | None:
        """In CKY's table, the log probability that a category derives these words."""
        if self._inside is None or self._plain.is_earley:
            return None
        if (symbol := self._numbering.ids.get(Symbol(category))) is None:
            raise SyntagmaError(f"The grammar has no category {category}.")
        self._plain.check_span(start, end)
        return self._inside().inside(symbol, start, end)

    def _expanded_items(self, start: int, end: int) -> list[Item]:
        """The items in the grammar's plain rules, with shorthand's helper symbols."""
        return self._plain.as_items(self._plain.found(start, end), start, end)
