"""From text to grammar, in three stages.

1. Line syntax: each logical line is read on its own, from its text alone, so it can be cached.
2. Detection: the lines together decide what no line can, such as whether bare names are words.
3. The reader applies those decisions and gives each rule its place.
"""

from grammar_core.notation.highlighting import Token, line_tokens
from grammar_core.notation.lines import split_lines
from grammar_core.notation.page import LineCache
from grammar_core.notation.reader import read_grammar
from grammar_core.notation.style import NOTATIONS, Notation, notation_named
from grammar_core.notation.written import WrittenGrammar

__all__ = [
    "NOTATIONS",
    "LineCache",
    "Notation",
    "Token",
    "WrittenGrammar",
    "line_tokens",
    "notation_named",
    "read_grammar",
    "split_lines",
]
