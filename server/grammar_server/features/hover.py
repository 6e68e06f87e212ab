"""Hover: a category's rules, example and first words, or a word's categories."""

import re
from collections.abc import Callable, Iterator, Sequence

from lsprotocol import types

from grammar_core.analysis.shortest import LONGEST, Phrase
from grammar_core.editing.description import describe_category, word_categories
from grammar_core.model import Symbol
from grammar_core.model.wording import counted
from grammar_core.notation import WrittenGrammar
from grammar_server.documents import Snapshot
from grammar_server.server import GrammarServer
from grammar_server.symbols import symbol_at

_MOST_NAMES = 12
_MOST_CHARACTERS = 300
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]")
_MARKDOWN = types.MarkupKind.Markdown

_Code = Callable[[str], str]
"""Writes a piece of the user's text."""


def register(server: GrammarServer) -> None:
    @server.feature(types.TEXT_DOCUMENT_HOVER)
    async def hover(params: types.HoverParams) -> types.Hover | None:
        formats = server.supports("text_document.hover.content_format")
        kind = next((each for each in formats or () if each in tuple(types.MarkupKind)), _MARKDOWN)
        code = _code if kind == _MARKDOWN else _clipped

        def work(snapshot: Snapshot) -> types.Hover | None:
            here = symbol_at(snapshot, params.position)
            if here is None:
                return None
            describe = _word if here.symbol.is_word else _category
            text = "\n\n".join(describe(snapshot.grammar(), here.symbol, code))
            # A client that lists no formats takes Markdown as a bare string.
            content = types.MarkupContent(kind, text) if formats else text
            return types.Hover(content, snapshot.text.range(here.span))

        return await server.analyse(params.text_document.uri, work)


def _category(grammar: WrittenGrammar, symbol: Symbol, code: _Code) -> Iterator[str]:
    about = describe_category(grammar, symbol)
    if not about.rule_count:
        yield f"{code(symbol.name)}: no rule that can be read defines this category."
        return
    role = "start symbol" if symbol == grammar.start else "category"
    shown = f", the first {len(about.rules)} shown" if about.rule_count > len(about.rules) else ""
    yield f"{code(symbol.name)}: {role}, {counted(about.rule_count, 'rule')}{shown}"
    rules = "\n".join(map(_clipped, about.rules))
    fence = _backticks(rules, 3)
    yield f"{fence}syntagma\n{rules}\n{fence}" if code is _code else rules
    if about.example is None:
        nothing = "Derives no phrase: none of its derivations ends in words."
        yield "Always empty." if about.is_nullable else nothing
        return
    label = "Shortest phrase that is not empty" if about.is_nullable else "Shortest phrase"
    yield f"{label}: {_phrase(about.example, code)}"
    yield "Can be empty." if about.is_nullable else "Cannot be empty."
    yield f"Can begin with: {_names(about.first_words, code)}"


def _word(grammar: WrittenGrammar, symbol: Symbol, code: _Code) -> Iterator[str]:
    alone, others = word_categories(grammar, symbol)
    yield f"{code(symbol.name)}: word"
    if alone:
        yield f"{'Categories' if alone[1:] else 'Category'}: {_names(alone, code)}"
    if others:
        yield f"In longer rules of: {_names(others, code)}"


def _phrase(phrase: Phrase, code: _Code) -> str:
    if phrase.length == LONGEST:
        return "too long to show, at 10¹⁸ words or more"
    text = code(" ".join(phrase.words))
    return text if phrase.length == len(phrase.words) else f"{text} … ({phrase.length:,} words)"


def _names(symbols: Sequence[Symbol], code: _Code) -> str:
    names = ", ".join(code(symbol.name) for symbol in symbols[:_MOST_NAMES])
    more = len(symbols) - _MOST_NAMES
    return f"{names} and {more:,} more" if more > 0 else names


def _code(text: str) -> str:
    """A code span, in which nothing is markup."""
    text = _clipped(text)
    marks = _backticks(text, 1)
    gap = " " if text != text.strip("` ") else ""
    return f"{marks}{gap}{text}{gap}{marks}"


def _backticks(text: str, fewest: int) -> str:
    return "`" * max([fewest, *(len(run) + 1 for run in re.findall("`+", text))])


def _clipped(text: str) -> str:
    return _CONTROL.sub("\ufffd", text[:_MOST_CHARACTERS]) + "…" * (len(text) > _MOST_CHARACTERS)
