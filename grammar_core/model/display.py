"""How a value shows itself in a notebook.

Drawing belongs to `render`, which this layer may not import. The package's root is above both,
and installs a function that loads the renderer when a notebook first asks for a picture.
"""

from collections.abc import Callable
from typing import Literal

Medium = Literal["html", "svg"]
Artist = Callable[[object, Medium], str | None]

_artists: list[Artist] = []


def install(artist: Artist) -> None:
    _artists[:] = [artist]


def draw(value: object, medium: Medium) -> str | None:
    """None leaves the notebook to show the value in another way."""
    return _artists[0](value, medium) if _artists else None


class Displayed:
    """IPython's display protocol. The HTML takes the page's colours; the SVG is on white."""

    __slots__ = ()

    def _repr_html_(self) -> str | None:
        return draw(self, "html")

    def _repr_svg_(self) -> str | None:
        return draw(self, "svg")
