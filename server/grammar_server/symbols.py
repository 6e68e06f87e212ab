"""The symbol at a position, and everywhere that a symbol is written. Call these in a lane."""

from collections.abc import Iterator
from typing import NamedTuple

from lsprotocol import types

from grammar_core.model import Span, Symbol
from grammar_core.notation import WrittenGrammar, line_tokens
from grammar_server.documents import Snapshot


class Occurrence(NamedTuple):
    symbol: Symbol
    span: Span
    """As written, with any quotes or brackets."""
    defines: bool


def symbol_at(snapshot: Snapshot, position: types.Position) -> Occurrence | None:
    """The symbol under the cursor, else one that ends there. Reads only that line."""
    line, column = snapshot.text.place(position)
    file = snapshot.source.file
    for token in reversed(line_tokens(snapshot.grammar(), file, line)):
        if token.symbol is not None and token.column <= column <= token.end_column:
            span = Span(file, line, token.column, line, token.end_column)
            return Occurrence(token.symbol, span, token.kind == "definition")
    return None


def occurrences(grammar: WrittenGrammar, symbol: Symbol) -> list[Occurrence]:
    """In the grammar and its lexicons, in file order. Only rules with the symbol are located."""
    found = dict.fromkeys(_occurrences(grammar, symbol))
    order = {file: rank for rank, file in enumerate(grammar.files)}
    return sorted(found, key=lambda each: (order[each.span.file], each.span))


def definitions(grammar: WrittenGrammar, symbol: Symbol) -> list[Span]:
    """Where each run of a category's rules begins. A word is defined wherever it is used."""
    if symbol.is_word:
        return [each.span for each in occurrences(grammar, symbol)]
    spans: list[Span] = []
    in_run = False
    for rule in grammar.as_written:
        if rule.lhs == symbol and rule.source:
            span = rule.source.lhs
            if not in_run or span.file != spans[-1].file:
                spans.append(span)
            in_run = True
        else:
            in_run = False
    return spans


def _occurrences(grammar: WrittenGrammar, symbol: Symbol) -> Iterator[Occurrence]:
    if grammar.start == symbol and grammar.start_span:
        yield Occurrence(symbol, grammar.start_span, False)
    for lhs, rhs, _, source in grammar.as_written:
        if lhs == symbol and source:
            yield Occurrence(symbol, source.lhs, True)
        if symbol in rhs and source:
            for each, span in zip(rhs, source.symbols, strict=True):
                if each == symbol:
                    yield Occurrence(symbol, span, False)
