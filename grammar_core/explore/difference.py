"""Where two trees over the same words differ."""

from collections import Counter
from collections.abc import Hashable, Sequence
from typing import Literal, NamedTuple

from grammar_core.model import Tree


class Mismatch(NamedTuple):
    """A constituent that the other tree lacks (`bracket`) or divides otherwise (`children`)."""

    place: int
    """Its number among the tree's constituents, from 0, in the order of `Tree.walk`."""
    node: Tree
    start: int
    end: int
    kind: Literal["bracket", "children"]


class _Local(NamedTuple):
    """A constituent with its children, each a word or a bracket."""

    node: Tree
    bracket: tuple[str, int, int]
    children: tuple[Hashable, ...]


def differences(first: Tree, second: Tree) -> tuple[list[Mismatch], list[Mismatch]]:
    """The mismatches of each tree, parents first. Both lists are empty only for equal trees.

    Spans are counted from the words, so the trees need carry neither spans nor rules.
    """
    ours, theirs = _local_trees(first), _local_trees(second)
    left, right = _unmatched(ours, theirs), _unmatched(theirs, ours)
    if left or right:
        return left, right
    # Round a cycle, or among empty siblings, the same parts can be put together in another order.
    for place, (our, their) in enumerate(zip(ours, theirs, strict=True)):
        if our.children != their.children:
            return (
                [Mismatch(place, our.node, *our.bracket[1:], "children")],
                [Mismatch(place, their.node, *their.bracket[1:], "children")],
            )
    return [], []


def _local_trees(tree: Tree) -> list[_Local]:
    found: dict[int, _Local] = {}
    position, places = tree.start, 1
    stack: list[tuple[int, Tree, int, list[Hashable]]] = [(0, tree, position, [])]
    while stack:
        place, node, start, children = stack[-1]
        if len(children) == len(node.children):
            stack.pop()
            bracket = (node.label, start, position)
            found[place] = _Local(node, bracket, tuple(children))
            if stack:
                stack[-1][3].append(bracket)
        elif isinstance(child := node.children[len(children)], str):
            children.append(child)
            position += len(child.split())
        else:
            stack.append((places, child, position, []))
            places += 1
    return [found[place] for place in range(places)]


def _unmatched(ours: Sequence[_Local], theirs: Sequence[_Local]) -> list[Mismatch]:
    """A bracket may occur several times, so each of theirs answers for just one of ours."""
    same = Counter((local.bracket, local.children) for local in theirs)
    brackets = Counter(local.bracket for local in theirs)
    rest: list[tuple[int, _Local]] = []
    for place, local in enumerate(ours):
        if same[local.bracket, local.children]:
            same[local.bracket, local.children] -= 1
            brackets[local.bracket] -= 1
        else:
            rest.append((place, local))
    mismatches: list[Mismatch] = []
    for place, (node, bracket, _) in rest:
        brackets[bracket] -= 1
        kind: Literal["bracket", "children"] = "bracket" if brackets[bracket] < 0 else "children"
        mismatches.append(Mismatch(place, node, *bracket[1:], kind))
    return mismatches
