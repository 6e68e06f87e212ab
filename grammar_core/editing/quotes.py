"""The pairs of quotes that a word may be written in."""

from grammar_core.notation import Notation
from grammar_core.notation.writing.spelling import quote

QUOTES = {"'": "'", '"': '"', "‘": "’", "“": "”"}


def enquote(word: str, opening: str, notation: Notation) -> str:
    """In the quotes that begin with `opening`, if the word allows."""
    closing = QUOTES.get(opening)
    if closing is None or opening in word or closing in word:
        return quote(word, notation)
    return opening + word + closing
