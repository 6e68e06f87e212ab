"""From text to grammar, in three stages.

1. Line syntax: each logical line is read on its own, from its text alone, so it can be cached.
2. Detection: the lines together decide what no line can, such as whether bare names are words.
3. The reader applies those decisions and gives each rule its place.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from grammar_core.notation.highlighting import Token, line_tokens
from grammar_core.notation.lines import split_lines
from grammar_core.notation.page import LineCache
from grammar_core.notation.reader import read_grammar
from grammar_core.notation.style import NOTATIONS, Notation, notation_named
from grammar_core.notation.written import WrittenGrammar

if TYPE_CHECKING:
    from grammar_core.notation.writing import Written, format_text, write_grammar

__all__ = [
    "NOTATIONS",
    "LineCache",
    "Notation",
    "Token",
    "Written",
    "WrittenGrammar",
    "format_text",
    "line_tokens",
    "notation_named",
    "read_grammar",
    "split_lines",
    "write_grammar",
]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        """Most commands write no grammar, and start sooner without the code for it."""
        if name in __all__:
            return getattr(import_module(f"{__name__}.writing"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
