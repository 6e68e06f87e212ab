"""The constituents that divide a sentence's parses: each is in some of them, and not in others."""

import math
from collections import Counter
from itertools import islice
from typing import NamedTuple

from grammar_core.engine import Constituent
from grammar_core.engine.parses import Parses
from grammar_core.model import Tree

_SAMPLED_TREES = 12
_ROUNDING = 1e-9


class Divider(NamedTuple):
    constituent: Constituent
    share: float | None
    """Of the parses that have it; None where there are infinitely many."""


def dividers(parse: Parses, most: int) -> list[Divider]:
    """The most even divisions first: a choice on one of those rules out the most parses.

    A constituent that is in nearly all parses, or in all of the first few of infinitely many, is
    left out: it cannot be told from one that is in every parse.
    """
    if parse.count < 2 or not most:
        return []
    trees = [_constituents(scored.tree) for scored in islice(parse.trees(), _SAMPLED_TREES)]
    seen = Counter(constituent for tree in trees for constituent in tree)
    found: list[Divider] = []
    for constituent, expected in parse.constituents().items():
        if parse.count == math.inf:
            if seen[constituent] < len(trees):
                found.append(Divider(constituent, None))
        elif expected < 1 - _ROUNDING or seen[constituent] < len(trees):
            found.append(Divider(constituent, min(expected, 1.0)))

    def order(divider: Divider) -> tuple[float, int, int, str]:
        label, start, end = divider.constituent
        share = seen[divider.constituent] / len(trees) if divider.share is None else divider.share
        return round(abs(share - 0.5), 9), end - start, start, label

    return sorted(found, key=order)[:most]


def _constituents(tree: Tree) -> set[Constituent]:
    nodes = (node for node in tree.walk() if isinstance(node, Tree))
    return {Constituent(node.label, node.start, node.end) for node in nodes}
