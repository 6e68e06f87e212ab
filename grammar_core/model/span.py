"""A place in a source file."""

from typing import NamedTuple


class Span(NamedTuple):
    """A half-open range of text. Lines and columns count from 0; columns count code points."""

    file: str
    line: int
    column: int
    end_line: int
    end_column: int
