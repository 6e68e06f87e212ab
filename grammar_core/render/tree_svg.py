"""Trees as a self-contained SVG image."""

from collections.abc import Sequence
from html import escape

from grammar_core.model import Tree
from grammar_core.model.width import printable
from grammar_core.render.layout import FONT_SIZE, Picture, picture

_UNDER_BASELINE = 6


def trees_svg(trees: Sequence[Tree]) -> str:
    """One image, on one line, with the trees one under another."""
    pictures = [picture(tree) for tree in trees]
    width = max(each.width for each in pictures)
    groups, top = [], 0
    for each in pictures:
        groups.append(f'<g transform="translate(0 {top})">{_branches(each)}{_text(each)}</g>')
        top += each.height
    title = escape(printable(" ".join(trees[0].leaves())))
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{top}"'
        f' viewBox="0 0 {width} {top}" role="img" font-size="{FONT_SIZE}" text-anchor="middle"'
        ' font-family="Helvetica, Arial, sans-serif">'
        f'<title>{title}</title><rect width="100%" height="100%" fill="#fff"/>'
        f"{''.join(groups)}</svg>"
    )


def _branches(tree: Picture) -> str:
    """Branches to words are dotted: they can be long, and would hide the shape of the tree."""
    to_categories: list[str] = []
    to_words: list[str] = []
    for label in tree.labels:
        if label.node.parent is None:
            continue
        parent = tree.labels[label.node.parent]
        bend = "" if label.bend is None else f"L{label.x} {label.bend}"
        (to_words if label.node.is_word else to_categories).append(
            f"M{parent.x} {parent.y + _UNDER_BASELINE}{bend}L{label.x} {label.y - FONT_SIZE}"
        )
    return (
        '<g fill="none" stroke="#596273" stroke-width="1.1" stroke-linecap="round">'
        f'<path d="{"".join(to_categories)}"/>'
        f'<path d="{"".join(to_words)}" stroke-dasharray="1 3"/></g>'
    )


def _text(tree: Picture) -> str:
    word, category = 'font-style="italic" fill="#111827"', 'font-weight="bold" fill="#1d4e89"'
    return "".join(
        f'<text x="{label.x}" y="{label.y}" {word if label.node.is_word else category}>'
        f"{escape(label.node.label)}</text>"
        for label in tree.labels
    )
