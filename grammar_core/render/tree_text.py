"""A tree in box characters."""

from collections import deque
from collections.abc import Iterator

from grammar_core.model import Tree
from grammar_core.model.width import columns
from grammar_core.render.layout import Layout, arrange
from grammar_core.render.look import PLAIN, Look, shown
from grammar_core.render.nodes import Node
from grammar_core.render.paint import Paint, Role, plain

_Piece = tuple[int, str, Role]
"""Text, and the column where it starts."""

_WITH_STEM = {"─": "┴", "┬": "┼"}


def tree_lines(tree: Tree, width: int, paint: Paint = plain, look: Look = PLAIN) -> Iterator[str]:
    """The tree drawn over its words or, where that is wider than `width`, as an outline.

    It is never mirrored: terminals disagree on whether they reorder right-to-left text themselves.
    """
    nodes = [_annotated(node) for node in shown(tree, look)]
    if look.rootless:
        if not tree.children:
            return iter(())
        nodes[0] = nodes[0]._replace(label="")
    widths = [max(1, columns(node.label)) for node in nodes]
    for gap in (2, 1):
        layout = arrange(nodes, widths, gap)
        if layout.width <= width:
            return _drawing(layout, paint, look.rootless)
    return _outline(nodes, width, paint, look.rootless)


def _annotated(node: Node) -> Node:
    if node.pending:
        return node._replace(label=f"{node.label}?")
    return node._replace(label=f"{node.label} [{node.note}]") if node.note else node


def _drawing(layout: Layout, paint: Paint, rootless: bool) -> Iterator[str]:
    rows: list[list[_Piece]] = [[] for _ in range(2 * layout.word_row + 1)]
    for node, centre, width in zip(layout.nodes, layout.centres, layout.widths, strict=True):
        left = centre - (width - 1) // 2
        if node.is_word:
            if node.parent or not rootless:
                for row in rows[2 * node.depth : -1]:
                    row.append((centre, "│", "faint"))
            if node.folded:
                rows[-2][-1] = (centre, "△", "faint")
            rows[-1].append((left, node.label, "word"))
        else:
            below = [layout.centres[child] for child in node.children]
            rows[2 * node.depth].append((left, node.label, "category"))
            if below:
                rows[2 * node.depth + 1].append((below[0], _fork(centre, below), "faint"))
    for row in filter(None, rows[2 * rootless :]):
        parts, column = [], 0
        for left, text, role in row:
            parts += [" " * (left - column), paint(text, role)]
            column = left + columns(text)
        yield "".join(parts)


def _fork(centre: int, below: list[int]) -> str:
    if len(below) == 1:
        return "│"
    left = below[0]
    line = ["┌", *"─" * (below[-1] - left - 1), "┐"]
    for column in below[1:-1]:
        line[column - left] = "┬"
    line[centre - left] = _WITH_STEM[line[centre - left]]
    return "".join(line)


def _outline(nodes: list[Node], width: int, paint: Paint, rootless: bool) -> Iterator[str]:
    """A line for each branch. What is nested too deeply continues below, under a number."""
    deepest = max(6, width - 24)
    parts = deque((top, 0) for top in (nodes[0].children if rootless else [0]))
    numbered = 0
    while parts:
        top, number = parts.popleft()
        if number:
            yield ""
            yield paint(f"[{number}]", "strong")
        stack = [(top, "", "")]
        while stack:
            index, lead, indent = stack.pop()
            node = nodes[index]
            line = paint(lead, "faint") + _label(node, paint)
            used = len(lead) + columns(node.label)
            while len(node.children) == 1:
                child = nodes[node.children[0]]
                if used + 3 + columns(child.label) > (width if child.is_word else deepest):
                    break
                line += paint(" ─ ", "faint") + _label(child, paint)
                indent += " " * (used + 3 - len(indent))
                used += 3 + columns(child.label)
                index, node = node.children[0], child
            if node.children and len(indent) >= deepest:
                numbered += 1
                parts.append((index, numbered))
                line += paint(f" [{numbered}]", "strong")
            elif node.children:
                *others, last = node.children
                stack.append((last, indent + "└─ ", indent + "   "))
                stack.extend((other, indent + "├─ ", indent + "│  ") for other in reversed(others))
            yield line


def _label(node: Node, paint: Paint) -> str:
    return paint(node.label, "word" if node.is_word else "category")
