"""A chart's cells and items for a grammar with repetitions, which show as they were written."""

from collections.abc import Iterable
from functools import reduce
from operator import or_

from grammar_core.engine.passes import Task
from grammar_core.engine.plain_chart import Cell, Item, PlainChart, check_size, operation
from grammar_core.engine.written_items import Dotted, Ends, WrittenItems, positions
from grammar_core.model import Rule, Symbol
from grammar_core.model.lazy import lazy


class WrittenChart:
    def __init__(self, task: Task, plain: PlainChart) -> None:
        self._task, self._plain, self._numbering = task, plain, task.compiled.numbering
        self._written = WrittenItems(self._numbering)
        self._beginnings: dict[int, dict[Dotted, int]] = {}

    def cells(self) -> list[Cell]:
        cells = self._plain.cells()
        if not self._plain.is_earley:
            return cells
        kept = {
            (start, end): symbols
            for start, end, symbols in cells
            if symbols
            or not all(self._written.replaces(r) for r, _, _ in self._plain.found(start, end))
        }
        for start in range(self._task.length + 1):
            for end in positions(reduce(or_, self._written_from(start).values(), 0)):
                kept.setdefault((start, end), ())
            check_size(len(kept))
        cells = [Cell(start, end, symbols) for (start, end), symbols in kept.items()]
        return sorted(cells, key=lambda cell: (cell.end, -cell.start))

    def items(self, start: int, end: int) -> list[Item]:
        found = self._plain.found(start, end)
        found = [each for each in found if not self._written.replaces(each[0])]
        items = [
            i._replace(rule=self._written.elided(i.rule))
            for i in self._plain.as_items(found, start, end)
        ]
        items += self._written_items(start, end)
        if start == end:
            return items
        return sorted(items, key=self._order)

    def _order(self, item: Item) -> tuple[bool, bool, int]:
        is_open = item.dot < len(item.rule.rhs)
        height = 0 if is_open else self._numbering.component[self._numbering.ids[item.rule.lhs]]
        return item.operation != "scan", is_open, height

    @lazy
    def _ends(self) -> Ends:
        kernel, task, numbering = self._plain.filled.kernel, self._task, self._numbering
        ends: dict[int, dict[Symbol, int]] = {}
        for end in range(task.length + 1):
            if task.progress is not None:
                task.progress(end, task.length)
            for start in kernel.origins(end):
                onward = ends.setdefault(start, {})
                for number in kernel.symbols(start, end):
                    if number not in numbering.helpers:
                        symbol = numbering.symbols[number]
                        onward[symbol] = onward.get(symbol, 0) | 1 << end
        return ends

    def _written_from(self, start: int) -> dict[Dotted, int]:
        if start not in self._beginnings:
            if self._task.progress is not None:
                self._task.progress(start, self._task.length)
            categories = (
                self._plain.predicted(start) if self._plain.is_earley else self._plain.rules_of
            )
            self._beginnings[start] = self._written.beginning(start, categories, self._ends)
        return self._beginnings[start]

    def _written_items(self, start: int, end: int) -> Iterable[Item]:
        items: dict[tuple[Rule, int], Item] = {}
        if self._plain.is_earley or start < end or not self._task.length:
            for (rule, dot, last), reached in self._written_from(start).items():
                if reached >> end & 1 and (self._plain.is_earley or dot == len(rule.rhs)):
                    items.setdefault((rule, dot), Item(rule, dot, start, end, operation(last)))
        return items.values()
