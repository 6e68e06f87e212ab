"""Trees as the panel draws them."""

from collections.abc import Sequence

from grammar_core.explore.difference import Mismatch, differences
from grammar_core.model import Tree
from grammar_core.render.folding import fold
from grammar_core.render.layout import FONT_SIZE, picture
from grammar_core.render.parse_json import Json
from grammar_server.commands.rules import RuleTable


def layout(tree: Tree, rules: RuleTable) -> Json:
    """A flat table, since a deeply nested reply overflows the JSON encoder's stack."""
    drawn = picture(tree)
    nodes = [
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
    return {"width": drawn.width, "height": drawn.height, "font_size": FONT_SIZE, "nodes": nodes}


def compared_layouts(
    first: Tree, second: Tree, rules: RuleTable, *, folded: bool = False
) -> tuple[Json, Json]:
    """The layouts of two trees, with `differs` on the nodes where they part."""
    left, right = differences(first, second)
    return _marked(first, left, rules, folded), _marked(second, right, rules, folded)


def _marked(tree: Tree, mismatches: Sequence[Mismatch], rules: RuleTable, folded: bool) -> Json:
    kinds = {mismatch.place: mismatch.kind for mismatch in mismatches}
    shown = fold(tree, kinds) if folded and kinds else None
    drawn = layout(shown.tree if shown else tree, rules)
    nodes = drawn["nodes"]
    rows = [row for row, node in enumerate(nodes) if not node["word"]]
    for place, row in zip(shown.places if shown else range(len(rows)), rows, strict=True):
        if place in kinds:
            nodes[row]["differs"] = kinds[place]
        elif shown and place in shown.folded:
            nodes[row + 1]["folded"] = True
    if shown:
        _restore_positions(nodes)
    return drawn


def _restore_positions(nodes: list[Json]) -> None:
    """The layout counts the words that it draws, and an abridged phrase has more than those."""
    position = 0
    for node in nodes:
        if node["word"]:
            phrase = nodes[node["parent"]] if "folded" in node else node
            node["start"], node["end"] = position, position + phrase["end"] - phrase["start"]
            position = node["end"]
