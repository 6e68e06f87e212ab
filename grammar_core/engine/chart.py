"""The chart as a textbook shows it: the user's dotted rules, with nothing filtered away.

The kernels drop what the next word cannot continue, and Earley's predicts only what it can begin.
Reopening a cell, or a column, brings all that back.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator
from functools import reduce
from operator import or_
from typing import TYPE_CHECKING, Literal, NamedTuple

from grammar_core.analysis.semiring import Viterbi
from grammar_core.engine.kernels.earley import Earley
from grammar_core.engine.kernels.forest import Forest
from grammar_core.engine.passes import Pass, Sums, Task
from grammar_core.model import LimitExceeded, Rule, Symbol, SyntagmaError
from grammar_core.model.display import Displayed
from grammar_core.model.lazy import lazy
from grammar_core.model.probability import logarithm

if TYPE_CHECKING:
    from grammar_core.engine.prefixes import Prefixes
    from grammar_core.engine.written_items import Dotted, Ends, WrittenItems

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


class Chart(Displayed):
    """Earley's items, or CKY's table, whose items are the complete ones."""

    def __init__(
        self,
        task: Task,
        inside: Callable[[], Sums[Forest]] | None,
        prefixes: Callable[[], Prefixes],
    ) -> None:
        self.words, self.algorithm = tuple(task.lattice.words), task.compiled.algorithm
        self._task, self._inside, self._prefixes = task, inside, prefixes
        self._numbering, self._trie = task.compiled.numbering, task.compiled.trie
        self._is_earley = task.compiled.algorithm == "earley"
        self._predictions: dict[int, list[int]] = {}
        self._beginnings: dict[int, dict[Dotted, int]] = {}
        self._contexts: dict[int, dict[int, float]] = {}

    @lazy
    def _pass(self) -> Pass[Forest]:
        return self._task.run(self._task.compiled.ranking(None)[1])

    def cells(self) -> list[Cell]:
        """The cells that hold anything, by end and then by falling start."""
        cells = self._expanded_cells()
        if not (self._is_earley and self._numbering.helpers):
            return cells
        from grammar_core.engine.written_items import positions

        kept = {
            (start, end): symbols
            for start, end, symbols in cells
            if symbols or not all(self._written.replaces(r) for r, _, _ in self._found(start, end))
        }
        for start in range(self._task.length + 1):
            for end in positions(reduce(or_, self._written_from(start).values(), 0)):
                kept.setdefault((start, end), ())
            _check_size(len(kept))
        cells = [Cell(start, end, symbols) for (start, end), symbols in kept.items()]
        return sorted(cells, key=lambda cell: (cell.end, -cell.start))

    def items(self, start: int, end: int, *, probabilities: bool = False) -> list[Item]:
        """A cell's items, each after those of the cell that it comes from, as far as can be.

        A rule with a repetition is given as written: `Adj*` is one symbol of its right side.
        """
        found = self._found(start, end)
        if not self._numbering.helpers:
            items = self._as_items(found, start, end)
            if probabilities and self._inside is not None and items:
                return self._weighed(items, found, self._inside())
            return items
        # A grammar with shorthand has no probabilities.
        found = [each for each in found if not self._written.replaces(each[0])]
        items = [
            i._replace(rule=self._written.elided(i.rule)) for i in self._as_items(found, start, end)
        ]
        items += self._written_items(start, end)
        if start == end:
            return items
        return sorted(items, key=self._order)

    def inside(self, category: str, start: int, end: int) -> float | None:
        """In CKY's table, the log probability that a category derives these words."""
        if self._inside is None or self._is_earley:
            return None
        if (symbol := self._numbering.ids.get(Symbol(category))) is None:
            raise SyntagmaError(f"The grammar has no category {category}.")
        self._check_span(start, end)
        return self._inside().inside(symbol, start, end)

    def _expanded_items(self, start: int, end: int) -> list[Item]:
        """The items in the grammar's plain rules, with shorthand's helper symbols."""
        return self._as_items(self._found(start, end), start, end)

    def _expanded_cells(self) -> list[Cell]:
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
            _check_size(len(cells))
        return cells

    def _check_span(self, start: int, end: int) -> None:
        if not 0 <= start <= end <= self._task.length:
            raise IndexError(f"The sentence has no span from {start} to {end}.")

    def _found(self, start: int, end: int) -> list[tuple[int, int, int]]:
        self._check_span(start, end)
        return list(self._empty_items(end) if start == end else self._spanning_items(start, end))

    def _as_items(self, found: list[tuple[int, int, int]], start: int, end: int) -> list[Item]:
        items = []
        for number, dot, _ in found:
            rule = self._numbering.rules[number]
            items.append(
                Item(rule, dot, start, end, _operation(rule.rhs[dot - 1] if dot else None))
            )
        return items

    def _order(self, item: Item) -> tuple[bool, bool, int]:
        is_open = item.dot < len(item.rule.rhs)
        height = 0 if is_open else self._numbering.component[self._numbering.ids[item.rule.lhs]]
        return item.operation != "scan", is_open, height

    @lazy
    def _written(self) -> WrittenItems:
        from grammar_core.engine.written_items import WrittenItems

        return WrittenItems(self._numbering)

    @lazy
    def _ends(self) -> Ends:
        kernel, task, numbering = self._pass.kernel, self._task, self._numbering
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
            categories = self._predicted(start) if self._is_earley else self._rules_of
            self._beginnings[start] = self._written.beginning(start, categories, self._ends)
        return self._beginnings[start]

    def _written_items(self, start: int, end: int) -> Iterable[Item]:
        items: dict[tuple[Rule, int], Item] = {}
        if self._is_earley or start < end or not self._task.length:
            for (rule, dot, last), reached in self._written_from(start).items():
                if reached >> end & 1 and (self._is_earley or dot == len(rule.rhs)):
                    items.setdefault((rule, dot), Item(rule, dot, start, end, _operation(last)))
        return items.values()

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


def _operation(last: Symbol | None) -> Literal["predict", "scan", "complete"]:
    """What makes an item, by the symbol that it matched last."""
    return "predict" if last is None else "scan" if last.is_word else "complete"


def _check_size(cells: int) -> None:
    if cells > MOST_CELLS:
        raise LimitExceeded(f"The chart has over {MOST_CELLS:,} cells: too many to show.")
