"""Everywhere that a symbol is written: in rules, declarations, directives and tests."""

from collections.abc import Iterator

from grammar_core.editing.mentions import Occurrence, line_mentions, mentions
from grammar_core.model import Span, Symbol
from grammar_core.notation import WrittenGrammar, line_tokens
from grammar_core.notation.syntax import StartLine

__all__ = ["Occurrence", "definitions", "occurrence_at", "occurrences"]


def occurrence_at(grammar: WrittenGrammar, file: str, line: int, column: int) -> Occurrence | None:
    """The symbol under the cursor, else one that ends there. Reads only that line."""
    for start, end, kind, symbol in reversed(line_tokens(grammar, file, line)):
        if start <= column <= end:
            if symbol is not None:
                return Occurrence(symbol, Span(file, line, start, line, end), kind == "definition")
            if kind == "comment":
                for each in line_mentions(grammar, file, line):
                    if each.span.column <= column <= each.span.end_column:
                        return each
    return None


def occurrences(grammar: WrittenGrammar, symbol: Symbol) -> list[Occurrence]:
    """In the grammar and its lexicons, in file order. Only rules with the symbol are located."""
    found = dict.fromkeys(_occurrences(grammar, symbol))
    order = {file: rank for rank, file in enumerate(grammar.files)}
    return sorted(found, key=lambda each: (order[each.span.file], each.span))


def definitions(grammar: WrittenGrammar, symbol: Symbol) -> list[Span]:
    """Where each run of a category's rules begins. A word is defined by each rule that has it."""
    if symbol.is_word:
        return [each.span for each in occurrences(grammar, symbol) if each.within == "rule"]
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
    for page in grammar.pages.values():
        # Also the declarations that a later one overrides.
        for number, line in enumerate(page.lines if page.declaration else ()):
            if type(line) is StartLine and line.symbol == symbol and number not in page.errors:
                yield Occurrence(symbol, page.span(number, line.extent), False)
    for lhs, rhs, _, source in grammar.as_written:
        if lhs == symbol and source:
            yield Occurrence(symbol, source.lhs, True)
        if symbol in rhs and source:
            for each, span in zip(rhs, source.symbols, strict=True):
                if each == symbol:
                    yield Occurrence(symbol, span, False)
    yield from (each for each in mentions(grammar) if each.symbol == symbol)
