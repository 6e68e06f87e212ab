"""What each piece of a physical line is, once the file's notation is known."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from operator import itemgetter

from grammar_core.model import Grammar, Symbol
from grammar_core.notation.page import Page
from grammar_core.notation.regex import Regex
from grammar_core.notation.syntax import Heading, RuleLine, StartLine, Token
from grammar_core.notation.written import WrittenGrammar

__all__ = ["Token", "line_tokens"]

_TEXT = Regex(r"[^\s\ufeff](?:.*\S)?", re.DOTALL)


def line_tokens(grammar: Grammar, file: str, line: int) -> Sequence[Token]:
    """Every piece of a physical line that is not white space, from left to right.

    A spelling of the empty string is a word without a symbol. A refused file has no tokens.
    """
    if not isinstance(grammar, WrittenGrammar) or file not in grammar.pages:
        return ()
    page = grammar.pages[file]
    if not 0 <= line < len(page.physical):
        return ()
    text = page.physical[line]
    tokens: list[Token] = []
    end = 0
    for token in [*_code(grammar, page, line), None]:
        # What the reader passed over is a comment, or the backslash that continues the line.
        if gap := _TEXT.search(text, end, token.column if token else len(text)):
            tokens.append(Token(*gap.span(), "operator" if gap[0] == "\\" else "comment"))
        if token:
            tokens.append(token)
            end = token.end_column
    return tokens


def _code(grammar: WrittenGrammar, page: Page, number: int) -> Iterator[Token]:
    first, start, end, column = page.sheet.places.get(number, (number, 0, None, 0))
    line = page.lines[first]
    text = page.sheet.texts[first]
    end = len(text) if end is None else end
    tokens: Sequence[Token] = ()
    if first in page.errors:
        if whole := _TEXT.search(text, start, end):
            tokens = [Token(*whole.span(), "unreadable")]
    elif isinstance(line, RuleLine):
        tokens = line.tokens()
    elif isinstance(line, StartLine):
        tokens = line.tokens
    elif isinstance(line, Heading):
        tokens = [Token(*line.extent, "heading")]
    for index in range(bisect_left(tokens, start + 1, key=itemgetter(1)), len(tokens)):
        left, right, kind, symbol = tokens[index]
        if left >= end:
            break
        if isinstance(line, RuleLine) and symbol and kind in ("category", "word"):
            if (
                symbol.name in ("λ", "Λ")
                and symbol in grammar.meanings
                and _is_alone(tokens, index)
            ):
                symbol = None
            elif symbol == line.lhs and symbol in grammar.tags and _is_alone(tokens, index):
                symbol = Symbol(symbol.name, True)
            else:
                symbol = grammar.meanings.get(symbol, symbol)
            kind = "word" if symbol is None or symbol.is_word else kind
        shift = column - start
        yield Token(max(left, start) + shift, min(right, end) + shift, kind, symbol)


def _is_alone(tokens: Sequence[Token], index: int) -> bool:
    around = [*tokens[index - 1 : index], *tokens[index + 1 : index + 2]]
    return not any(token.kind in ("word", "category") for token in around)
