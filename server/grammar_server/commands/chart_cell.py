"""`syntagma.chartCell`: the items of one cell, whole or filtered and a page at a time."""

import math
import sys
from typing import NamedTuple
from weakref import WeakKeyDictionary

from grammar_core.engine import Cell, Item
from grammar_core.model import SyntagmaError
from grammar_core.model.wording import counted
from grammar_core.render.parse_json import Json
from grammar_server.parses.rules import RuleTable
from grammar_server.parses.sentence import Sentence, answer
from grammar_server.parses.shares import shares
from grammar_server.request import Request
from grammar_server.server import GrammarServer

_NAMES = "a list of categories' names"
# The spellings on the screen find the same items as those on the keyboard.
_AS_TYPED = str.maketrans({"→": "->", "•": "."})


class _Wanted(NamedTuple):
    span: tuple[int, int]
    categories: frozenset[str]
    search: str
    likeliest_first: bool
    offset: int
    limit: int


# The cell that was asked for last, since its next page is likely to follow.
_last: WeakKeyDictionary[Sentence, tuple[tuple[int, int], list[Item]]] = WeakKeyDictionary()


def register(server: GrammarServer) -> None:
    @server.command("syntagma.chartCell")
    async def chart_cell(request: Request) -> Json:
        wanted = _Wanted(
            request.span("span"),
            frozenset(request.texts("categories", _NAMES) or ()),
            _plain(request.text("search", "")),
            request.choice("order", ("chart", "likeliest")) == "likeliest",
            request.whole_number("offset", 0),
            request.whole_number("limit", sys.maxsize),
        )
        return await answer(server, request, lambda sentence: _reply(sentence, wanted))


def _reply(sentence: Sentence, wanted: _Wanted) -> Json:
    items = _items(sentence, *wanted.span)
    complete = {item.rule.lhs.name for item in items if item.dot == len(item.rule.rhs)}
    if wanted.categories:
        items = [item for item in items if item.rule.lhs.name in wanted.categories]
    if wanted.search:
        items = [item for item in items if wanted.search in _plain(str(item))]
    if wanted.likeliest_first:
        here = shares(sentence).by_span.get(wanted.span, {})
        items = sorted(items, key=lambda item: _likelihood(item, here), reverse=True)
    rules = RuleTable(sentence.snapshot)
    page = items[wanted.offset : wanted.offset + wanted.limit]
    return rules.cell(Cell(*wanted.span, tuple(sorted(complete))), page) | {
        "total": len(items),
        "rules": rules.rows,
        "version": sentence.snapshot.source.version,
    }


def _items(sentence: Sentence, start: int, end: int) -> list[Item]:
    parse = sentence.parse
    if end > len(parse.words):
        length = counted(len(parse.words), "word")
        raise SyntagmaError(f"There is no cell {start}-{end} in a sentence of {length}.")
    if sentence not in _last or _last[sentence][0] != (start, end):
        _last[sentence] = (start, end), parse.chart.items(start, end, probabilities=True)
    return _last[sentence][1]


def _likelihood(item: Item, shares: dict[str, float]) -> tuple[float, float]:
    """Complete items by their category's share; then forward probabilities, or CKY's inner ones."""
    share = shares.get(item.rule.lhs.name, 0) if item.dot == len(item.rule.rhs) else -1
    own = item.log_inner if item.log_forward is None else item.log_forward
    return share, -math.inf if own is None or math.isnan(own) else own


def _plain(text: str) -> str:
    return " ".join(text.translate(_AS_TYPED).casefold().split())
