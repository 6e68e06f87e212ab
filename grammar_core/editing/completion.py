"""The categories and words that can go on from what is typed.

A line that is being typed is often unreadable, so its text is looked at as well as its tokens.
"""

import re
from collections import Counter
from collections.abc import Iterable
from itertools import chain, islice
from operator import itemgetter
from typing import Literal, NamedTuple

from grammar_core.editing.quotes import QUOTES, enquote
from grammar_core.model import Span, Symbol
from grammar_core.notation import WrittenGrammar, line_tokens
from grammar_core.notation.heads import head_pattern
from grammar_core.notation.sentence_tests import TEST_COMMENT
from grammar_core.notation.syntax import RuleLine
from grammar_core.notation.tokens import ARROW
from grammar_core.notation.writing.spelling import spell_symbol

MOST_COMPLETIONS = 200

_Place = Literal["category", "right side", "word"]
_NAME = rf"(?:(?!{ARROW})[^\s|()\[\]{{}}])"
_PIECE = re.compile(
    rf"""{ARROW}|'[^']*+'|"[^"]*+"|‘[^’]*+’|“[^”]*+”|(?P<open>['"‘“].*+)|(?P<comment>\#.*+)"""
    rf"|(?P<name><[^<>|]*+>?|\[[^\W\d][^\s\[\]]*+\]?|{_NAME}++)|\S"
)
_REST = re.compile(r"""[^\s|()\[\]{}'"’”*+?,;]*+""")
_LAST_NAME = re.compile(r"(?<![^\s()\"])[^\s()\"]*+$")
_IGNORE = re.compile(r"syntagma:\s*+ignore\s++\S++\s")


class Completion(NamedTuple):
    symbol: Symbol
    text: str
    key: str
    """What the typed text is a part of: it has a quote or bracket only if one was typed."""


class Completions(NamedTuple):
    span: Span
    """What a completion replaces."""
    items: list[Completion]
    is_partial: bool


def complete(grammar: WrittenGrammar, file: str, line: int, column: int) -> Completions | None:
    """The best matches, those that begin with the typed text first."""
    found = _typed(grammar, file, line, column) if file in grammar.pages else None
    if found is None:
        return None
    start, end, place = found
    typed = grammar.pages[file].physical[line][start:column]
    mark = typed[0] if place == "right side" and typed[:1] in QUOTES else ""
    stem = (typed[1:].removesuffix(QUOTES[mark]) if mark else typed).casefold()
    uses = Counter(chain.from_iterable(map(itemgetter(1), grammar.as_written)))
    defined = Counter(map(itemgetter(0), grammar.as_written))
    # What is being typed is in the grammar already, but that is no reason to offer it.
    for token in line_tokens(grammar, file, line):
        if token.symbol and token.column == start < column:
            counts = defined if token.kind == "definition" else uses
            counts[token.symbol] -= 1
    symbols: Iterable[Symbol] = +defined | +uses
    if mark or place != "right side":
        symbols = (s for s in symbols if s.is_word == (place != "category"))
    brackets = grammar.style.brackets
    matches = [symbol for symbol in symbols if stem in symbol.name.casefold()]
    matches.sort(
        key=lambda s: (
            s.name.casefold().strip(brackets) != stem,
            not s.name.casefold().lstrip(brackets).startswith(stem.lstrip(brackets)),
            s.is_word,
        )
    )
    items = []
    usual = _usual_quote(grammar, file)
    for symbol in matches[:MOST_COMPLETIONS]:
        text = key = symbol.name
        if mark:
            text, key = enquote(text, mark, grammar.style), mark + text + QUOTES[mark]
        elif symbol.is_word and place == "right side":
            is_bare = spell_symbol(symbol, grammar.style, grammar.alternatives) == text
            text = text if is_bare else enquote(text, usual, grammar.style)
        items.append(Completion(symbol, text, key))
    return Completions(Span(file, line, start, line, end), items, len(matches) > len(items))


def _usual_quote(grammar: WrittenGrammar, file: str) -> str:
    """The commonest opening quote among the file's first words."""
    page = grammar.pages[file]
    with_words = (rule for rule in page.rules if any(symbol.is_word for symbol in rule.rhs))
    marks = Counter(
        page.physical[span.line][span.column]
        for _, rhs, _, source in islice(with_words, 20)
        if source
        for symbol, span in zip(rhs, source.symbols, strict=True)
        if symbol.is_word
    )
    return next((mark for mark, _ in marks.most_common() if mark in QUOTES), "")


def _typed(
    grammar: WrittenGrammar, file: str, line: int, column: int
) -> tuple[int, int, _Place] | None:
    """The extent of the symbol at the cursor, and what can stand there."""
    page = grammar.pages[file]
    text = page.physical[line] if line < len(page.physical) else ""
    for start, end, kind, symbol in line_tokens(grammar, file, line):
        if kind == "comment" and start < column and (column <= end or not text[end:].strip()):
            return _in_comment(text, start, column)
        if start < column <= end and kind in ("number", "label"):
            return None
        if start < column <= end and (symbol or kind == "word"):
            # An open quote pairs with the next word's, and an open <name is read in pieces.
            if text[start] in QUOTES and column < end and text[end - 2].isspace():
                break
            if page.dialect.brackets == "<>" and text[start] not in QUOTES:
                opening = text.rfind("<", 0, start)
                if opening > text.rfind(">", 0, start) and text[opening + 1].isalpha():
                    break
            read = page.lines[line]
            if isinstance(read, RuleLine) and read.entries and kind == "word":
                return start, end, "word"
            return start, end, _place(grammar, file, line, start)
    start = end = column
    for piece in _PIECE.finditer(text, 0, column):
        if piece["comment"] and not page.dialect.hash_is_symbol:
            return None
        if piece.end() == column and (piece["open"] or piece["name"]):
            rest = _REST.match(text, column)
            start, end = piece.start(), rest.end() if rest else column
            if text[start] == "[" and grammar.style.brackets != "[]":
                start += 1
            closing = {**QUOTES, "[": "]"}.get(text[start])
            end += bool(closing and text.startswith(closing, end))
    if text[:start].endswith("[") and not page.dialect.ebnf:
        return None  # A probability.
    return start, end, _place(grammar, file, line, start)


def _place(grammar: WrittenGrammar, file: str, line: int, start: int) -> _Place:
    page = grammar.pages[file]
    before = page.physical[line][:start]
    if page.dialect.layout != "arrows":
        return "right side" if re.search(r"[^\s\d.|-]", before) else "category"
    goes_on = page.sheet.places.get(line, (line,))[0] != line
    if goes_on or re.match(rf"\s*(?:\||{ARROW})", before):
        return "right side"
    return "right side" if head_pattern(page.dialect.weak_arrow).match(before) else "category"


def _in_comment(text: str, start: int, column: int) -> tuple[int, int, _Place] | None:
    is_test = (opening := TEST_COMMENT.match(text, start, column)) and opening[0][-1].isspace()
    name = _LAST_NAME.search(text, start, column)
    rest = _REST.match(text, column)
    if not (name and rest and (is_test or _IGNORE.search(text, start, column))):
        return None
    is_word = is_test and not text[: name.start()].endswith("(")
    return name.start(), rest.end(), "word" if is_word else "category"
