"""The forward and inner probabilities of Earley's items, as the engine has them.

They are totals over every way to an item. With left recursion or a cycle there are infinitely many,
so no running sum over the steps would reach them.
"""

from grammar_core.engine import Chart, Item
from grammar_core.model import Symbol
from grammar_core.steps.edge import Edge
from grammar_core.steps.step import Task

_FEWEST_WORDS = 8
_Cell = dict[tuple[Symbol, tuple[Symbol, ...], int], Item]


class ItemProbabilities:
    """Worked out a cell at a time, and only for the steps that are looked at."""

    def __init__(self, task: Task) -> None:
        self._task = task
        self._cells: dict[tuple[int, int], _Cell] = {}
        self._chart: Chart | None = None
        self._length = 0

    def of(self, edge: Edge) -> Item:
        span = edge.start, edge.end
        if span not in self._cells:
            items = self._reaching(edge.end).items(*span, probabilities=True)
            self._cells[span] = {(item.rule.lhs, item.rule.rhs, item.dot): item for item in items}
        return self._cells[span][edge.rule.lhs, edge.rule.rhs, edge.dot]

    def _reaching(self, end: int) -> Chart:
        """A column does not depend on the words after it, so most of them can wait."""
        if self._chart is None or end > self._length:
            task, self._length = self._task, max(_FEWEST_WORDS, 2 * end)
            self._chart = task.parser.parse(
                task.words[: self._length], algorithm="earley", progress=lambda *_: task.check()
            ).chart
        return self._chart
