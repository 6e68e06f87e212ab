"""Trees as a self-contained SVG image."""

from collections.abc import Sequence
from html import escape

from grammar_core.model import Tree
from grammar_core.model.width import has_italics, is_right_to_left, printable
from grammar_core.render.layout import (
    FONT_SIZE,
    NOTE_DROP,
    NOTE_SIZE,
    TRIANGLE,
    Label,
    Picture,
    picture,
)
from grammar_core.render.look import PLAIN, Look
from grammar_core.render.svg import CATEGORY, FAINT, WORD, image

_UNDER_BASELINE = 6


def trees_svg(trees: Sequence[Tree], look: Look = PLAIN) -> str:
    """One image, on one line, with the trees one under another."""
    pictures = [picture(tree, look) for tree in trees]
    width = max(each.width for each in pictures)
    groups, top = [], 0
    for each in pictures:
        left = width - each.width if each.right_to_left else 0
        groups.append(f'<g transform="translate({left} {top})">{_branches(each)}{_text(each)}</g>')
        top += each.height
    title = printable(" ".join(trees[0].leaves()))
    return image(width, top, title, f'<g text-anchor="middle">{"".join(groups)}</g>')


def _branches(tree: Picture) -> str:
    """Branches to words are dotted: they can be long, and would hide the shape of the tree."""
    to_categories: list[str] = []
    to_words: list[str] = []
    for label in tree.labels:
        if label.node.parent is None:
            continue
        parent = tree.labels[label.node.parent]
        foot = parent.y + _UNDER_BASELINE + (NOTE_DROP if parent.node.note else 0)
        stem, top = f"M{parent.x} {foot}", label.y - FONT_SIZE
        if label.node.folded:
            half = label.width // 2
            to_categories.append(
                f"{stem}V{top - TRIANGLE}l-{half} {TRIANGLE}h{2 * half}l-{half} -{TRIANGLE}"
            )
        else:
            bend = "" if label.bend is None else f"L{label.x} {label.bend}"
            (to_words if label.node.is_word else to_categories).append(
                f"{stem}{bend}L{label.x} {top}"
            )
    return (
        f'<g fill="none" stroke="{FAINT}" stroke-width="1.1" stroke-linecap="round">'
        f'<path d="{"".join(to_categories)}"/>'
        f'<path d="{"".join(to_words)}" stroke-dasharray="1 3"/></g>'
    )


def _text(tree: Picture) -> str:
    return "".join(_label(label, tree.right_to_left) for label in tree.labels)


def _label(label: Label, leftward: bool) -> str:
    node, x, y = label.node, label.x, label.y
    style = f'fill="{WORD}"' if node.is_word else f'font-weight="bold" fill="{CATEGORY}"'
    if node.is_word and has_italics(node.label):
        style = f'font-style="italic" {style}'
    if leftward if node.folded else is_right_to_left([node.label]):
        style += ' direction="rtl" unicode-bidi="embed"'
    if node.pending:
        style += ' opacity="0.55"'
    text = f'<text x="{x}" y="{y}" {style}>{escape(node.label)}</text>'
    if node.note:
        small = f'font-size="{NOTE_SIZE}" fill="{FAINT}"'
        text += f'<text x="{x}" y="{y + NOTE_DROP}" {small}>{node.note}</text>'
    return text
