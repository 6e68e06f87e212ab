"""What each piece of a physical line is, once the file's notation is known."""

import re
from collections.abc import Sequence
from typing import Literal, NamedTuple

from grammar_core.model import Grammar, Span, Symbol
from grammar_core.notation.written import WrittenGrammar

Kind = Literal[
    "definition",
    "category",
    "word",
    "arrow",
    "bar",
    "number",
    "operator",
    "label",
    "heading",
    "comment",
    "unreadable",
]


class Token(NamedTuple):
    column: int
    end_column: int
    kind: Kind
    symbol: Symbol | None = None


_KINDS: dict[str, Kind] = {"-": "arrow", "→": "arrow", "|": "bar", "#": "comment", "%": "heading"}


def line_tokens(grammar: Grammar, file: str, line: int) -> Sequence[Token]:
    """Every piece of a physical line that is not white space, from left to right."""
    if not isinstance(grammar, WrittenGrammar) or file not in grammar.pages:
        return ()
    page = grammar.pages[file]
    if line >= len(page.physical):
        return ()
    found: set[Token] = set()

    def add(span: Span | None, kind: Kind, symbol: Symbol | None = None) -> None:
        if span and span.file == file and span.line == line:
            found.add(Token(span.column, span.end_column, kind, symbol))

    for rule in grammar.rules:
        if rule.source:
            add(rule.source.lhs, "definition", rule.lhs)
            add(rule.source.probability, "number")
            for symbol, span in zip(rule.rhs, rule.source.symbols, strict=True):
                add(span, "word" if symbol.is_word else "category", symbol)
    rest = page.physical[line]
    for start, end, _, _ in found:
        rest = rest[:start] + " " * (end - start) + rest[end:]
    for match in re.finditer(r"#.*|\S+", rest):
        found.add(Token(*match.span(), _KINDS.get(match[0][0], "operator")))
    return sorted(found, key=lambda token: token.column)
