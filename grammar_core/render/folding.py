"""Folding away the parts of a tree that are not of interest."""

from collections.abc import Iterable
from itertools import islice
from typing import NamedTuple

from grammar_core.model import Tree
from grammar_core.model.tree import subtrees
from grammar_core.render.nodes import abridged, flatten


class Folded(NamedTuple):
    tree: Tree
    """A folded constituent has one child, which abridges its words."""
    places: list[int]
    """For each constituent, in the order of `Tree.walk`, its number in the whole tree."""
    folded: set[int]
    """The numbers, in the whole tree, of the folded constituents."""


def fold(tree: Tree, keep: Iterable[int]) -> Folded:
    """Fold every largest phrase that holds none of the constituents numbered in `keep`."""
    table = flatten(tree)
    rows = [row for row, node in enumerate(table) if not node.is_word]
    nodes = dict(zip(rows, subtrees(tree), strict=True))
    opened: set[int | None] = {None}
    for place in keep:
        above: int | None = rows[place]
        while above is not None and above not in opened:
            opened.add(above)
            above = table[above].parent

    shown: dict[int, int] = {}
    folded: set[int] = set()
    for place, row in enumerate(rows):
        parent = table[row].parent
        if parent is None or (parent in shown and shown[parent] not in folded):
            shown[row] = place
            if row not in opened and _is_large(nodes[row]):
                folded.add(place)

    built: dict[int, Tree] = {}
    for row, place in reversed(shown.items()):
        node = nodes[row]
        if place in folded:
            children: tuple[Tree | str, ...] = (abridged(node.leaves()),)
        else:
            pairs = zip(node.children, table[row].children, strict=False)
            children = tuple(built.get(index, child) for child, index in pairs)
        built[row] = Tree(node.label, children, node.start, node.end, node.rule)
    return Folded(built[0], list(shown.values()), folded)


def _is_large(tree: Tree) -> bool:
    """A word under a category or two takes hardly more room than its triangle would."""
    return tree.end - tree.start > 1 or len(list(islice(tree.walk(), 4))) > 3
