"""Rows of text in aligned columns."""

from collections.abc import Iterator, Sequence

from grammar_core.model.width import columns
from grammar_core.render.paint import Paint, Role

Entry = tuple[str, Role | None]
_WIDEST = 60
"""A longer entry pushes its own row out of line, instead of widening every row."""


def column_widths(rows: Sequence[Sequence[Entry]]) -> list[int]:
    return [
        min(_WIDEST, max(columns(text) for text, _ in column)) for column in zip(*rows, strict=True)
    ]


def row_line(row: Sequence[Entry], widths: Sequence[int], paint: Paint) -> str:
    entries = (
        (paint(text, role) if role else text) + " " * (width - columns(text))
        for (text, role), width in zip(row, widths, strict=True)
    )
    return ("  " + "  ".join(entries)).rstrip()


def table_lines(rows: Sequence[Sequence[Entry]], paint: Paint) -> Iterator[str]:
    widths = column_widths(rows)
    return (row_line(row, widths, paint) for row in rows)
