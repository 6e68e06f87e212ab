"""The fewest constituents that cover a sentence: a shortest path through its chart."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import NamedTuple

from grammar_core.engine import Parser
from grammar_core.engine.fragments import Fragments
from grammar_core.engine.passes import Progress
from grammar_core.explore.diagnosis.search import Search
from grammar_core.model import LimitExceeded, Tree
from grammar_core.model.tree import subtrees


class Piece(NamedTuple):
    start: int
    end: int
    tree: Tree | None
    """None for a word that is no constituent by itself."""
    categories: tuple[str, ...] = ()
    """All that these words can be, the tree's own category first."""


def find_cover(
    parser: Parser,
    words: Sequence[str],
    favoured: Collection[tuple[str, int, int]],
    clock: Progress,
) -> Search[Piece]:
    """Ties go to fewer bare words, and then to more of the `favoured` (category, start, end)."""
    spans = {(start, end) for _, start, end in favoured}
    try:
        fragments = Fragments(parser, words, clock)
        # For each position: pieces, bare words, pieces not favoured, where the last piece starts.
        best = [(0, 0, 0, 0)]
        for end in range(1, len(words) + 1):
            clock(end, len(words))
            pieces, bare, odd, _ = best[-1]
            ways = [(pieces + 1, bare + 1, odd, end - 1)]
            for start in fragments.starts(end):
                pieces, bare, odd, _ = best[start]
                ways.append((pieces + 1, bare, odd + ((start, end) not in spans), start))
            best.append(min(ways))
        cover, end = [], len(words)
        while end:
            start = best[end][-1]
            cover.append(_piece(fragments, start, end, favoured))
            end = start
    except LimitExceeded as error:
        return Search([], str(error))
    return Search(cover[::-1])


def _piece(
    fragments: Fragments, start: int, end: int, favoured: Collection[tuple[str, int, int]]
) -> Piece:
    found = fragments.categories(start, end)
    highest = [name for name in found if (name, start, end) in favoured][-1:]
    names = list(dict.fromkeys(highest + found))
    if not names:
        return Piece(start, end, None)
    return Piece(start, end, _moved(fragments.tree(names[0], start, end), start), tuple(names))


def _moved(tree: Tree, offset: int) -> Tree:
    moved: dict[int, Tree] = {}
    for node in reversed(subtrees(tree)):
        children = tuple(moved[id(c)] if isinstance(c, Tree) else c for c in node.children)
        start, end = node.start + offset, node.end + offset
        moved[id(node)] = replace(node, children=children, start=start, end=end)
    return moved[id(tree)]
