"""What can come next in a sentence that is being typed."""

import math
from typing import NamedTuple

from grammar_core.engine import Parser
from grammar_core.engine.passes import Progress

# No file decodes to half a surrogate pair.
_NO_WORD = "\ud800"


class Completion(NamedTuple):
    begun: str
    """The end of the text that each word would replace."""
    words: dict[str, float | None]
    """Likeliest first, with the log probability of coming next. That is None in a plain CFG."""
    can_end: bool
    """Whether the text before `begun` is a sentence."""


def complete_sentence(parser: Parser, text: str, progress: Progress | None = None) -> Completion:
    """The words that finish the last one of `text` or, if that is finished, that can follow it."""
    begun = text.split()[-1] if text and not text[-1].isspace() else ""
    if begun:
        _, words, can_end = _after(parser, text[: -len(begun)], progress)
        folded = begun.casefold()
        words = {word: score for word, score in words.items() if word.casefold().startswith(folded)}
        if any(word.casefold() != folded for word in words):
            return Completion(begun, words, can_end)
    return _after(parser, text, progress)


def _after(parser: Parser, text: str, progress: Progress | None) -> Completion:
    parse = parser.parse(text, algorithm="earley", progress=progress)
    failure = parser.parse([*parse.words, _NO_WORD], algorithm="earley", progress=progress).failure
    if failure is None or failure.position < len(parse.words):
        return Completion("", {}, can_end=False)
    likely = parse.next_words()
    words: dict[str, float | None] = {w: score for w, score in likely.items() if w is not None}
    for word in sorted(failure.expected, key=str.casefold):
        words.setdefault(word, -math.inf if likely else None)
    return Completion("", words, parse.accepted)
