"""The chart as a textbook prints it: CKY's triangular table, or Earley's items by column."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import zip_longest

from grammar_core.engine import Cell, Item, Parse
from grammar_core.engine.passes import Progress
from grammar_core.model import LimitExceeded
from grammar_core.model.width import columns, printable
from grammar_core.render.numbers import probability_text
from grammar_core.render.paint import Paint, plain
from grammar_core.render.table import Entry, column_widths, row_line

_DIGITS = 4
_LONGEST_TABLE = 300
_CELL_FRAME = len("│  ")

# By whether a line leaves the point upwards, downwards, to the left and to the right.
_JUNCTIONS = {
    (False, True, False, True): "┌",
    (False, True, True, False): "┐",
    (True, False, False, True): "└",
    (True, False, True, False): "┘",
    (False, True, True, True): "┬",
    (True, False, True, True): "┴",
    (True, True, False, True): "├",
    (True, True, True, False): "┤",
    (True, True, True, True): "┼",
}


def chart_lines(
    parse: Parse,
    width: int,
    paint: Paint = plain,
    *,
    probabilities: bool = False,
    progress: Progress | None = None,
) -> Iterator[str]:
    """`probabilities` adds CKY's inside probabilities, or Earley's forward and inner ones."""
    if parse.algorithm == "cky":
        return _cky_lines(parse, width, paint, probabilities)
    return _earley_lines(parse, paint, probabilities, progress)


def _earley_lines(
    parse: Parse, paint: Paint, probabilities: bool, progress: Progress | None
) -> Iterator[str]:
    rows: list[list[list[Entry]]] = [[] for _ in range(len(parse.words) + 1)]
    # Predictions are made from a column's other items, so they are listed last.
    for cell in sorted(parse.chart.cells(), key=lambda cell: cell.start == cell.end):
        if progress:
            progress(cell.end, len(parse.words))
        items = parse.chart.items(cell.start, cell.end, probabilities=probabilities)
        rows[cell.end] += [_item_row(item, probabilities) for item in items]
    names = ["span", "item", "operation"] + ["forward", "inner"] * probabilities
    yield from column_lines(names, dict(enumerate(rows)), parse.words, paint)


def column_lines(
    names: Sequence[str], rows: Mapping[int, list[list[Entry]]], words: Sequence[str], paint: Paint
) -> Iterator[str]:
    """An Earley chart as one table, given its headings and the rows at each position."""
    heading: list[Entry] = [(name, "faint") for name in names]
    widths = column_widths([heading, *(row for column in rows.values() for row in column)])

    yield paint("Earley chart", "strong")
    yield row_line(heading, widths, paint)
    for position, column in sorted(rows.items()):
        word = ": " + paint(printable(words[position - 1]), "word") if position else ""
        yield paint(f"Column {position}", "strong") + word
        yield from (row_line(row, widths, paint) for row in column)
        if not column:
            yield paint("  no items", "faint")


def _item_row(item: Item, probabilities: bool) -> list[Entry]:
    row: list[Entry] = [
        (f"{item.start}-{item.end}", "faint"),
        (printable(str(item)), "category" if item.dot == len(item.rule.rhs) else None),
        (item.operation, "faint"),
    ]
    if probabilities:
        for logarithm in (item.log_forward, item.log_inner):
            row.append(("" if logarithm is None else probability_text(logarithm, _DIGITS), None))
    return row


def _cky_lines(parse: Parse, width: int, paint: Paint, probabilities: bool) -> Iterator[str]:
    if len(parse.words) > _LONGEST_TABLE:
        raise LimitExceeded(f"CKY's table is drawn for up to {_LONGEST_TABLE} words.")
    cells = parse.chart.cells()
    entries = {(cell.start, cell.end): _entries(parse, cell, probabilities) for cell in cells}
    words = [printable(word) for word in parse.words]
    widths = _column_widths(entries, words, width, probabilities)

    yield paint("CKY table" + ", with inside probabilities" * probabilities, "strong")
    for band in _bands(widths, width):
        if band.start:
            yield ""
        yield from _band_lines(band, entries, words, widths, paint)
    empty = dict.fromkeys(entry for (i, j), found in entries.items() if i == j for entry in found)
    if empty:
        yield "Over no words: " + ", ".join(paint(entry, "category") for entry in empty)


def _entries(parse: Parse, cell: Cell, probabilities: bool) -> list[str]:
    entries = []
    for symbol in cell.symbols:
        inside = parse.inside(symbol, cell.start, cell.end) if probabilities else None
        number = "" if inside is None else " " + probability_text(inside, _DIGITS)
        entries.append(printable(symbol) + number)
    return entries


_Entries = dict[tuple[int, int], list[str]]


def _column_widths(entries: _Entries, words: Sequence[str], width: int, stacked: bool) -> list[int]:
    """Each word's column holds its widest entry, and takes up to a fair share of the rest."""
    share = (width - 1) // max(1, len(words)) - _CELL_FRAME
    widths = [max(columns(word), len(f"{i}-{i + 1}")) for i, word in enumerate(words)]
    for (start, end), found in entries.items():
        if start < end and found:
            on_one_line = 0 if stacked else min(share, columns(", ".join(found)))
            widths[end - 1] = max(widths[end - 1], on_one_line, *map(columns, found))
    return widths


def _bands(widths: Sequence[int], width: int) -> Iterator[range]:
    """Runs of columns that fit side by side."""
    first, used = 0, 1
    for column, each in enumerate(widths):
        if column > first and used + each + _CELL_FRAME > width:
            yield range(first, column)
            first, used = column, 1
        used += each + _CELL_FRAME
    if widths:
        yield range(first, len(widths))


def _band_lines(
    band: range, entries: _Entries, words: Sequence[str], widths: Sequence[int], paint: Paint
) -> Iterator[str]:
    """Row i, column j is the cell from word i through word j, so the rows form a staircase."""

    def indent(first: int) -> str:
        return " " * sum(widths[column] + _CELL_FRAME for column in range(band.start, first))

    def rule(above: int, below: int) -> str:
        """The line between two rows, each given by its first column; `band.stop` is no row."""
        first, parts = min(above, below), []
        for point in range(first, band.stop + 1):
            up, down = (start <= point and start < band.stop for start in (above, below))
            parts.append(_JUNCTIONS[up, down, point > first, point < band.stop])
            parts.append("─" * (widths[point] + 2) if point < band.stop else "")
        return indent(first) + paint("".join(parts), "faint")

    def fill(text: str, column: int) -> str:
        return " " * (widths[column] - columns(text))

    yield "".join(f"  {paint(words[j], 'word')}{fill(words[j], j)} " for j in band).rstrip()
    bar, above = paint("│", "faint"), band.stop
    for row in range(band.stop):
        first = max(row, band.start)
        own = range(first, band.stop)
        yield rule(above, first)
        texts = [[f"{row}-{j + 1}", *_wrap(entries.get((row, j + 1), []), widths[j])] for j in own]
        for number, line in enumerate(zip_longest(*texts, fillvalue="")):
            painted = (
                f" {paint(text, 'category' if number else 'faint')}{fill(text, column)} "
                for column, text in zip(own, line, strict=True)
            )
            yield indent(first) + bar + bar.join(painted) + bar
        above = first
    yield rule(above, band.stop)


def _wrap(entries: Sequence[str], width: int) -> list[str]:
    lines: list[str] = []
    for entry in entries:
        if lines and columns(lines[-1]) + 2 + columns(entry) <= width:
            lines[-1] += ", " + entry
        else:
            lines.append(entry)
    return lines
