"""How a tree is to be shown. The panel and every export take the same options."""

from typing import Literal, NamedTuple

from grammar_core.model import Rule, Tree
from grammar_core.model.probability import logarithm
from grammar_core.model.width import is_right_to_left
from grammar_core.render.nodes import EMPTY, Node, abridged, flatten
from grammar_core.render.numbers import probability_text

Direction = Literal["auto", "ltr", "rtl"]
_DIGITS = 3


class Phrase(NamedTuple):
    """Names a node in a way that holds from one parse of a sentence to the next."""

    label: str
    start: int
    end: int
    repeat: int = 0


class Look(NamedTuple):
    collapsed: frozenset[Phrase] = frozenset()
    """Drawn as triangles over their words."""
    probabilities: bool = False
    """Each category has its rule's probability under it."""
    direction: Direction = "auto"
    matched: int | None = None
    """For an unfinished tree, the number of words matched so far. Later words are pending, and so
    is every category that has neither a rule nor children."""
    rootless: bool = False
    """The root is not drawn, which leaves a row of trees and words."""


PLAIN = Look()


def runs_leftward(tree: Tree, look: Look = PLAIN) -> bool:
    """Whether the first word stands on the right."""
    return is_right_to_left(tree.leaves()) if look.direction == "auto" else look.direction == "rtl"


def shown(tree: Tree, look: Look = PLAIN) -> list[Node]:
    """The table of the nodes that are drawn. It always has the root."""
    table = flatten(tree)
    if not look.collapsed and not look.probabilities and look.matched is None:
        return table
    nodes: list[Node] = []
    rows: dict[int | None, int] = {}

    def add(node: Node, parent: int | None) -> int:
        if parent is not None:
            nodes[parent].children.append(len(nodes))
        nodes.append(node._replace(parent=parent, children=[]))
        return len(nodes) - 1

    for index, node in enumerate(table):
        if node.parent is not None and node.parent not in rows:
            continue
        parent = rows.get(node.parent)
        if node.is_word:
            add(node._replace(pending=look.matched is not None and node.end > look.matched), parent)
        elif look.matched is not None and node.rule is None and _is_bare(table, node):
            add(node._replace(pending=True), parent)
        elif Phrase(node.label, node.start, node.end, node.repeat) in look.collapsed:
            words = abridged(_leaves(table, index)) or EMPTY
            row = add(node, parent)
            add(Node(words, True, row, [], node.depth + 1, node.start, node.end, None, True), row)
        else:
            rows[index] = add(node._replace(note=_note(node.rule, look)), parent)
    return nodes


def _is_bare(table: list[Node], node: Node) -> bool:
    only = table[node.children[0]]
    return len(node.children) == 1 and only.is_word and only.start == only.end


def _leaves(table: list[Node], top: int) -> list[str]:
    last = top
    while table[last].children:
        last = table[last].children[-1]
    return [node.label for node in table[top : last + 1] if node.is_word and node.start < node.end]


def _note(rule: Rule | None, look: Look) -> str:
    if not look.probabilities or rule is None or rule.probability is None or rule.probability < 0:
        return ""
    return probability_text(logarithm(rule.probability), _DIGITS)
