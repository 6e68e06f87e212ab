"""Trees as the panel draws them."""

from collections.abc import Mapping, Sequence

from grammar_core.explore.difference import Mismatch, differences
from grammar_core.model import Tree
from grammar_core.model.labels import category_of
from grammar_core.model.width import has_italics, is_right_to_left
from grammar_core.render.folding import fold
from grammar_core.render.layout import FONT_SIZE, NOTE_DROP, NOTE_SIZE, TRIANGLE, Label, picture
from grammar_core.render.look import PLAIN, Direction, Look, Phrase
from grammar_core.render.nodes import flatten
from grammar_core.render.parse_json import Json
from grammar_server.parses.rules import RuleTable
from grammar_server.request import Request

_DIRECTIONS: tuple[Direction, ...] = ("auto", "ltr", "rtl")
_PHRASES = "a list of {label, start, end}, each with an optional repeat"


def read_look(request: Request) -> Look:
    collapsed = set()
    for each in request.items("collapsed", _PHRASES):
        if not isinstance(each, dict):
            request.refuse("collapsed", _PHRASES)
        label, start, end = each.get("label"), each.get("start"), each.get("end")
        repeat = 0 if each.get("repeat") is None else each["repeat"]
        if not (
            type(label) is str and type(start) is int and type(end) is int and type(repeat) is int
        ):
            request.refuse("collapsed", _PHRASES)
        collapsed.add(Phrase(label, start, end, repeat))
    direction = request.choice("direction", _DIRECTIONS)
    return Look(frozenset(collapsed), request.flag("probabilities"), direction)


def layout(tree: Tree, rules: RuleTable | None, look: Look = PLAIN) -> Json:
    """A flat table, since a deeply nested reply overflows the JSON encoder's stack."""
    drawn = picture(tree, look)
    return {
        "width": drawn.width,
        "height": drawn.height,
        "font_size": FONT_SIZE,
        "note_size": NOTE_SIZE,
        "note_drop": NOTE_DROP,
        "triangle": TRIANGLE,
        "right_to_left": drawn.right_to_left,
        "nodes": [_node(label, rules, drawn.right_to_left) for label in drawn.labels],
    }


def _node(label: Label, rules: RuleTable | None, leftward: bool) -> Json:
    node = label.node
    category = category_of(node)
    unusual = {
        "category": None if category == node.label else category,
        "folded": node.folded,
        "pending": node.pending,
        "note": node.note,
        "repeat": node.repeat,
        "upright": node.is_word and not has_italics(node.label),
        "right_to_left": leftward if node.folded else is_right_to_left([node.label]),
    }
    return {
        "label": node.label,
        "word": node.is_word,
        "parent": node.parent,
        "x": label.x,
        "y": label.y,
        "width": label.width,
        "bend": label.bend,
        "start": node.start,
        "end": node.end,
        "rule": None if node.rule is None or rules is None else rules.index(node.rule),
    } | {name: value for name, value in unusual.items() if value}


def compared_layouts(
    first: Tree, second: Tree, rules: RuleTable, *, folded: bool = False
) -> tuple[Json, Json]:
    """The layouts of two trees, with `differs` on the nodes where they part."""
    left, right = differences(first, second)
    return _marked(first, left, rules, folded), _marked(second, right, rules, folded)


def _marked(tree: Tree, mismatches: Sequence[Mismatch], rules: RuleTable, folded: bool) -> Json:
    kinds = {mismatch.place: mismatch.kind for mismatch in mismatches}
    return marked_layout(tree, rules, "differs", kinds, folded)


def marked_layout(
    tree: Tree, rules: RuleTable | None, field: str, marks: Mapping[int, str], folded: bool
) -> Json:
    """`marks` are by a constituent's number in `Tree.walk`. Folding hides none of them."""
    table = [node for node in flatten(tree) if not node.is_word]
    phrases = [Phrase(node.label, node.start, node.end, node.repeat) for node in table]
    kinds = {phrases[place]: kind for place, kind in marks.items()}
    hidden = fold(tree, marks).folded if folded and marks else ()
    drawn = layout(tree, rules, Look(frozenset(phrases[place] for place in hidden)))
    for node in drawn["nodes"]:
        phrase = Phrase(node["label"], node["start"], node["end"], node.get("repeat", 0))
        if not node["word"] and phrase in kinds:
            node[field] = kinds[phrase]
    return drawn
