"""A tree as a flat table, which every drawing of it starts from."""

from typing import NamedTuple

from grammar_core.model import Rule, Tree
from grammar_core.model.width import printable

EMPTY = "ε"
_MOST_WORDS = 3


class Node(NamedTuple):
    """A constituent or a word. In a list of nodes, parents come first and words in their order."""

    label: str
    is_word: bool
    parent: int | None
    children: list[int]
    depth: int
    start: int
    end: int
    rule: Rule | None
    folded: bool = False
    """This word abridges a phrase, and stands under a triangle."""
    pending: bool = False
    """A category that is not yet expanded, or a word that is not yet matched."""
    note: str = ""
    """Small print under a category."""
    repeat: int = 0
    """How many earlier categories have this label and span, as in a cycle of unit rules."""


def flatten(tree: Tree) -> list[Node]:
    """The tree as a table, with printable labels and the word ε under each empty constituent."""
    nodes: list[Node] = []
    stack: list[tuple[Tree | str, int | None, int]] = [(tree, None, 0)]
    position = tree.start
    seen: dict[tuple[str, int, int], int] = {}
    while stack:
        part, parent, depth = stack.pop()
        index = len(nodes)
        if parent is not None:
            nodes[parent].children.append(index)
        if isinstance(part, Tree):
            label = printable(part.label)
            key = (label, part.start, part.end)
            repeat = seen[key] = seen.get(key, -1) + 1
            nodes.append(
                Node(
                    label, False, parent, [], depth, part.start, part.end, part.rule, repeat=repeat
                )
            )
            stack.extend((child, index, depth + 1) for child in reversed(part.children or ("",)))
        else:
            end = position + len(part.split())
            nodes.append(
                Node(printable(part) or EMPTY, True, parent, [], depth, position, end, None)
            )
            position = end
    return nodes


def abridged(leaves: list[str]) -> str:
    """What is written under a triangle."""
    words = " ".join(leaves).split()
    return " ".join(words if len(words) <= _MOST_WORDS else [words[0], "…", words[-1]])
