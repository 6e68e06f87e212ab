"""The unfinished trees of the searches, through the one tree layout."""

from collections.abc import Callable, Iterable, Sequence
from itertools import islice

from grammar_core.model import Symbol, Tree
from grammar_core.render.look import Look
from grammar_core.render.paint import Paint
from grammar_core.render.parse_json import Json

Draw = Callable[[Tree, Look], Json]
TREE_COLUMNS = 72
_MOST_NODES = 500
"""Every step of a page carries its own drawing, so a larger one is left out."""


def names(symbols: Iterable[Symbol]) -> list[str]:
    return list(map(str, symbols))


def painted(symbols: Iterable[Symbol], paint: Paint) -> str:
    return " ".join(paint(str(s), "word" if s.is_word else "category") for s in symbols)


def _is_too_large(tree: Tree) -> bool:
    return any(True for _ in islice(tree.walk(), _MOST_NODES, None))


def growing_tree(tree: Tree, matched: int, draw: Draw) -> Json | None:
    """An unfinished tree. Its pending leaves are `wanted`, and the first of those is in `focus`."""
    if _is_too_large(tree):
        return None
    drawn = draw(tree, Look(matched=matched))
    wanted = [index for index, node in enumerate(drawn["nodes"]) if node.get("pending")]
    return {**drawn, "focus": wanted[:1], "wanted": wanted}


def forest(parts: Sequence[Tree | str], focus: range, draw: Draw) -> Json | None:
    """Trees side by side over their words."""
    whole = Tree("", tuple(parts))
    if not parts or _is_too_large(whole):
        return None
    drawn = draw(whole, Look(rootless=True))
    tops = [index for index, node in enumerate(drawn["nodes"]) if node["parent"] is None]
    return {**drawn, "focus": [tops[index] for index in focus], "wanted": []}
