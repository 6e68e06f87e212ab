"""The chart as a textbook shows it: the user's dotted rules, with nothing filtered away.

The kernels drop what the next word cannot continue, and Earley's predicts only what it can begin.
Reopening a cell, or a column, brings all that back.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Literal, NamedTuple

from grammar_core.analysis.semiring import Viterbi
from grammar_core.engine.kernels.earley import Earley
from grammar_core.engine.kernels.forest import Forest
from grammar_core.engine.passes import Pass, Sums, Task
from grammar_core.model import LimitExceeded, Rule
from grammar_core.model.lazy import lazy
from grammar_core.model.probability import logarithm

if TYPE_CHECKING:
    from grammar_core.engine.prefixes import Prefixes

MOST_CELLS = 50_000
_LOGARITHMS = Viterbi()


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


class Chart:
    """Earley's items, or CKY's table, whose items are the complete ones."""

    def __init__(
        self,
        task: Task,
        inside: Callable[[], Sums[Forest]] | None,
        prefixes: Callable[[], Prefixes],
    ) -> None:
        self._task, self._inside, self._prefixes = task, inside, prefixes
        self._numbering, self._trie = task.compiled.numbering, task.compiled.trie
        self._is_earley = task.compiled.algorithm == "earley"
        self._predictions: dict[int, list[int]] = {}
        self._contexts: dict[int, dict[int, float]] = {}

    @lazy
    def _pass(self) -> Pass[Forest]:
        return self._task.run(self._task.compiled.ranking(None)[1])

    def cells(self) -> list[Cell]:
        """The cells that hold anything, by end and then by falling start."""
        kernel, task, nullable = self._pass.kernel, self._task, self._numbering.nullable
        cells = []
        for end in range(task.length + 1):
            if task.progress is not None:
                task.progress(end, task.length)
            if predicted := self._predicted(end):
                empties = [symbol for symbol in predicted if symbol in nullable]
                cells.append(Cell(end, end, self._names(empties)))
            for start in kernel.origins(end):
                found = kernel.symbols(start, end)
                names = self._names(found)
                # A cell may hold a word and nothing else.
                if names or (self._is_earley and (not found or kernel.states(start, end))):
                    cells.append(Cell(start, end, names))
            if len(cells) > MOST_CELLS:
                raise LimitExceeded(f"The chart has over {MOST_CELLS:,} cells: too many to show.")
        return cells

    def items(self, start: int, end: int, *, probabilities: bool = False) -> list[Item]:
        """A cell's items, each after those of the cell that it comes from, as far as can be."""
        if not 0 <= start <= end <= self._task.length:
            raise IndexError(f"The sentence has no span from {start} to {end}.")
        found = list(self._empty_items(end) if start == end else self._spanning_items(start, end))
        if not self._is_earley:
            helpers, lhs = self._numbering.helpers, self._numbering.lhs
            found = [item for item in found if lhs[item[0]] not in helpers]
        items = []
        for number, dot, _ in found:
            rule = self._numbering.rules[number]
            if dot == 0:
                items.append(Item(rule, dot, start, end, "predict"))
            elif rule.rhs[dot - 1].is_word:
                items.append(Item(rule, dot, start, end, "scan"))
            else:
                items.append(Item(rule, dot, start, end, "complete"))
        if probabilities and self._inside is not None and items:
            return self._weighed(items, found, self._inside())
        return items

    def _names(self, symbols: list[int]) -> tuple[str, ...]:
        numbering = self._numbering
        own = (s for s in symbols if s < numbering.nonterminals and s not in numbering.helpers)
        return tuple(sorted(numbering.symbols[symbol].name for symbol in own))

    @lazy
    def _rules_of(self) -> dict[int, list[int]]:
        rules: dict[int, list[int]] = {}
        for rule, lhs in enumerate(self._numbering.lhs):
            rules.setdefault(lhs, []).append(rule)
        return rules

    def _predicted(self, position: int) -> list[int]:
        if position not in self._predictions:
            kernel = self._pass.kernel
            if isinstance(kernel, Earley):
                symbols = [s for s in kernel.expected(position) if s in self._rules_of]
            else:
                symbols = [] if self._task.length else sorted(self._numbering.nullable)
            self._predictions[position] = symbols
        return self._predictions[position]

    def _empty_items(self, position: int) -> Iterator[tuple[int, int, int]]:
        """(rule, dot, -1), in the order in which the predictor meets them."""
        numbering = self._numbering
        predicted = self._predicted(position)
        for symbol in predicted:
            for rule in self._rules_of[symbol]:
                for dot in range(numbering.nullable_prefix(rule) + 1):
                    if self._is_earley or dot == len(numbering.rhs[rule]):
                        yield rule, dot, -1

    def _spanning_items(self, start: int, end: int) -> list[tuple[int, int, int]]:
        """(rule, dot, state): scans, then the complete items from the bottom up, then the rest."""
        trie, numbering, kernel = self._trie, self._numbering, self._pass.kernel
        rules = trie.rules_through if self._is_earley else trie.rules_ending_in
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

    def _weighed(
        self, items: list[Item], found: list[tuple[int, int, int]], inside: Sums[Forest]
    ) -> list[Item]:
        start, end = items[0].start, items[0].end
        real = self._task.compiled.real(probabilities=True)

        def states(filled: Pass[Forest]) -> dict[int, float]:
            values = filled.kernel.states(start, end) if start < end else {}
            return {state: filled.logarithm(value, start, end) for state, value in values.items()}

        values = inside.read(states)
        weighed = []
        for item, (rule, dot, state) in zip(items, found, strict=True):
            rhs = self._numbering.rhs[rule]
            if start < end:
                before = [values.get(state, -math.inf)]
            else:
                before = [logarithm(real.empty[symbol]) for symbol in rhs[:dot]]
            inner = _LOGARITHMS.product(logarithm(real.rules[rule]), before)
            forward = None
            if self._is_earley:
                context = self._context(self._numbering.lhs[rule], start)
                forward = _LOGARITHMS.product(
                    inner, [context, *map(self._prefixes().mass, rhs[dot:])]
                )
            weighed.append(item._replace(log_forward=forward, log_inner=inner))
        return weighed

    def _context(self, symbol: int, position: int) -> float:
        if position not in self._contexts:
            contexts = self._prefixes().contexts(position)
            self._contexts[position] = {s: contexts[s] for s in self._predicted(position)}
        return self._contexts[position][symbol]
