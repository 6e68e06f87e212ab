"""The frame and the colours that SVG images share."""

import re
from collections.abc import Sequence
from html import escape

from grammar_core.render.layout import FONT_SIZE

WORD, CATEGORY, FAINT = "#111827", "#1d4e89", "#596273"
_PAPER = '<rect width="100%" height="100%" fill="#fff"/>'
_SIZE = re.compile(r'<svg [^>]*?width="(\d+)" height="(\d+)"')
_TAG = re.compile(r"<[^>]+>")
# The blue and the grey lie halfway, and can be read on white and on black.
_ON_ANY_PAGE = {WORD: "currentColor", CATEGORY: "#3b82d6", FAINT: "#7d8594"}


def image(width: int, height: int, title: str, body: str) -> str:
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}"'
        f' viewBox="0 0 {width} {height}" role="img" font-size="{FONT_SIZE}"'
        f' font-family="Helvetica, Arial, sans-serif"><title>{escape(title)}</title>'
        f"{_PAPER}{body}</svg>"
    )


def size(svg: str) -> tuple[int, int]:
    """Of an image that this package has drawn."""
    found = _SIZE.match(svg)
    assert found is not None
    return int(found[1]), int(found[2])


def stacked(images: Sequence[str]) -> str:
    """One image, with the given ones one under another."""
    if len(images) == 1:
        return images[0]
    parts, widest, top = [], 0, 0
    for each in images:
        width, height = size(each)
        parts.append(f'<g transform="translate(0 {top})">{each}</g>')
        widest, top = max(widest, width), top + height
    return image(widest, top, f"{len(images)} sentences", "".join(parts))


def in_page_colours(svg: str) -> str:
    """Without its white paper, for use inside a page that may be dark."""

    def recoloured(tag: re.Match[str]) -> str:
        return re.sub(r"#\w{6}", lambda colour: _ON_ANY_PAGE.get(colour[0], colour[0]), tag[0])

    return _TAG.sub(recoloured, svg.replace(_PAPER, ""))
