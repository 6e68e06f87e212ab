"""Unreadable lines, which no edit can reach."""

import os

from grammar_core.model import Span, Symbol, SyntagmaError
from grammar_core.notation import WrittenGrammar


def require_readable(grammar: WrittenGrammar, symbol: Symbol, action: str) -> None:
    """Refuse if an unreadable line has the symbol, since no edit would reach it there."""
    spellings = {symbol}
    if grammar.meanings.get(Symbol(symbol.name)) == symbol:
        spellings.add(Symbol(symbol.name))
    for page in grammar.pages.values():
        for number, (lhs, others) in zip(page.errors, page.fragments, strict=True):
            if lhs in spellings or not spellings.isdisjoint(others):
                where = place(grammar, Span(page.file, number, 0, number, 0))
                raise SyntagmaError(
                    f"Cannot {action} {symbol}: {where} has it, and cannot be read. "
                    "Correct that line first."
                )


def place(grammar: WrittenGrammar, span: Span) -> str:
    file = f" of {os.path.basename(span.file)}" if len(grammar.files) > 1 else ""
    return f"line {span.line + 1}{file}"
