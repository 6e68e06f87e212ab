"""From grammar to text: one symbol, number or rule in a file's own style, or a whole file."""

from grammar_core.notation.writing.conversion import Written, write_grammar
from grammar_core.notation.writing.formatting import format_text, reformat
from grammar_core.notation.writing.spelling import spell_number, spell_rule, spell_symbol

__all__ = [
    "Written",
    "format_text",
    "reformat",
    "spell_number",
    "spell_rule",
    "spell_symbol",
    "write_grammar",
]
