"""Tidies a grammar's text. Only the white space between tokens changes."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from grammar_core.notation.highlighting import line_tokens
from grammar_core.notation.reader import read_grammar
from grammar_core.notation.style import CLOSERS, MARKERS
from grammar_core.notation.writing.layout import Row, RowKind, align
from grammar_core.notation.written import WrittenGrammar

_LINE_END = re.compile(r"(\r\n|\r|\n)")
_SYMBOLS = ("definition", "category", "word")

# Most lines of a large grammar, which can be cut up without asking for their tokens.
_PLAIN_RULE = re.compile(
    r"""[ \t]*(?P<lhs>[^\W\d][\w/^-]*+)[ ]+->
    (?P<body>(?:[ ]+(?:\w[\w/^-]*+|"[^"\s\\]+"|'[^'\s\\]+'|\|))++)
    (?:[ ]+(?P<number>\[[\d.]+(?:e-\d+)?\]))?[ \t]*""",
    re.VERBOSE,
)


class Formatted(NamedTuple):
    text: str
    grammar: WrittenGrammar
    """What the original text says."""
    withheld: bool = False
    """Whether the text was left as it was, because tidying it would have changed the grammar."""


class _Piece(NamedTuple):
    kind: str
    text: str
    gap: str
    """The white space before it."""


def format_text(text: str, *, file: str = "<grammar>", notation: str | None = None) -> str:
    """The text with arrows and numbers aligned. It is always the same grammar."""
    return reformat(text, partial(read_grammar, file=file, notation=notation)).text


def reformat(text: str, read: Callable[[str], WrittenGrammar]) -> Formatted:
    """As `format_text`, with what a caller needs to say why some of the text was left alone."""
    grammar = read(text)
    if not grammar.rules:
        return Formatted(text, grammar)
    parts = _LINE_END.split(text)
    parts[::2] = align(_rows(grammar, parts[::2]))
    tidy = "".join(parts)
    if text.startswith("\ufeff") and not tidy.startswith("\ufeff"):
        tidy = "\ufeff" + tidy
    if tidy != text and _meaning(read(tidy)) != _meaning(grammar):
        return Formatted(text, grammar, withheld=True)
    return Formatted(tidy, grammar)


def _meaning(grammar: WrittenGrammar) -> object:
    return (
        [rule[:3] for rule in grammar.rules],
        grammar.start,
        grammar.notation,
        [(problem.code, problem.span.line) for problem in grammar.problems],
    )


def _rows(grammar: WrittenGrammar, lines: Sequence[str]) -> Iterator[Row]:
    # White space may be the very fault of a line, or of the rule that it continues.
    unreadable = {
        number
        for problem in grammar.problems
        if problem.code == "syntax" and problem.span.file == grammar.file
        for number in range(problem.span.line, problem.span.end_line + 1)
    }
    style = grammar.style
    is_plain = style.arrow == "->" and (style.number, style.marker) in (
        ("none", "["),
        ("last", "["),
    )
    in_rule = goes_on = False
    for number, line in enumerate(lines):
        if not line.strip():
            in_rule = False
            yield Row("break", line.strip(" \t"))
            continue
        plain = (
            is_plain and not goes_on and number not in unreadable and _PLAIN_RULE.fullmatch(line)
        )
        if plain and not (plain["number"] and "|" in plain["body"]):
            in_rule = True
            body = " ".join(plain["body"].split())
            yield Row("rule", body, "", plain["lhs"], "->", plain["number"] or "")
            continue
        pieces = None if number in unreadable else _pieces(grammar, number, line)
        if not pieces:
            in_rule = goes_on = False
            yield Row("fixed", line)
        elif pieces[0].kind == "comment":
            yield Row("fixed", line.rstrip(" \t"))
        else:
            comment = pieces.pop().text.rstrip(" \t") if pieces[-1].kind == "comment" else ""
            row = _row(pieces, goes_on or (in_rule and _may_continue(grammar, pieces)), grammar)
            in_rule = row.kind in ("rule", "hanging", "continued")
            goes_on = pieces[-1][:2] == ("operator", "\\")
            if row.kind == "break":
                yield Row("break", line.strip(" \t"))
            elif row.kind == "fixed":
                yield Row("fixed", line.rstrip(" \t") if pieces[-1].kind != "definition" else line)
            else:
                yield row._replace(comment=comment) if comment else row


def _pieces(grammar: WrittenGrammar, number: int, line: str) -> list[_Piece] | None:
    """None unless every character of the line is accounted for."""
    pieces = []
    position = int(number == 0 and line.startswith("\ufeff"))
    for column, end_column, kind, _ in line_tokens(grammar, grammar.file, number):
        gap = line[position:column]
        if kind == "unreadable" or column < position or gap.strip():
            return None
        pieces.append(_Piece(kind, line[column:end_column], gap))
        position = end_column
    return None if line[position:].strip() else pieces


def _may_continue(grammar: WrittenGrammar, pieces: Sequence[_Piece]) -> bool:
    return bool(grammar.style.arrow and (pieces[0].gap or grammar.style.terminator))


def _row(pieces: list[_Piece], continues: bool, grammar: WrittenGrammar) -> Row:
    kinds = [piece.kind for piece in pieces]
    if "heading" in kinds:
        return Row("break")
    if "definition" not in kinds:
        first = pieces[0]
        ends_rule = len(pieces) == 1 and first[:2] == ("operator", grammar.style.terminator)
        if first.kind == "bar" or ends_rule:
            return _with_body("hanging", pieces[1:], arrow=first.text)
        if first.kind == "arrow":
            return Row("fixed")
        return _with_body("continued", pieces) if continues else Row("break")
    head = kinds.index("definition")
    if "word" in kinds[:head]:
        return Row("entry", _join(pieces[head:]), lhs=_join(pieces[:head]))
    if "arrow" in kinds[head:]:
        at = kinds.index("arrow", head)
        arrow, rest = pieces[at].text, pieces[at + 1 :]
        if "\t" in pieces[at].gap and rest and "\t" in rest[0].gap:
            return Row("fixed")
    elif grammar.style.arrow or any("\t" in piece.gap for piece in pieces[1:]):
        return Row("fixed")
    else:
        at, arrow, rest = head + 1, "", pieces[head + 1 :]
    prefix = _join(pieces[:head])
    if head and kinds[head - 1] == "number" and "\t" in pieces[head].gap:
        prefix += "\t"
    return _with_body("rule", rest, prefix=prefix, lhs=_join(pieces[head:at]), arrow=arrow)


def _with_body(
    kind: RowKind, pieces: list[_Piece], *, prefix: str = "", lhs: str = "", arrow: str = ""
) -> Row:
    numbers = [index for index, piece in enumerate(pieces) if piece.kind == "number"]
    cut = len(pieces)
    if (
        len(numbers) == 1
        and all(piece.kind != "bar" for piece in pieces)
        and all(piece.kind == "operator" for piece in pieces[numbers[0] + 1 :])
    ):
        cut = numbers[0] - _is_marker(pieces, numbers[0] - 1)
    number = _join(pieces[cut:])
    # Other programs split such a line at its tab.
    if number and pieces[cut].kind == "number" and "\t" in pieces[cut].gap:
        number = "\t" + number
    inner = bool(numbers) and not number
    return Row(kind, _join(pieces[:cut]), prefix, lhs, arrow, number, "", inner)


def _is_marker(pieces: Sequence[_Piece], index: int) -> bool:
    """Whether a piece introduces a number."""
    return (
        0 <= index < len(pieces) - 1
        and pieces[index + 1].kind == "number"
        and pieces[index].kind in ("operator", "arrow")
        and pieces[index].text in MARKERS
    )


def _join(pieces: Sequence[_Piece]) -> str:
    """One space between pieces, but none where there was none: tight shorthand must stay tight."""
    if len(pieces) == 1:
        return pieces[0].text
    parts: list[str] = []
    depth = 0
    previous = _Piece("", "", "")
    for index, piece in enumerate(pieces):
        kind, text, gap = piece
        if not index:
            spaced = False
        elif kind == "number" and previous.kind == "operator":
            spaced = previous.text not in CLOSERS
        elif previous.kind == "number" and kind == "operator" and text in CLOSERS.values():
            spaced = False
        else:
            spaced = bool(
                gap
                or (not depth and "bar" in (kind, previous.kind))
                or (kind in _SYMBOLS and previous.kind in _SYMBOLS)
                or (kind == "definition" and previous[:2] == ("operator", ","))
                or _is_marker(pieces, index)
            )
        if kind == "operator":
            depth += sum(map(text.count, "([{")) - sum(map(text.count, ")]}"))
        parts.append(" " + text if spaced else text)
        previous = piece
    return "".join(parts)
