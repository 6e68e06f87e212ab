"""`syntagma.parse`: a sentence's answers, trees and chart, for the text in the editor."""

import os
from collections.abc import Iterator

from grammar_core.engine import Cell, Item, ScoredTree
from grammar_core.model import Grammar, LimitExceeded
from grammar_core.render.answers import DEFAULT_REPORT, gather
from grammar_core.render.look import Look
from grammar_core.render.numbers import counted
from grammar_core.render.parse_json import Json, cell_json, parse_json
from grammar_server.commands.drawing import layout, read_look
from grammar_server.commands.pages import check_pages
from grammar_server.commands.rules import RuleTable
from grammar_server.commands.sentence import Sentence, answer
from grammar_server.request import Request
from grammar_server.server import GrammarServer

MOST_ITEMS = 4_000


def register(server: GrammarServer) -> None:
    @server.command("syntagma.parse")
    async def parse(request: Request) -> Json:
        first = request.whole_number("tree", 0)
        ranks = range(first, first + request.whole_number("best", 1))
        check_pages(ranks.stop)
        look = read_look(request)
        return await answer(server, request, lambda each: _reply(each, ranks, look), supersede=True)

    @server.command("syntagma.treeLayout")
    async def tree_layout(request: Request) -> Json:
        rank, look = request.whole_number("tree", 0), read_look(request)
        check_pages(rank + 1)
        return await answer(server, request, lambda each: _one_tree(each, rank, look))


def _one_tree(sentence: Sentence, rank: int, look: Look) -> Json:
    """Without the chart, which for a long sentence is most of a parse's reply."""
    rules, scored = RuleTable(sentence.snapshot), sentence.tree(rank)
    tree = None
    if scored is not None:
        (row,) = parse_json(gather(sentence.parse, frozenset({"best"}), iter([scored])))["trees"]
        tree = row | {"rank": rank, "layout": layout(scored.tree, rules, look)}
    return {"version": sentence.snapshot.source.version, "tree": tree, "rules": rules.rows}


def _reply(sentence: Sentence, ranks: range, look: Look) -> Json:
    grammar = sentence.snapshot.grammar()
    rules = RuleTable(sentence.snapshot)
    answers = gather(sentence.parse, DEFAULT_REPORT, _trees(sentence, ranks))
    reply = parse_json(answers)
    for rank, tree, scored in zip(ranks, reply["trees"], answers.trees, strict=False):
        sentence.job.check()
        tree |= {"rank": rank, "layout": layout(scored.tree, rules, look)}
    reply["notes"] += reading_notes(grammar)
    return reply | {
        "version": sentence.snapshot.source.version,
        "start": sentence.question.start or (grammar.start.name if grammar.start else None),
        "chart": _chart(sentence, rules),
        "rules": rules.rows,
    }


def _trees(sentence: Sentence, ranks: range) -> Iterator[ScoredTree]:
    for rank in ranks:
        tree = sentence.tree(rank)
        if tree is None:
            return
        yield tree


def _chart(sentence: Sentence, rules: RuleTable) -> Json:
    try:
        cells = sentence.parse.chart.cells()
        items = _all_items(sentence, cells)
    except LimitExceeded as error:
        return {"complete": False, "omitted": str(error), "cells": []}
    if items is None:
        return {"complete": False, "cells": [cell_json(cell) for cell in cells]}
    return {"complete": True, "cells": list(map(rules.cell, cells, items))}


def _all_items(sentence: Sentence, cells: list[Cell]) -> list[list[Item]] | None:
    """The items of each cell, or None if there are too many for one reply."""
    chart, total = sentence.parse.chart, 0
    # Counting first spares a large chart the passes that find its items' probabilities.
    for cell in cells:
        sentence.job.check()
        total += len(chart.items(cell.start, cell.end))
        if total > MOST_ITEMS:
            return None
    return [chart.items(cell.start, cell.end, probabilities=True) for cell in cells]


def reading_notes(grammar: Grammar) -> list[str]:
    errors = [problem for problem in grammar.problems if problem.severity == "error"]
    if not errors:
        return []
    span = errors[0].span
    elsewhere = "" if span.file == grammar.file else f" of {os.path.basename(span.file)}"
    return [
        f"Reading the grammar gave {counted(len(errors), 'error')}, so rules may be missing."
        f" Line {span.line + 1}{elsewhere}: {errors[0].message}"
    ]
