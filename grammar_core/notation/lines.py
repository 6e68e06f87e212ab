"""Physical lines, and the logical lines that they are joined into."""

import re
from bisect import bisect_right
from operator import attrgetter
from typing import NamedTuple

from grammar_core.model import Span
from grammar_core.notation.dialect import Dialect
from grammar_core.notation.regex import Regex
from grammar_core.notation.tokens import ARROW, NUMBER

Extent = tuple[int, int]
"""A half-open range of offsets in a logical line."""

# Steps over quoted words and names, in which a # is no comment, and over a # that marks a weight.
_REACHES_COMMENT = Regex(
    r"""(?:"[^"]*"|'[^']*'|\w++'(?![^'\s]+')|\w[\w#]*|[^#"']"""
    rf"|#\s*+{NUMBER}(?=\s*+[|\\]))*+#"
)
_BLOCK_COMMENT = Regex(
    r""""[^"\n]*+"|'[^'\n]*+'|#.*|(?<!\S)(?:/\*(?s:.*?)(\*/|\Z)|\(\*(?!\))(?s:.*?)(\*\)|\Z))"""
)
_QUOTED = r""""[^"]*+"|(?<!\w)'[^']*+'"""
_HEADED = Regex(rf"""[^"'|]*?{ARROW}""")


class Piece(NamedTuple):
    """Where the text from `offset` on, in a continued line, is written."""

    offset: int
    line: int
    column: int


def split_lines(text: str) -> list[str]:
    """The lines of a text as LSP counts them: a form feed or U+2028 breaks no line."""
    return _with_line_feeds(text).split("\n")


def visible_text(text: str) -> str:
    """The text with line feeds alone, and spaces for byte order marks and block comments."""
    text = _with_line_feeds(text)
    if "\ufeff" in text:
        text = re.sub("(?<![^\n])\ufeff", " ", text)
    if "*" in text and (("/*" in text and "*/" in text) or ("(*" in text and "*)" in text)):
        text = _BLOCK_COMMENT.sub(_blanked, text)
    return text


def _with_line_feeds(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text


def _blanked(match: re.Match[str]) -> str:
    return re.sub(".", " ", match[0]) if match[1] or match[2] else match[0]


def join_backslashes(lines: list[str]) -> dict[int, list[Piece]]:
    """Put each continued line whole at the number where it begins, and leave its others blank.

    Returns the pieces of those lines.
    """
    continued: dict[int, list[Piece]] = {}
    for number in [number for number, line in enumerate(lines) if "\\" in line]:
        if _continues(lines[number]):
            continued[number] = _join(lines, number)
    return continued


def join_wrapped(lines: list[str], continued: dict[int, list[Piece]], dialect: Dialect) -> None:
    """As `join_backslashes`, for rules that run on to a terminator, or into indented lines."""
    markers = "|".join(map(re.escape, ("#", *dialect.comments)))
    before_comment = re.compile(rf"(?:{_QUOTED}|(?!(?<!\S)(?:{markers})).)*+")
    weak = re.compile(rf"\s*+(?:<[^<>]*+>|[\w-]++)\s*+{dialect.weak_arrow or '(?!)'}")
    rules: list[list[tuple[int, str]]] = []
    is_open = False
    for number, line in enumerate(lines):
        match = before_comment.match(line)
        code = match[0].rstrip() if match else ""
        if not code:
            is_open = is_open and bool(dialect.terminator or line.strip())
            continue
        headed = bool(_HEADED.match(code, 0, 300) or weak.match(code))
        if is_open and not headed and _runs_on(rules[-1][-1][1], code, dialect):
            rules[-1].append((number, code))
        else:
            rules.append([(number, code)])
            is_open = headed or code.lstrip()[0] == "|"
        if dialect.terminator and code.endswith(dialect.terminator):
            is_open = False
    for rule in rules:
        if len(rule) > 1:
            pieces: list[Piece] = []
            offset = 0
            for number, code in rule:
                inner = continued.pop(number, [Piece(0, number, 0)])
                pieces += [piece._replace(offset=piece.offset + offset) for piece in inner]
                offset += len(code) + 1
                lines[number] = ""
            lines[rule[0][0]] = " ".join(code for _, code in rule)
            continued[rule[0][0]] = pieces


def _runs_on(above: str, code: str, dialect: Dialect) -> bool:
    if dialect.terminator:
        return True
    indented = code[0].isspace() and code.lstrip()[0] != "|"
    return indented and (bool(dialect.ebnf) or above.endswith(("|", "->", "→")))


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
    if not line.rstrip().endswith("\\") or line.lstrip()[0] == "#":
        return False
    return not ("#" in line and _REACHES_COMMENT.match(line))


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
