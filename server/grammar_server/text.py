"""A document's text, and the only conversion between the client's positions and code points."""

import re
from bisect import bisect_right
from itertools import accumulate

from lsprotocol import types

from grammar_core.model import Span
from grammar_core.render.parse_json import Json

# Form feed, U+0085 and U+2028 end a line for `str.splitlines`, but not for LSP.
_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")


class Text:
    """Immutable. Each line keeps its ending; the last has none, and may be empty."""

    def __init__(self, lines: list[str], encoding: str) -> None:
        self._lines = lines
        self._encoding = encoding
        self._offsets: dict[int, list[int]] = {}
        self._whole: str | None = None

    @classmethod
    def of(cls, source: str, encoding: str) -> "Text":
        text = cls(_split(source), encoding)
        text._whole = source
        return text

    def __str__(self) -> str:
        if self._whole is None:
            self._whole = "".join(self._lines)
        return self._whole

    def __len__(self) -> int:
        return len(self._lines)

    def line(self, number: int) -> str:
        return self._lines[number]

    def edited(self, change: types.TextDocumentContentChangeEvent) -> "Text":
        if not isinstance(change, types.TextDocumentContentChangePartial):
            return Text.of(change.text, self._encoding)
        lines = self._lines
        (line, column), (end_line, end_column) = sorted(
            [self.place(change.range.start), self.place(change.range.end)]
        )
        # The line before is split again too: its CR may now be followed by an LF.
        first = max(0, line - 1)
        before = "".join(lines[first:line]) + lines[line][:column]
        middle = _split(before + change.text + lines[end_line][end_column:])
        if end_line + 1 < len(lines):
            middle.pop()
        lines = lines.copy()
        lines[first : end_line + 1] = middle
        return Text(lines, self._encoding)

    def place(self, position: types.Position) -> tuple[int, int]:
        """The line and the column in code points, moved back into the text if beyond it."""
        line = position.line
        if line >= len(self._lines):
            return len(self._lines) - 1, len(self._lines[-1])
        offsets = self._unit_offsets(line)
        column = bisect_right(offsets, position.character) - 1 if offsets else position.character
        return line, min(column, len(self._lines[line].rstrip("\r\n")))

    def range(self, span: Span) -> types.Range:
        return types.Range(
            self._position(span.line, span.column), self._position(span.end_line, span.end_column)
        )

    def encoded_range(self, span: Span) -> str:
        """As `range`, ready to send and several times as fast."""
        _, line, column, end_line, end_column = span
        if line != end_line or line >= len(self._lines) or not self._lines[line].isascii():
            column, end_column = self.units(line, column), self.units(end_line, end_column)
        return (
            f'{{"start":{{"line":{line},"character":{column}}},'
            f'"end":{{"line":{end_line},"character":{end_column}}}}}'
        )

    def units(self, line: int, column: int) -> int:
        """A column in the client's units."""
        offsets = self._unit_offsets(line) if line < len(self._lines) else None
        return offsets[min(column, len(offsets) - 1)] if offsets else column

    def _position(self, line: int, column: int) -> types.Position:
        return types.Position(line, self.units(line, column))

    def _unit_offsets(self, line: int) -> list[int] | None:
        """Where each code point starts in the client's units; None where the two are alike."""
        text = self._lines[line]
        if text.isascii() or self._encoding == types.PositionEncodingKind.Utf32:
            return None
        if line not in self._offsets:
            if self._encoding == types.PositionEncodingKind.Utf8:
                units = (len(character.encode("utf-8", "surrogatepass")) for character in text)
            else:
                units = (1 if character <= "\uffff" else 2 for character in text)
            self._offsets[line] = list(accumulate(units, initial=0))
        return self._offsets[line]


def range_json(where: types.Range) -> Json:
    start, end = ({"line": at.line, "character": at.character} for at in (where.start, where.end))
    return {"start": start, "end": end}


def _split(source: str) -> list[str]:
    lines: list[str] = _LINE.findall(source)
    if not lines or lines[-1].endswith(("\r", "\n")):
        lines.append("")
    return lines
