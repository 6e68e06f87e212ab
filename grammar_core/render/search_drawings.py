"""The unfinished trees of the searches, through the one tree layout."""

from collections.abc import Callable, Iterable, Sequence
from itertools import islice

from grammar_core.model import Symbol, Tree
from grammar_core.render.paint import Paint
from grammar_core.render.parse_json import Json

Draw = Callable[[Tree], Json]
TREE_COLUMNS = 72
_MOST_NODES = 500
"""Every step of a page carries its own drawing, so a larger one is left out."""


def names(symbols: Iterable[Symbol]) -> list[str]:
    return list(map(str, symbols))


def painted(symbols: Iterable[Symbol], paint: Paint) -> str:
    return " ".join(paint(str(s), "word" if s.is_word else "category") for s in symbols)


def _is_too_large(tree: Tree) -> bool:
    return any(True for _ in islice(tree.walk(), _MOST_NODES, None))


def growing_tree(tree: Tree | None, wanted: Sequence[Symbol], draw: Draw) -> Json | None:
    """A tree whose last leaves are still `wanted`. The first of those is in `focus`."""
    if tree is None:
        drawn = forest([wanted[0].name], range(0), draw)
    else:
        drawn = None if _is_too_large(tree) else draw(tree)
    if drawn is None:
        return None
    leaves = [index for index, node in enumerate(drawn["nodes"]) if node["word"]]
    leaves = leaves[len(leaves) - len(wanted) :]
    for index, symbol in zip(leaves, wanted, strict=True):
        drawn["nodes"][index].update(word=symbol.is_word, start=0, end=0)
    return {**drawn, "focus": leaves[:1], "wanted": leaves}


def forest(parts: Sequence[Tree | str], focus: range, draw: Draw) -> Json | None:
    """Trees side by side over their words: one tree, less its root."""
    whole = Tree("", tuple(parts))
    if not parts or _is_too_large(whole):
        return None
    drawn = draw(whole)
    root, *nodes = drawn["nodes"]
    rise = min(node["y"] for node in nodes) - root["y"]
    for node in nodes:
        node["parent"] = node["parent"] - 1 if node["parent"] else None
        node["y"] -= rise
        if node["bend"] is not None:
            node["bend"] -= rise
    tops = [index for index, node in enumerate(nodes) if node["parent"] is None]
    marks = {"focus": [tops[index] for index in focus], "wanted": []}
    return {**drawn, "height": drawn["height"] - rise, "nodes": nodes, **marks}
