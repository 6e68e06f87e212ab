"""The parts of the model that is learned."""

from typing import NamedTuple


class Induction(NamedTuple):
    parents: int = 1
    """How many ancestors a category names. A tag names one at most."""
    siblings: int | None = 2
    """How many earlier siblings a child depends on. None keeps rules whole."""
    splits: bool = True
    """Whether tags and phrases are split by what they hold."""
    smoothing: bool = True
    unknown_words: bool = True
    fallback: bool = True
    """Whether any row of constituents is a sentence, if a very unlikely one."""


PLAIN = Induction(0, None, splits=False, smoothing=False, unknown_words=False, fallback=False)
"""Relative frequency."""
