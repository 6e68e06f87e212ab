"""Physical lines, and the logical lines that a final backslash joins them into."""

import re
from bisect import bisect_right
from operator import attrgetter
from typing import NamedTuple

from grammar_core.model import Span

Extent = tuple[int, int]
"""A half-open range of offsets in a logical line."""

# Steps over quoted words and names, in which a # is no comment.
_REACHES_COMMENT = re.compile(r"""(?:"[^"]*"|'[^']*'|\w+'(?![^'\s]+')|\w[\w#]*|[^#"'])*+\#""")


class Piece(NamedTuple):
    """Where the text from `offset` on, in a continued line, is written."""

    offset: int
    line: int
    column: int


def split_lines(text: str) -> list[str]:
    """The lines of a text as LSP counts them: a form feed or U+2028 breaks no line."""
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    return text.split("\n")


def logical_lines(text: str) -> tuple[list[str], dict[int, list[Piece]]]:
    """A text for each line number, and the pieces of those that are continued.

    A continued line stands whole at the number where it begins; its other lines are left blank.
    """
    if text.startswith("\ufeff"):
        text = " " + text[1:]
    lines = split_lines(text)
    continued: dict[int, list[Piece]] = {}
    if "\\" in text:
        for number in [number for number, line in enumerate(lines) if "\\" in line]:
            if _continues(lines[number]):
                continued[number] = _join(lines, number)
    return lines, continued


def locate(file: str, line: int, pieces: list[Piece] | None, extent: Extent) -> Span:
    """The span of part of the logical line that begins at `line`."""
    start, end = extent
    if pieces is None:
        return tuple.__new__(Span, (file, line, start, line, end))
    first, last = (
        pieces[bisect_right(pieces, offset, key=attrgetter("offset")) - 1]
        for offset in (start, max(start, end - 1))
    )
    return Span(
        file,
        first.line,
        first.column + start - first.offset,
        last.line,
        last.column + end - last.offset,
    )


def _continues(line: str) -> bool:
    return line.rstrip().endswith("\\") and not ("#" in line and _REACHES_COMMENT.match(line))


def _join(lines: list[str], first: int) -> list[Piece]:
    """Join as NLTK does, with one space. A comment line in between is passed over."""
    parts: list[str] = []
    pieces: list[Piece] = []
    offset = 0
    for number in range(first, len(lines)):
        line = lines[number]
        part = line.strip()
        if part.startswith("#"):
            continue
        lines[number] = ""
        goes_on = _continues(line)
        parts.append(part[:-1].rstrip() if goes_on else part)
        pieces.append(Piece(offset, number, len(line) - len(line.lstrip())))
        offset += len(parts[-1]) + 1
        if not goes_on:
            break
    lines[first] = " ".join(parts)
    return pieces
