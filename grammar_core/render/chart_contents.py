"""What an exported chart says, whatever its format."""

import math
from collections.abc import Callable, Collection, Iterator
from typing import NamedTuple

from grammar_core.engine import Chart, Item
from grammar_core.model import LimitExceeded, Tree
from grammar_core.model.labels import category_of
from grammar_core.model.tree import subtrees
from grammar_core.model.width import printable
from grammar_core.render.numbers import probability_text

MOST_ENTRIES = 20_000
MOST_WORDS = 100
_DIGITS = 4
_TALLEST_STACK = 6


class Entry(NamedTuple):
    """A category in a cell of CKY's table."""

    category: str
    inside: str | None
    in_tree: bool


class Table(NamedTuple):
    words: list[str]
    cells: dict[tuple[int, int], list[Entry]]
    empty: list[Entry]
    """The categories that derive no words."""

    def lines(self, start: int, end: int) -> list[list[Entry]]:
        """A cell's entries: one a line, or several where that would make a tower of it."""
        entries = self.cells.get((start, end), [])
        if len(entries) <= _TALLEST_STACK:
            return [[entry] for entry in entries]
        abreast = math.ceil(math.sqrt(len(entries) / (12 if entries[0].inside else 4)))
        return [entries[first : first + abreast] for first in range(0, len(entries), abreast)]


class Row(NamedTuple):
    """One of Earley's items."""

    item: Item
    numbers: list[str]
    """The forward and the inner probability, or nothing."""
    in_tree: bool

    @property
    def span(self) -> str:
        return span_text(self.item.start, self.item.end)

    def spelled(self, spell: Callable[[str, bool], str], arrow: str = "→", dot: str = "•") -> str:
        """The dotted rule. `spell` is given each symbol's name, and whether it is a word."""
        rule = self.item.rule
        symbols = [spell(printable(symbol.name), symbol.is_word) for symbol in rule.rhs]
        symbols.insert(self.item.dot, dot)
        return " ".join([spell(printable(rule.lhs.name), False), arrow, *symbols])


class Columns(NamedTuple):
    words: list[str]
    rows: list[list[Row]]
    """For each position, from the one before the first word."""

    @property
    def headings(self) -> list[str]:
        weighted = any(row.numbers for column in self.rows for row in column)
        return ["span", "item", "operation"] + ["forward", "inner"] * weighted


def span_text(start: int, end: int) -> str:
    return f"{start}\N{EN DASH}{end}"


def contents(
    chart: Chart,
    *,
    probabilities: bool = True,
    tree: Tree | None = None,
    categories: Collection[str] | None = None,
    most: int = MOST_ENTRIES,
    check: Callable[[], None] = lambda: None,
) -> Table | Columns:
    """The constituents of `tree` are marked, and only `categories` are kept.

    A chart of over `most` entries is refused: a part of it would pass for the whole.
    """
    words = [printable(word) for word in chart.words]
    nodes = subtrees(tree) if tree else []
    if chart.algorithm == "cky" and len(words) > MOST_WORDS:
        raise LimitExceeded(f"CKY's table is exported for up to {MOST_WORDS} words.")
    kept = None if categories is None else set(categories)

    def found() -> Iterator[tuple[int, int, list[str]]]:
        """The cells to show. Counting them first spares a huge chart its probabilities."""
        total = 0
        for start, end, symbols in chart.cells():
            check()
            if chart.algorithm == "earley":
                symbols = tuple(item.rule.lhs.name for item in chart.items(start, end))
            names = [name for name in symbols if kept is None or name in kept]
            total += len(names)
            if total > most:
                raise LimitExceeded(
                    f"The chart has over {most:,} entries: too many for a figure."
                    " Keep only some categories, or take a shorter sentence."
                )
            if names:
                yield start, end, names

    cells = list(found())
    if chart.algorithm == "cky":
        used = {(category_of(node), node.start, node.end) for node in nodes}
        entries: dict[tuple[int, int], list[Entry]] = {}
        for start, end, names in cells:
            for name in names:
                inside = chart.inside(name, start, end) if probabilities else None
                entry = Entry(printable(name), _number(inside), (name, start, end) in used)
                entries.setdefault((start, end), []).append(entry)
        empty = {e.category: e for (i, j), cell in entries.items() if i == j for e in cell}
        return Table(words, entries, list(empty.values()))

    applied = {(node.rule.lhs, node.rule.rhs, node.start, node.end) for node in nodes if node.rule}
    rows: list[list[Row]] = [[] for _ in range(len(words) + 1)]
    # Predictions are made from a column's other items, so they are listed last.
    for start, end, _ in sorted(cells, key=lambda cell: cell[0] == cell[1]):
        check()
        for item in chart.items(start, end, probabilities=probabilities):
            lhs, rhs = item.rule.lhs, item.rule.rhs
            if kept is None or lhs.name in kept:
                numbers = [n for n in map(_number, (item.log_forward, item.log_inner)) if n]
                in_tree = item.dot == len(rhs) and (lhs, rhs, start, end) in applied
                rows[end].append(Row(item, numbers, in_tree))
    return Columns(words, rows)


def _number(logarithm: float | None) -> str | None:
    return None if logarithm is None else probability_text(logarithm, _DIGITS)
