"""From text to grammar, in four stages.

1. The survey settles a file's dialect: its arrows or columns, where numbers stand, its comments.
2. Each logical line is read from its text and that dialect alone, so it can be cached.
3. Detection decides from all the rules whether bare names are words, and what the numbers are.
4. The reader applies those decisions, and expands shorthand.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from grammar_core.notation.highlighting import Token, line_tokens
from grammar_core.notation.limits import MOST_CHARACTERS
from grammar_core.notation.lines import split_lines
from grammar_core.notation.reader import LineCache, read_grammar
from grammar_core.notation.style import NOTATIONS, Notation, notation_named
from grammar_core.notation.written import WrittenGrammar

if TYPE_CHECKING:
    from grammar_core.notation.writing import Written, format_text, write_grammar

__all__ = [
    "MOST_CHARACTERS",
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
