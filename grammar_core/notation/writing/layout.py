"""Lines up the parts of rules within each block."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from statistics import median_low
from typing import Literal, NamedTuple

from grammar_core.model.width import columns

# How far beyond a block's median a part may reach and still set the column for the others.
_SLACK = 20

RowKind = Literal["rule", "entry", "hanging", "continued", "fixed", "break"]


class Row(NamedTuple):
    """A line, cut where it can be padded."""

    kind: RowKind
    """An entry is a lexicon line. A hanging row's `arrow` is the bar or terminator that opens it.
    A fixed row and a break are just their `body`, and a break ends the block."""
    body: str = ""
    prefix: str = ""
    """A rule number or a first weight."""
    lhs: str = ""
    arrow: str = ""
    number: str = ""
    """A last number with its marks, on a line of one alternative."""
    comment: str = ""
    inner_numbers: bool = False
    """Whether the body has numbers, because the line has several alternatives."""


def align(rows: Iterable[Row]) -> Iterator[str]:
    """One line for each row. A part that ends in a tab, or a number after one, is not padded."""
    for is_break, group in groupby(rows, key=lambda row: row.kind == "break"):
        block = list(group)
        yield from [row.body for row in block] if is_break else _align_block(block)


def _align_block(rows: Sequence[Row]) -> list[str]:
    lines = _bodies(rows)
    numbers = [row.number for row in rows]
    # Among lines of several alternatives, a column of numbers would only look like stray spaces.
    in_column = sum(map(bool, numbers)) > 2 * sum(row.inner_numbers for row in rows)
    _append(lines, numbers, " ", in_column)
    _append(lines, [row.comment for row in rows], "  ", True)
    return lines


def _bodies(rows: Sequence[Row]) -> list[str]:
    rules = [row for row in rows if row.kind == "rule"]
    prefix_width = _column(row.prefix for row in rules)

    def head(row: Row) -> str:
        if row.prefix.endswith("\t"):
            return row.prefix + row.lhs
        return f"{_pad(row.prefix, prefix_width)} {row.lhs}" if prefix_width else row.lhs

    head_width = _column(map(head, rules))
    arrow_width = max((columns(row.arrow) for row in rules), default=0)
    entry_width = _column(row.lhs for row in rows if row.kind == "entry")
    lines = []
    indent = 4
    for row in rows:
        if row.kind == "rule":
            lead = _pad(head(row), head_width) + " "
            if row.arrow:
                lead += _pad(row.arrow, arrow_width) + " "
            indent = _width(lead)
        elif row.kind == "entry":
            lead = _pad(row.lhs, entry_width) + " "
        elif row.kind == "hanging":
            lead = f"{row.arrow} ".rjust(indent)
        else:
            lead = " " * indent if row.kind == "continued" else ""
        lines.append(lead + row.body if row.body else lead.rstrip(" "))
    return lines


def _append(lines: list[str], parts: Sequence[str], gap: str, in_column: bool) -> None:
    having = [index for index, part in enumerate(parts) if part]
    width = _column(lines[index] for index in having) if in_column else 0
    for index in having:
        part = parts[index]
        lines[index] = (
            lines[index] + part if part[0] == "\t" else _pad(lines[index], width) + gap + part
        )


def _column(texts: Iterable[str]) -> int:
    widths = [_width(text) for text in texts if text]
    if not widths:
        return 0
    limit = median_low(widths) + _SLACK
    return max(width for width in widths if width <= limit)


def _pad(text: str, width: int) -> str:
    return text + " " * (width - _width(text))


def _width(text: str) -> int:
    return columns(text.expandtabs() if "\t" in text else text)
