"""The table of rules that a reply's nodes and items refer to by index."""

from collections.abc import Sequence

from grammar_core.engine import Cell, Item
from grammar_core.model import Rule
from grammar_core.model.probability import logarithm
from grammar_core.render.numbers import probability_text
from grammar_core.render.parse_json import Json, cell_json
from grammar_server.documents import Snapshot
from grammar_server.text import range_json


class RuleTable:
    def __init__(self, snapshot: Snapshot) -> None:
        self._snapshot = snapshot
        self._indices: dict[object, int] = {}
        self.rows: list[Json] = []

    def index(self, rule: Rule) -> int:
        key = (rule.lhs, rule.rhs)
        if key not in self._indices:
            self._indices[key] = len(self.rows)
            self.rows.append(self._row(rule))
        return self._indices[key]

    def cell(self, cell: Cell, items: Sequence[Item]) -> Json:
        """The cell's JSON, with each item's rule."""
        result = cell_json(cell, items)
        for details, item in zip(result["details"], items, strict=True):
            details["rule"] = self.index(item.rule)
        return result

    def _row(self, rule: Rule) -> Json:
        row: Json = {"text": str(rule), "probability": None, "source": None}
        if rule.probability is not None and rule.probability >= 0:
            row["probability"] = probability_text(logarithm(rule.probability))
        if rule.source is not None:
            location = self._snapshot.reading.location(rule.source.alternative)
            row["source"] = {"uri": location.uri, "range": range_json(location.range)}
        return row
