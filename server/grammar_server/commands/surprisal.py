"""`syntagma.surprisal`: how unexpected each word is, and which words were likelier in its place."""

import math
from itertools import islice

from grammar_core.engine import Parse
from grammar_core.render.numbers import probability_text
from grammar_core.render.parse_json import Json
from grammar_server.parses.sentence import Sentence, answer
from grammar_server.request import Request
from grammar_server.server import GrammarServer

_LIKELIEST = 5
_DIGITS = 3


def register(server: GrammarServer) -> None:
    @server.command("syntagma.surprisal")
    async def surprisal(request: Request) -> Json:
        position = request.whole_number("position", 0)

        def reply(sentence: Sentence) -> Json:
            if position > len(sentence.parse.words):
                request.refuse("position", f"at most {len(sentence.parse.words)}")
            return _surprisals(sentence.parse) | _next_words(sentence.parse, position)

        return await answer(server, request, reply)


def _surprisals(parse: Parse) -> Json:
    """A number for each word and then for the end, as far as the first that has none."""
    surprisals, prefixes = parse.surprisals, parse.prefix_log_probabilities
    if surprisals is None or prefixes is None:
        return {"bits": [], "stop": "plain"}
    bits: list[float] = []
    for surprisal, prefix in zip(surprisals, prefixes, strict=True):
        if not math.isfinite(surprisal):
            return {"bits": bits, "stop": "impossible" if prefix == -math.inf else "diverges"}
        bits.append(max(surprisal, 0.0))
    end = parse.next_words().get(None)
    if end is None:
        diverges = not prefixes and parse.log_probability != -math.inf
        return {"bits": bits, "stop": "diverges" if diverges else "impossible"}
    return {"bits": [*bits, max(-end / math.log(2), 0.0)], "stop": None}


def _next_words(parse: Parse, position: int) -> Json:
    """The likeliest, and the sentence's own word wherever it ranks. None is the end."""
    ranked = parse.next_words(position)
    actual = parse.words[position] if position < len(parse.words) else None
    shown = set(islice(ranked, _LIKELIEST)) | {actual}
    return {
        "next_words": [
            {"word": word, "rank": rank, "probability": probability_text(log, _DIGITS)}
            for rank, (word, log) in enumerate(ranked.items())
            if word in shown
        ],
        "total": len(ranked),
    }
