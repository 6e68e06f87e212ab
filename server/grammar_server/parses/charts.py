"""The chart in the reply to `syntagma.parse`."""

from grammar_core.engine import Cell, Item
from grammar_core.model import LimitExceeded
from grammar_core.render.parse_json import Json, cell_json
from grammar_server.parses.rules import RuleTable
from grammar_server.parses.sentence import Sentence
from grammar_server.parses.shares import shares_json

MOST_ITEMS = 4_000
# Shares take a CKY pass, which is quick enough to wait for only in a short sentence.
_MOST_WORDS_WITH_SHARES = 30


def chart_reply(sentence: Sentence, rules: RuleTable) -> Json:
    try:
        cells = sentence.parse.chart.cells()
        items = _all_items(sentence, cells)
    except LimitExceeded as error:
        return {"complete": False, "omitted": str(error), "cells": []}
    if items is None:
        return {"complete": False, "cells": [cell_json(cell) for cell in cells]}
    chart = {"complete": True, "cells": list(map(rules.cell, cells, items))}
    if len(sentence.parse.words) <= _MOST_WORDS_WITH_SHARES:
        chart["shares"] = shares_json(sentence)
    return chart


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
