"""A tree for LaTeX's `forest` and `qtree` packages, which place the nodes themselves."""

from collections.abc import Iterator

from grammar_core.model import Tree
from grammar_core.model.width import has_italics
from grammar_core.render.latex import (
    LONGEST_LENGTH,
    TWO_LINE_LEVELS,
    Latex,
    escape_latex,
    number_latex,
)
from grammar_core.render.layout import FONT_SIZE, picture
from grammar_core.render.look import PLAIN, Look, runs_leftward, shown
from grammar_core.render.nodes import Node

_DEEPEST_INDENT = 30
_QTREE_BRANCHES, _QTREE_STACK, _QTREE_DEPTH = 5, 20, 20
_DEEPEST = 100
# Forest's own `roof` is in a library, which the document would have to load.
_ROOF = (
    "edge path'={(!u.parent anchor) -- ([yshift=9pt].north)\n"
    "    -- (.north west) -- (.north east) -- ([yshift=9pt].north)}"
)
_SLANT_MISLEADS = frozenset("|/\\&")


def forest_figure(tree: Tree, look: Look = PLAIN) -> Latex:
    return Latex(tree_forest(tree, look), ("forest",), _size_warnings(tree, look))


def qtree_figure(tree: Tree, look: Look = PLAIN) -> Latex:
    """A tree that is beyond qtree is left to tikz-qtree, which reads the same notation."""
    nodes = _reading_order(tree, look)
    if _suits_qtree(nodes):
        return Latex(_qtree(nodes, is_tikz=False), ("qtree",), _size_warnings(tree, look))
    reason = (
        f"Use tikz-qtree in place of qtree, which stops at {_QTREE_BRANCHES} branches"
        f" and {_QTREE_DEPTH} levels."
    )
    warnings = (reason, *_size_warnings(tree, look))
    body = _qtree(nodes, is_tikz=True)
    if any(node.note for node in nodes):
        body = f"{{{TWO_LINE_LEVELS}%\n{body}}}"
    return Latex(body, ("tikz-qtree", "tikz-qtree-compat"), warnings)


def tree_forest(tree: Tree, look: Look = PLAIN) -> str:
    nodes = _reading_order(tree, look)
    options = "parent anchor=south, child anchor=north"
    if any(node.note for node in nodes):
        options += ", align=center, base=top, inner ysep=1pt, l sep+=4pt"
    # Drawn down to a common line, the branch to a word would cut through its sister phrases.
    is_mixed = any(len({nodes[c].is_word for c in node.children}) > 1 for node in nodes)
    parts = [
        "\\begin{forest}\n",
        f"  for tree={{{options}}},\n",
        f"  where n children=0{{{'' if is_mixed else 'tier=word, '}font=\\itshape}}{{}}",
    ]
    if any(node.folded for node in nodes):
        parts.append(f",\n  triangle/.style={{{_ROOF}}}")
    for node, space, closed in _steps(nodes):
        # The braces keep commas, brackets and equals signs from being read as options.
        parts.append(f"{space}[{{{_label(node)}}}{', triangle' * node.folded}{']' * closed}")
    parts.append("\n\\end{forest}")
    return "".join(parts)


def _qtree(nodes: list[Node], *, is_tikz: bool) -> str:
    parts = []
    roofed = ""
    for index, (node, space, closed) in enumerate(_steps(nodes)):
        label = _label(node)
        if not node.is_word:
            if node.note:
                label = rf"\begin{{tabular}}[t]{{@{{}}c@{{}}}}{label}\end{{tabular}}"
            if nodes[index + 1].folded and node.parent is not None and not is_tikz:
                roofed = label
            else:
                parts.append(f"{space}[.{{{label}}}")
            continue
        word = rf"\textit{{{label}}}"
        if roofed:
            parts.append(rf"{_indent(node.depth - 1)}\qroof{{{word}}}.{{{roofed}}}")
            roofed, closed = "", closed - 1
        elif node.folded:
            parts.append(rf" \edge[roof]; {{{word}}}" if is_tikz else rf" \qroof{{{word}}}.{{}}")
        else:
            parts.append(f"{space}{{{word}}}")
        parts.append(" ]" * (closed - 1))
    # Both packages look past the last bracket for a label.
    return "\\Tree" + "".join(parts) + " {}"


def _reading_order(tree: Tree, look: Look) -> list[Node]:
    """Parents first, and from left to right on the page."""
    nodes = shown(tree, look)
    if not runs_leftward(tree, look):
        return nodes
    mirrored: list[Node] = []
    stack: list[tuple[int, int | None]] = [(0, None)]
    while stack:
        index, parent = stack.pop()
        stack.extend((child, len(mirrored)) for child in nodes[index].children)
        if parent is not None:
            mirrored[parent].children.append(len(mirrored))
        mirrored.append(nodes[index]._replace(parent=parent, children=[]))
    return mirrored


def _steps(nodes: list[Node]) -> Iterator[tuple[Node, str, int]]:
    """Each node with the space before it, and the number of nodes that end where it does."""
    following_depths = [node.depth for node in nodes[1:]] + [0]
    for node, following_depth in zip(nodes, following_depths, strict=True):
        only_word = node.is_word and len(nodes[node.parent or 0].children) == 1
        yield node, " " if only_word else _indent(node.depth), node.depth + 1 - following_depth


def _indent(depth: int) -> str:
    return "\n" + "  " * min(depth + 1, _DEEPEST_INDENT)


def _label(node: Node) -> str:
    label = escape_latex(node.label)
    if node.is_word and not (has_italics(node.label) and _SLANT_MISLEADS.isdisjoint(node.label)):
        return rf"\textup{{{label}}}"
    return (
        rf"{{{label}}}\\[-0.6ex]{{\scriptsize {number_latex(node.note)}}}" if node.note else label
    )


def _suits_qtree(nodes: list[Node]) -> bool:
    """It keeps the finished subtrees of all open nodes on one short stack."""
    below = [0] * len(nodes)
    for index, node in enumerate(nodes):
        if node.parent is not None:
            below[index] = below[node.parent]
            below[node.parent] += 1
        too_wide = len(node.children) > _QTREE_BRANCHES
        if too_wide or below[index] >= _QTREE_STACK or node.depth >= _QTREE_DEPTH:
            return False
    return True


def _size_warnings(tree: Tree, look: Look) -> tuple[str, ...]:
    drawn = picture(tree, look)
    depth = max(label.node.depth for label in drawn.labels)
    if depth > _DEEPEST or drawn.width * 12 / FONT_SIZE > LONGEST_LENGTH:
        return ("This tree may be too large for TeX. Fold some phrases, or export it as SVG.",)
    return ()
