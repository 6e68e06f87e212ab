"""A chart's cells and items in the grammar's plain rules, read back from a kernel.

The kernels drop what the next word cannot continue, and Earley's predicts only what it can begin.
Reopening a cell, or a column, brings all that back.
"""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from grammar_core.engine.kernels.earley import Earley
from grammar_core.engine.kernels.forest import Forest
from grammar_core.engine.passes import Pass, Task
from grammar_core.model import LimitExceeded, Rule, Symbol
from grammar_core.model.lazy import lazy

MOST_CELLS = 50_000


class Cell(NamedTuple):
    start: int
    end: int
    symbols: tuple[str, ...]
    """The non-terminals that are complete over these words, sorted."""


class Item(NamedTuple):
    """A dotted rule over the words from `start` to `end`."""

    rule: Rule
    dot: int
    start: int
    end: int
    operation: Literal["predict", "scan", "complete"]
    log_forward: float | None = None
    """The probability of all sentences that begin with the words up to `end` and use this item."""
    log_inner: float | None = None
    """The probability of the rule, and of what stands before the dot covering these words."""

    def __str__(self) -> str:
        symbols = [str(symbol) for symbol in self.rule.rhs]
        return " ".join([self.rule.lhs.name, "->", *symbols[: self.dot], ".", *symbols[self.dot :]])


class PlainChart:
    """Its items have shorthand's helper symbols, and no probabilities."""

    def __init__(self, task: Task) -> None:
        self._task = task
        self._numbering, self._trie = task.compiled.numbering, task.compiled.trie
        self.is_earley = task.compiled.algorithm == "earley"
        self._predictions: dict[int, list[int]] = {}

    @lazy
    def filled(self) -> Pass[Forest]:
        return self._task.run(self._task.compiled.ranking(None)[1])

    def cells(self) -> list[Cell]:
        kernel, task, nullable = self.filled.kernel, self._task, self._numbering.nullable
        cells = []
        for end in range(task.length + 1):
            if task.progress is not None:
                task.progress(end, task.length)
            if predicted := self.predicted(end):
                empties = [symbol for symbol in predicted if symbol in nullable]
                cells.append(Cell(end, end, self._names(empties)))
            for start in kernel.origins(end):
                found = kernel.symbols(start, end)
                names = self._names(found)
                # A cell may hold a word and nothing else.
                if names or (self.is_earley and (not found or kernel.states(start, end))):
                    cells.append(Cell(start, end, names))
            check_size(len(cells))
        return cells

    def check_span(self, start: int, end: int) -> None:
        if not 0 <= start <= end <= self._task.length:
            raise IndexError(f"The sentence has no span from {start} to {end}.")

    def found(self, start: int, end: int) -> list[tuple[int, int, int]]:
        self.check_span(start, end)
        return list(self._empty_items(end) if start == end else self._spanning_items(start, end))

    def as_items(self, found: list[tuple[int, int, int]], start: int, end: int) -> list[Item]:
        items = []
        for number, dot, _ in found:
            rule = self._numbering.rules[number]
            items.append(Item(rule, dot, start, end, operation(rule.rhs[dot - 1] if dot else None)))
        return items

    def _names(self, symbols: list[int]) -> tuple[str, ...]:
        numbering = self._numbering
        own = (s for s in symbols if s < numbering.nonterminals and s not in numbering.helpers)
        return tuple(sorted(numbering.symbols[symbol].name for symbol in own))

    @lazy
    def rules_of(self) -> dict[int, list[int]]:
        rules: dict[int, list[int]] = {}
        for rule, lhs in enumerate(self._numbering.lhs):
            rules.setdefault(lhs, []).append(rule)
        return rules

    def predicted(self, position: int) -> list[int]:
        if position not in self._predictions:
            kernel = self.filled.kernel
            if isinstance(kernel, Earley):
                symbols = [s for s in kernel.expected(position) if s in self.rules_of]
            else:
                symbols = [] if self._task.length else sorted(self._numbering.nullable)
            self._predictions[position] = symbols
        return self._predictions[position]

    def _empty_items(self, position: int) -> Iterator[tuple[int, int, int]]:
        """(rule, dot, -1), in the order in which the predictor meets them."""
        numbering = self._numbering
        predicted = self.predicted(position)
        for symbol in predicted:
            for rule in self.rules_of[symbol]:
                for dot in range(numbering.nullable_prefix(rule) + 1):
                    if self.is_earley or dot == len(numbering.rhs[rule]):
                        yield rule, dot, -1

    def _spanning_items(self, start: int, end: int) -> list[tuple[int, int, int]]:
        """(rule, dot, state): scans, then the complete items from the bottom up, then the rest."""
        trie, numbering, kernel = self._trie, self._numbering, self.filled.kernel
        rules = trie.rules_through if self.is_earley else trie.rules_ending_in
        found = []
        for state in kernel.states(start, end):
            dot = trie.depth(state)
            found += [(rule, dot, state) for rule in rules(state)]

        def order(item: tuple[int, int, int]) -> tuple[bool, bool, int, int, int]:
            rule, dot, state = item
            is_open = dot < len(numbering.rhs[rule])
            height = 0 if is_open else numbering.component[numbering.lhs[rule]]
            return trie.symbol[state] < numbering.nonterminals, is_open, height, rule, dot

        return sorted(found, key=order)


def operation(last: Symbol | None) -> Literal["predict", "scan", "complete"]:
    """What makes an item, by the symbol that it matched last."""
    return "predict" if last is None else "scan" if last.is_word else "complete"


def check_size(cells: int) -> None:
    if cells > MOST_CELLS:
        raise LimitExceeded(f"The chart has over {MOST_CELLS:,} cells: too many to show.")
