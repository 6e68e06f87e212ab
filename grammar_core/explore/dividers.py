"""The constituents that divide a sentence's parses: each is in some of them, and not in others."""

import math
from collections import Counter
from collections.abc import Mapping
from itertools import islice
from typing import NamedTuple

from grammar_core.engine import Constituent
from grammar_core.engine.parses import Parses
from grammar_core.model import Tree
from grammar_core.model.tree import subtrees

_SAMPLED_TREES = 12
_ROUNDING = 1e-9


class Divider(NamedTuple):
    constituent: Constituent
    share: float | None
    """Of the parses that have it. Among infinitely many: of their probability, or else None."""


def dividers(parses: Parses, most: int) -> list[Divider]:
    """The most even divisions first: a choice on one of those rules out the most.

    A constituent that cannot be told from one that is in every parse is left out: it is in all
    the first trees, and its share is unknown or within rounding of the whole.
    """
    if parses.count < 2 or not most:
        return []
    trees = [_constituents(scored.tree) for scored in islice(parses.trees(), _SAMPLED_TREES)]
    seen = Counter(constituent for tree in trees for constituent in tree)
    everywhere = set.intersection(*trees)
    if parses.count < math.inf:
        shares = {
            constituent: min(share, 1.0)
            for constituent, share in parses.constituents().items()
            if share < 1 - _ROUNDING or constituent not in everywhere
        }
        return [Divider(each, shares[each]) for each in _most_even(shares, most)]
    if found := _by_probability(parses, most):
        return found
    sampled = {c: seen[c] / len(trees) for c in parses.constituents() if c not in everywhere}
    return [Divider(each, None) for each in _most_even(sampled, most)]


def _by_probability(parses: Parses, most: int) -> list[Divider]:
    whole = parses.log_probability
    if whole is None or not math.isfinite(whole):
        return []
    # A cycle can repeat a constituent, which makes its expected number more than its share. So
    # that number only picks the candidates, and the share comes from the parses without each.
    shares: dict[Constituent, float] = {}
    for constituent in _most_even(parses.constituents(weighted=True), most):
        lacking = parses.narrowed(exclude=[constituent]).log_probability
        if lacking is not None and lacking > -math.inf:
            shares[constituent] = max(0.0, -math.expm1(lacking - whole))
    return [Divider(each, shares[each]) for each in _most_even(shares, most)]


def _most_even(shares: Mapping[Constituent, float], most: int) -> list[Constituent]:
    def order(constituent: Constituent) -> tuple[float, int, int, str]:
        label, start, end = constituent
        return round(abs(shares[constituent] - 0.5), 9), end - start, start, label

    return sorted(shares, key=order)[:most]


def _constituents(tree: Tree) -> set[Constituent]:
    return {Constituent(node.label, node.start, node.end) for node in subtrees(tree)}
