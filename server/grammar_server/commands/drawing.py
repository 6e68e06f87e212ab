"""Trees as the panel draws them."""

from collections.abc import Iterable

from grammar_core.explore.difference import Mismatch, differences
from grammar_core.model import Tree
from grammar_core.render.layout import FONT_SIZE, picture
from grammar_core.render.parse_json import Json
from grammar_server.commands.rules import RuleTable


def layout(tree: Tree, rules: RuleTable, mismatches: Iterable[Mismatch] = ()) -> Json:
    """A flat table, since a deeply nested reply overflows the JSON encoder's stack."""
    drawn = picture(tree)
    nodes: list[Json] = [
        {
            "label": node.label,
            "word": node.is_word,
            "parent": node.parent,
            "x": x,
            "y": y,
            "width": width,
            "bend": bend,
            "start": node.start,
            "end": node.end,
            "rule": None if node.rule is None else rules.index(node.rule),
        }
        for node, x, y, width, bend in drawn.labels
    ]
    constituents = [node for node in nodes if not node["word"]]
    for mismatch in mismatches:
        constituents[mismatch.place]["differs"] = mismatch.kind
    return {"width": drawn.width, "height": drawn.height, "font_size": FONT_SIZE, "nodes": nodes}


def compared_layouts(first: Tree, second: Tree, rules: RuleTable) -> tuple[Json, Json]:
    """The layouts of two trees, with `differs` on the nodes where they part."""
    left, right = differences(first, second)
    return layout(first, rules, left), layout(second, rules, right)
