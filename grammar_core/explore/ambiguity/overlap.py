"""A conservative test for grammars that no LR parser can take, such as that of palindromes.

A grammar is ambiguous only if two alternatives of a category share a phrase, or a rule can divide a
phrase in two ways: the vertical and horizontal ambiguity of Brabrand, Giegerich and Møller (2007).
Both are ruled out here by lengths, and by the words that phrases begin with, end with and contain.
"""

import math
from collections.abc import Generator
from itertools import accumulate, combinations
from typing import NamedTuple

from grammar_core.explore.ambiguity.method import Account, Method
from grammar_core.explore.ambiguity.skeleton import Skeleton
from grammar_core.explore.ambiguity.word_sets import leading, word_sets
from grammar_core.model.components import strong_components


class _Outline(NamedTuple):
    """What all phrases of a symbol, or of a sequence of symbols, keep within."""

    first: int = 0
    last: int = 0
    inside: int = 0
    least: int = 0
    most: float = 0

    def then(self, other: "_Outline") -> "_Outline":
        return _Outline(
            self.first | (0 if self.least else other.first),
            other.last | (0 if other.least else self.last),
            self.inside | other.inside,
            self.least + other.least,
            self.most + other.most,
        )


def rule_out_overlap(skeleton: Skeleton, _: Account) -> Method:
    outlines = yield from _outlines(skeleton)
    for sides in skeleton.sides.values():
        alternatives = []
        for rhs in sides:
            parts = [outlines[symbol] for symbol in rhs]
            lefts = list(accumulate(parts, _Outline.then, initial=_Outline()))
            right = _Outline()
            for position in range(len(rhs) - 1, 0, -1):
                right = parts[position].then(right)
                if _may_overlap(lefts[position], right):
                    return None
            alternatives.append(lefts[-1])
            yield 3 + 4 * len(rhs)
        for one, other in combinations(alternatives, 2):
            if _may_share(one, other):
                return None
            yield 1
    return "overlap"


def _may_share(one: _Outline, other: _Outline) -> bool:
    if not one.least and not other.least:
        return True
    lengths_meet = one.least <= other.most and other.least <= one.most
    return lengths_meet and bool(one.first & other.first and one.last & other.last)


def _may_overlap(left: _Outline, right: _Outline) -> bool:
    """Whether some words could as well end the left part as begin the right."""
    if left.least == left.most or right.least == right.most:
        return False
    return bool(left.inside & right.first and left.last & right.inside)


def _outlines(skeleton: Skeleton) -> Generator[int, None, dict[int, _Outline]]:
    first = yield from word_sets(skeleton, lambda rhs: leading(skeleton, rhs))
    last = yield from word_sets(skeleton, lambda rhs: leading(skeleton, reversed(rhs)))
    inside = yield from word_sets(skeleton, iter)
    most: dict[int, float] = dict.fromkeys(skeleton.words, 1)
    below = {lhs: [s for rhs in sides for s in rhs] for lhs, sides in skeleton.sides.items()}
    for members in strong_components(below):
        for member in filter(below.__contains__, members):
            # A symbol that has no length yet is one that the member recurses through.
            sides = skeleton.sides[member]
            longest = max(sum(most.get(symbol, math.inf) for symbol in rhs) for rhs in sides)
            most[member] = longest if longest < 2**50 else math.inf
            yield 2 + len(below[member])
    return {
        symbol: _Outline(first[symbol], last[symbol], inside[symbol], least, most[symbol])
        for symbol, least in skeleton.least.items()
    }
