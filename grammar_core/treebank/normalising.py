"""Takes from a treebank's trees what a grammar does not model: function tags, indices, traces."""

import re
from collections.abc import Iterator
from functools import lru_cache

from grammar_core.model import Tree

TRACE = "-NONE-"

_LABEL = re.compile(r"(-[^-=]+-|.[^-=]*)(.*)", re.DOTALL)


@lru_cache(maxsize=4096)
def split_label(label: str) -> tuple[str, tuple[str, ...]]:
    """The category and function tags: `NP-SBJ-1=2` is NP and SBJ. `-LRB-` is a category."""
    found = _LABEL.match(label)
    if not found:
        return label, ()
    return found[1], tuple(tag for tag in re.split("[-=]", found[2]) if tag and not tag.isdigit())


def without_traces(tree: Tree) -> Tree | None:
    """The tree without its empty elements and the constituents that then cover no word."""
    if not any(isinstance(node, Tree) and _is_empty(node) for node in tree.walk()):
        return tree
    if _is_empty(tree):
        return None
    position = tree.start
    stack: list[tuple[str, int, Iterator[Tree | str], list[Tree | str]]] = [
        (tree.label, position, iter(tree.children), [])
    ]
    while True:
        label, start, rest, kept = stack[-1]
        child = next(rest, None)
        if isinstance(child, str):
            kept.append(child)
            position += 1
        elif child is None:
            stack.pop()
            pruned = Tree(label, tuple(kept), start, position) if kept else None
            if not stack:
                return pruned
            if pruned:
                stack[-1][3].append(pruned)
        elif not _is_empty(child):
            stack.append((child.label, position, iter(child.children), []))


def _is_empty(tree: Tree) -> bool:
    return tree.label == TRACE or not tree.children
