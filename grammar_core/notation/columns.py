"""Reads a line without an arrow: columns, or the fields between `|||`."""

import re

from grammar_core.model import Symbol
from grammar_core.notation.line_parts import (
    CONTROL,
    ENCLOSED,
    ParsedLine,
    PartReader,
    number_tokens,
)
from grammar_core.notation.recovery import quotation
from grammar_core.notation.regex import Regex
from grammar_core.notation.scanner import AMONG_BARE, unexpected, unquote
from grammar_core.notation.syntax import (
    Line,
    Remark,
    Token,
    Unreadable,
)
from grammar_core.notation.tokens import (
    ANGLED,
    NUMBER,
    is_label,
    is_number,
)

_COLUMN = Regex(rf"({AMONG_BARE})(?!\S)|{ANGLED}(?!\S)|\S+")
_FEATURE_VALUE = Regex(rf"(?:\w+=)?({NUMBER})")


class ColumnReader(PartReader):
    def read(self, text: str) -> Line:
        dialect = self._dialect
        cdec = dialect.layout == "cdec"
        cells: list[re.Match[str]] = []
        for cell in _COLUMN.finditer(text):
            if cells and self._begins_comment(text, cell, cells):
                break
            if control := CONTROL.search(text, *cell.span()):
                raise unexpected(text, control.start())
            cells.append(cell)
        count = 0
        if dialect.first and len(cells) > 1:
            lead = cells[0][0]
            count = bool(is_number(lead) or is_label(lead) or ENCLOSED.fullmatch(lead))
        tokens = self._lead(text, [cell.span() for cell in cells[:count]])
        head, *rest = cells[count:]
        shared = next((token for token in tokens if token.kind == "number"), None)
        if not rest and not shared:
            return self._start(text, head.span(), [])
        if dialect.entries == "word" and rest:
            word = unquote(head[0], True) if head[1] else Symbol(head[0], True)
            tokens.append(Token(*head.span(), "word", word))
            return self._categories(text, tokens, tokens[-1:], (head.end(), cells[-1].end()))
        lhs = self._symbols[head[0]]
        tokens.append(Token(*head.span(), "definition", lhs))
        if cdec:
            if rest[0][0] != "|||":
                message = f"Expected ||| after {quotation(head[0])}, but found "
                raise Unreadable(rest[0].span(), f"{message}{quotation(rest[0][0])}.")
            tokens.append(Token(*rest.pop(0).span(), "arrow"))
        elif re.fullmatch(r"-+>|[→⟶]|::=", rest[0][0] if len(rest) > 1 else ""):
            tokens.append(Token(*rest.pop(0).span(), "arrow"))
        tail = self._last_column(rest)
        right = [self._cell(cell) for cell in rest] + tail
        line = ParsedLine(text, lhs, tokens + right, head.span())
        self._alternative(line, right, tokens[-1], shared)
        if not cdec and "\t" not in text and any(cell[0] == "|" for cell in rest[1:-1]):
            message = "In columns a | is read as a word. Give each alternative a line of its own."
            line.doubts.append(Remark((rest[0].start(), rest[-1].end()), message))
        return line

    def _begins_comment(self, text: str, cell: re.Match[str], before: list[re.Match[str]]) -> bool:
        dialect = self._dialect
        if cell[0][0] != "#":
            return cell[0].startswith(dialect.comments)
        if dialect.marker == "#" and not any(earlier[0] == "#" for earlier in before[-2:-1]):
            return False
        if dialect.layout == "cdec" or dialect.marker is not None:
            # The number closes a rule, so a # before it is a symbol.
            return not is_number(text.rsplit(None, 1)[-1]) or bool(
                len(before) > 2 and is_number(before[-1][0])
            )
        return not (dialect.hash_is_symbol and cell[0] == "#")

    def _last_column(self, cells: list[re.Match[str]]) -> list[Token]:
        """Take the number, and its marker, off the end of `cells`."""
        marker = "|||" if self._dialect.layout == "cdec" else self._dialect.marker
        if marker is None or not cells:
            return []
        last = cells[-1]
        if marker in ("(", "["):
            if not ENCLOSED.fullmatch(last[0]):
                return []
            return number_tokens(*cells.pop().span(), True)
        if not marker:
            return [Token(*cells.pop().span(), "number")] if is_number(last[0]) else []
        value = _FEATURE_VALUE.fullmatch(last[0])
        if not value or len(cells) < 2 or cells[-2][0] != marker:
            return []
        start = last.start() + value.start(1)
        tokens = [Token(*cells[-2].span(), "operator")]
        tokens += [Token(last.start(), start, "label")] * bool(value.start(1))
        del cells[-2:]
        return [*tokens, Token(start, last.end(), "number")]

    def _cell(self, cell: re.Match[str]) -> Token:
        name = cell[0]
        if self._dialect.layout == "cdec":
            if name == "|||":
                message = "Expected one number after the second |||, and nothing more."
                raise Unreadable((cell.start(), len(cell.string.rstrip())), message)
            name = re.sub(r"^(\[[^,]+),\d+\]$", r"\1]", name)
        if cell[1]:
            return Token(*cell.span(), "word", unquote(name, "\\" + name[0] in name[:-1]))
        return Token(*cell.span(), "category", self._symbols[name])
