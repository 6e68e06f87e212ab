"""Earley's algorithm (1970), with the forward and inner probabilities of Stolcke (1995).

    predict     A -> α • B β, i-k                       gives  B -> • γ, k-k
    scan        A -> α • 'w' β, i-k and 'w' over k-j    gives  A -> α 'w' • β, i-j
    complete    A -> α • B β, i-k and B -> γ •, k-j     gives  A -> α B • β, i-j

Each pair of items is completed once, by whichever of the two is taken up later. An item that waits
for a category thus also meets the empty ones that were finished before it.
"""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from grammar_core.model import Rule, Symbol
from grammar_core.steps.edge import Added, Edge, Edges
from grammar_core.steps.item_probabilities import ItemProbabilities
from grammar_core.steps.repetition import spelled_out
from grammar_core.steps.step import Ending, Step, Steps, Task


class EarleyState(NamedTuple):
    item: Edge
    new: bool
    """If not, the chart had the item, and these sources are one more way to it."""
    sources: tuple[Edge, ...]
    """The item that predicts or scans; or the waiting item and the complete one."""
    alike: Sequence[Rule]
    """The category's other rules that begin with a word that is not next. They are predicted along
    with the item, since a lexicon would otherwise take a step for each word at each position."""
    probabilities: ItemProbabilities | None


def steps(task: Task) -> Steps:
    return _Earley(task).run()


class _Earley:
    def __init__(self, task: Task) -> None:
        self._task, self._chart = task, Edges(task)
        self._columns: list[list[Edge]] = [[] for _ in range(len(task.words) + 1)]
        self._waiting: dict[tuple[Symbol, int], list[Edge]] = {(task.start, 0): []}
        self._empty: dict[tuple[Symbol, int], list[Edge]] = {}
        self._probabilities = ItemProbabilities(task) if task.grammar.is_probabilistic else None

    def run(self) -> Steps:
        yield from self._predict(self._task.start, 0, ())
        for column in self._columns:
            self._task.check()
            # The column grows while it is read.
            for item in column:
                symbol = item.awaited
                if symbol is None:
                    yield from self._complete(item)
                elif not symbol.is_word:
                    yield from self._wait(item, symbol)
                elif (end := self._task.terminals[item.end].get(symbol)) is not None:
                    yield from self._add("scan", self._chart.advance(item, end), (item,))
        if self._columns[-1] or not self._columns[0]:
            return None
        last = max(position for position, column in enumerate(self._columns) if column)
        return Ending(
            "exhausted",
            f'No item of column {last} can scan "{self._task.words[last]}", '
            "so the chart ends there and the sentence has no parse.",
        )

    def _wait(self, item: Edge, symbol: Symbol) -> Iterator[Step[EarleyState]]:
        key = symbol, item.end
        if key not in self._waiting:
            self._waiting[key] = []
            yield from self._predict(symbol, item.end, (item,))
        self._waiting[key].append(item)
        for complete in self._empty.get(key, ()):
            yield from self._advance(item, complete)

    def _predict(
        self, symbol: Symbol, position: int, sources: tuple[Edge, ...]
    ) -> Iterator[Step[EarleyState]]:
        begin = partial(self._chart.begin, dot=0, start=position, end=position)
        coming, idle = self._task.terminals[position], []
        for rule in self._task.alternatives.get(symbol, ()):
            if rule.rhs and rule.rhs[0].is_word and rule.rhs[0] not in coming:
                idle.append(rule)
            else:
                yield from self._add("predict", begin(rule), sources)
        if idle:
            yield from self._add("predict", begin(idle[0]), sources, idle[1:])

    def _complete(self, complete: Edge) -> Iterator[Step[EarleyState]]:
        key = complete.rule.lhs, complete.start
        if complete.start == complete.end:
            self._empty.setdefault(key, []).append(complete)
        for item in self._waiting[key]:
            yield from self._advance(item, complete)

    def _advance(self, item: Edge, complete: Edge) -> Iterator[Step[EarleyState]]:
        return self._add("complete", self._chart.advance(item, complete.end), (item, complete))

    def _add(
        self,
        action: str,
        added: list[Added],
        sources: tuple[Edge, ...],
        others: Sequence[Rule] = (),
    ) -> Iterator[Step[EarleyState]]:
        task = self._task
        if helpers := task.grammar.helpers:
            others = [spelled_out(rule, helpers, ()) for rule in others]
        for item, new in added:
            if new:
                self._columns[item.end].append(item)
            covered = item.rule.lhs, item.start, item.end
            success = item.awaited is None and covered == (task.start, 0, len(task.words))
            state = EarleyState(item, new, sources, others, self._probabilities)
            yield Step(action, partial(_message, action, state, success), state, item.rule, success)


def _message(action: str, state: EarleyState, success: bool) -> str:
    item, sources = state.item, state.sources
    if action == "predict":
        more = len(state.alike)
        what = str(item)
        if more:
            what += f" and {more:,} more {'rule' if more == 1 else 'rules'} for other words"
        lhs = item.rule.lhs
        why = f"{sources[0]} needs {lhs} there" if sources else f"{lhs} is the start symbol"
        text = f"Predict {what} at {item.end}, because {why}"
    elif action == "scan":
        text = f"Scan {sources[0].awaited}: it comes next, so the dot moves over it in {item}"
    else:
        waiting, complete = sources
        text = (
            f"Complete {complete.rule.lhs} over {complete.start}–{complete.end}: "
            f"{waiting} was waiting for it, and becomes {item}"
        )
    if not state.new:
        text += f", a further way to item {item.number}"
    return text + (", which covers the whole sentence." if success else ".")
