"""Hover: a category's rules, example and first words, or a word's categories."""

import re
from collections.abc import Iterator, Sequence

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


def register(server: GrammarServer) -> None:
    @server.feature(types.TEXT_DOCUMENT_HOVER)
    async def hover(params: types.HoverParams) -> types.Hover | None:
        def work(snapshot: Snapshot) -> types.Hover | None:
            here = symbol_at(snapshot, params.position)
            if here is None:
                return None
            describe = _word if here.symbol.is_word else _category
            text = "\n\n".join(describe(snapshot.grammar(), here.symbol))
            content = types.MarkupContent(types.MarkupKind.Markdown, text)
            return types.Hover(content, snapshot.text.range(here.span))

        return await server.analyse(params.text_document.uri, work)


def _category(grammar: WrittenGrammar, symbol: Symbol) -> Iterator[str]:
    about = describe_category(grammar, symbol)
    if not about.rule_count:
        yield f"{_code(symbol.name)}: no rule that can be read defines this category."
        return
    role = "start symbol" if symbol == grammar.start else "category"
    shown = f", the first {len(about.rules)} shown" if about.rule_count > len(about.rules) else ""
    yield f"{_code(symbol.name)}: {role}, {counted(about.rule_count, 'rule')}{shown}"
    rules = "\n".join(map(_clipped, about.rules))
    fence = _backticks(rules, 3)
    yield f"{fence}syntagma\n{rules}\n{fence}"
    if about.example is None:
        nothing = "Derives no phrase: none of its derivations ends in words."
        yield "Always empty." if about.is_nullable else nothing
        return
    label = "Shortest phrase that is not empty" if about.is_nullable else "Shortest phrase"
    yield f"{label}: {_phrase(about.example)}"
    yield "Can be empty." if about.is_nullable else "Cannot be empty."
    yield f"Can begin with: {_names(about.first_words)}"


def _word(grammar: WrittenGrammar, symbol: Symbol) -> Iterator[str]:
    alone, others = word_categories(grammar, symbol)
    yield f"{_code(symbol.name)}: word"
    if alone:
        yield f"{'Categories' if alone[1:] else 'Category'}: {_names(alone)}"
    if others:
        yield f"In longer rules of: {_names(others)}"


def _phrase(phrase: Phrase) -> str:
    if phrase.length == LONGEST:
        return "too long to show, at 10¹⁸ words or more"
    text = _code(" ".join(phrase.words))
    return text if phrase.length == len(phrase.words) else f"{text} … ({phrase.length:,} words)"


def _names(symbols: Sequence[Symbol]) -> str:
    names = ", ".join(_code(symbol.name) for symbol in symbols[:_MOST_NAMES])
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
