"""The one tree layout, which the terminal, SVG, LaTeX and the editor's panel all draw.

This is the tidy drawing of Reingold and Tilford (1981) with the words on one line. A word's
branch reaches that line however shallow the word is, so the left outline of a subtree is just its
chain of first children, and the right outline its chain of last children. Setting two siblings
side by side hides one chain of each for good, which makes the time linear.
"""

import math
from collections.abc import Iterator
from itertools import accumulate, pairwise
from typing import NamedTuple

from grammar_core.model import Tree
from grammar_core.model.width import ems
from grammar_core.render.look import PLAIN, Look, runs_leftward, shown
from grammar_core.render.nodes import Node


class Layout(NamedTuple):
    """Where each node stands, in the whole units of the measure that was used."""

    nodes: list[Node]
    centres: list[int]
    widths: list[int]
    width: int
    word_row: int
    """The row of all words. A constituent's row is its depth."""


def arrange(nodes: list[Node], widths: list[int], gap: int) -> Layout:
    """Centre each parent over its children, with at least `gap` between neighbours."""
    offsets = [0] * len(nodes)

    def outline(index: int, side: int) -> Iterator[tuple[int, int]]:
        """The nodes down one side of a subtree, each with its centre relative to the top."""
        centre = 0
        yield index, centre
        while nodes[index].children:
            index = nodes[index].children[side]
            centre += offsets[index]
            yield index, centre
        if not nodes[index].is_word:
            # A category that is not yet expanded keeps its room on the line of words.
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
    word_row = max(node.depth + (not node.is_word) for node in nodes)
    return Layout(nodes, centres, widths, width, word_row)


FONT_SIZE = 14
NOTE_SIZE = 11
NOTE_DROP = 13
"""From a category's baseline to its note's."""
TRIANGLE = 22
"""The height of the triangle over a folded phrase."""
_CHAIN_ROW, _LOWEST_ROW, _HIGHEST_ROW = 33, 46, 110
_MARGIN = 12
_GAP = 14
_SLACK = 1.06
"""Allows for fonts that are wider than the one that `ems` assumes."""
_NARROWEST_TRIANGLE = 24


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
    right_to_left: bool = False


def picture(tree: Tree, look: Look = PLAIN) -> Picture:
    """The layout in pixels, for text of `FONT_SIZE`."""
    nodes = shown(tree, look)
    if look.rootless:
        if not tree.children:
            return Picture([], 2 * _MARGIN, 2 * _MARGIN)
        nodes[0] = nodes[0]._replace(label="", note="")
    layout = arrange(nodes, [_width(node) for node in nodes], _GAP)
    heights = _row_heights(layout)
    if look.rootless:
        heights[0] = 0
    tops = list(accumulate(heights, initial=_MARGIN))
    width = layout.width + 2 * _MARGIN
    leftward = runs_leftward(tree, look)
    labels: list[Label] = []
    for node, centre, room in zip(nodes, layout.centres, layout.widths, strict=True):
        row = layout.word_row if node.is_word else node.depth
        x = width - _MARGIN - centre if leftward else _MARGIN + centre
        bends = row > node.depth and node.parent is not None and labels[node.parent].x != x
        bend = tops[node.depth] if bends else None
        labels.append(Label(node, x, tops[row] + FONT_SIZE, room, bend))
    if look.rootless:
        labels = [label._replace(node=_without_root(label.node)) for label in labels[1:]]
    return Picture(labels, width, tops[-1] + FONT_SIZE + FONT_SIZE // 3 + _MARGIN, leftward)


def _width(node: Node) -> int:
    text = max(ems(node.label) * FONT_SIZE, ems(node.note) * NOTE_SIZE)
    return max(math.ceil(text * _SLACK), _NARROWEST_TRIANGLE if node.folded else 1)


def _row_heights(layout: Layout) -> list[int]:
    """A row with a wide fork is taller, so that its branches do not lie flat on one another."""
    heights = [_CHAIN_ROW] * layout.word_row
    noted = [False] * layout.word_row
    for node, centre in zip(layout.nodes, layout.centres, strict=True):
        if len(node.children) > 1:
            reach = centre - layout.centres[node.children[0]]
            needed = max(_LOWEST_ROW, min(_HIGHEST_ROW, 28 + reach // 6))
            heights[node.depth] = max(heights[node.depth], needed)
        if node.note:
            noted[node.depth] = True
    lowest = _LOWEST_ROW if any(node.folded for node in layout.nodes) else _CHAIN_ROW + 5
    heights[-1] = max(heights[-1], lowest)
    return [height + NOTE_DROP * has for height, has in zip(heights, noted, strict=True)]


def _without_root(node: Node) -> Node:
    return node._replace(
        parent=node.parent - 1 if node.parent else None,
        children=[child - 1 for child in node.children],
        depth=node.depth - 1,
    )
