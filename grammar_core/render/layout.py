"""The one tree layout, which the terminal, SVG, LaTeX and the editor's panel all draw.

This is the tidy drawing of Reingold and Tilford (1981) with the words on one line. A word's
branch reaches that line however shallow the word is, so the left outline of a subtree is just its
chain of first children, and the right outline its chain of last children. Setting two siblings
side by side hides one chain of each for good, which makes the time linear.
"""

import math
from collections.abc import Callable, Iterator
from itertools import accumulate, pairwise
from typing import NamedTuple

from grammar_core.model import Rule, Tree
from grammar_core.model.width import ems, printable

EMPTY = "ε"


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


class Layout(NamedTuple):
    """Where each node stands, in the whole units of the measure that was used."""

    nodes: list[Node]
    centres: list[int]
    widths: list[int]
    width: int
    word_row: int
    """The row of all words. A constituent's row is its depth."""


def flatten(tree: Tree) -> list[Node]:
    """The tree as a table, with printable labels and the word ε under each empty constituent."""
    nodes: list[Node] = []
    stack: list[tuple[Tree | str, int | None, int]] = [(tree, None, 0)]
    position = tree.start
    while stack:
        part, parent, depth = stack.pop()
        index = len(nodes)
        if parent is not None:
            nodes[parent].children.append(index)
        if isinstance(part, Tree):
            label = printable(part.label)
            nodes.append(Node(label, False, parent, [], depth, part.start, part.end, part.rule))
            stack.extend((child, index, depth + 1) for child in reversed(part.children or ("",)))
        else:
            end = position + len(part.split())
            nodes.append(
                Node(printable(part) or EMPTY, True, parent, [], depth, position, end, None)
            )
            position = end
    return nodes


def lay_out(tree: Tree, measure: Callable[[str], int], gap: int) -> Layout:
    """Centre each parent over its children, with at least `gap` between neighbours."""
    nodes = flatten(tree)
    widths = [max(1, measure(node.label)) for node in nodes]
    offsets = [0] * len(nodes)

    def outline(index: int, side: int) -> Iterator[tuple[int, int]]:
        """The nodes down one side of a subtree, each with its centre relative to the top."""
        centre = 0
        yield index, centre
        while nodes[index].children:
            index = nodes[index].children[side]
            centre += offsets[index]
            yield index, centre

    def distance(left: int, right: int) -> int:
        *left_side, (left_word, left_branch) = outline(left, -1)
        *right_side, (right_word, right_branch) = outline(right, 0)
        ends = [centre + widths[index] // 2 for index, centre in left_side]
        starts = [centre - (widths[index] - 1) // 2 for index, centre in right_side]
        ends += [left_branch] * (len(starts) - len(ends))
        starts += [right_branch] * (len(ends) - len(starts))
        ends.append(left_branch + widths[left_word] // 2)
        starts.append(right_branch - (widths[right_word] - 1) // 2)
        return max(end - start for end, start in zip(ends, starts, strict=True)) + 1 + gap

    for node in reversed(nodes):
        if len(node.children) < 2:
            continue
        steps = [distance(left, right) for left, right in pairwise(node.children)]
        if len(steps) == 2 and abs(steps[0] - steps[1]) <= 2 * gap:
            # A middle branch that is nearly upright looks like a mistake.
            steps = [max(steps)] * 2
        steps[-1] += sum(steps) % 2
        for child, offset in zip(
            node.children, accumulate(steps, initial=-sum(steps) // 2), strict=True
        ):
            offsets[child] = offset

    centres: list[int] = []
    for node, offset in zip(nodes, offsets, strict=True):
        centres.append(offset if node.parent is None else centres[node.parent] + offset)
    shift = -min(centre - (width - 1) // 2 for centre, width in zip(centres, widths, strict=True))
    centres = [centre + shift for centre in centres]
    width = max(centre + width // 2 + 1 for centre, width in zip(centres, widths, strict=True))
    return Layout(nodes, centres, widths, width, max(node.depth for node in nodes))


FONT_SIZE = 14
_LOWEST_ROW, _HIGHEST_ROW = 46, 110
_MARGIN = 12
_GAP = 14
_SLACK = 1.06
"""Allows for fonts that are wider than the one that `ems` assumes."""


class Label(NamedTuple):
    """A node in pixels: `x` is the centre of its text, and `y` the baseline."""

    node: Node
    x: int
    y: int
    width: int
    bend: int | None
    """The height at which the branch to this word turns straight down, to miss other labels."""


class Picture(NamedTuple):
    labels: list[Label]
    width: int
    height: int


def picture(tree: Tree) -> Picture:
    """The layout in pixels, for text of `FONT_SIZE`."""
    layout = lay_out(tree, lambda label: math.ceil(ems(label) * FONT_SIZE * _SLACK), _GAP)
    tops = list(accumulate(_row_heights(layout), initial=_MARGIN))
    labels: list[Label] = []
    for node, centre, width in zip(layout.nodes, layout.centres, layout.widths, strict=True):
        row = layout.word_row if node.is_word else node.depth
        x = _MARGIN + centre
        bends = row > node.depth and node.parent is not None and labels[node.parent].x != x
        bend = tops[node.depth] if bends else None
        labels.append(Label(node, x, tops[row] + FONT_SIZE, width, bend))
    height = tops[-1] + FONT_SIZE + FONT_SIZE // 3 + _MARGIN
    return Picture(labels, layout.width + 2 * _MARGIN, height)


def _row_heights(layout: Layout) -> list[int]:
    """A row with a wide fork is taller, so that its branches do not lie flat on one another."""
    heights = [_LOWEST_ROW] * layout.word_row
    for node, centre in zip(layout.nodes, layout.centres, strict=True):
        if node.children:
            reach = centre - layout.centres[node.children[0]]
            heights[node.depth] = max(heights[node.depth], min(_HIGHEST_ROW, 28 + reach // 6))
    return heights
