"""Each constituent's posterior, or its share of a plain CFG's parses."""

import math
from typing import NamedTuple
from weakref import WeakKeyDictionary

from grammar_core.engine import Parse
from grammar_core.model import LimitExceeded
from grammar_core.render.parse_json import Json
from grammar_server.parses.sentence import Sentence

# The outside pass is CKY's, and so cubic even where Earley's chart is linear.
MOST_WORDS = 320


class Shares(NamedTuple):
    by_span: dict[tuple[int, int], dict[str, float]]
    omitted: str | None = None
    """Why there are none."""


_kept: WeakKeyDictionary[Sentence, Shares] = WeakKeyDictionary()


def shares_json(sentence: Sentence) -> Json:
    by_span, omitted = shares(sentence)
    return {
        "measure": "posterior" if sentence.parse.parser.grammar.is_probabilistic else "parses",
        "omitted": omitted,
        "cells": [
            {"start": start, "end": end, "shares": {n: _rounded(s) for n, s in found.items()}}
            for (start, end), found in by_span.items()
        ],
    }


def shares(sentence: Sentence) -> Shares:
    if sentence not in _kept:
        _kept[sentence] = _find(sentence.parse)
    return _kept[sentence]


def _find(parse: Parse) -> Shares:
    if not parse.accepted:
        return Shares({}, "The sentence has no parse.")
    if len(parse.words) > MOST_WORDS:
        return Shares({}, f"Shares are worked out for sentences of up to {MOST_WORDS} words.")
    if parse.log_probability == -math.inf:
        return Shares({}, "Every parse has probability 0.")
    if parse.log_probability == math.inf:
        return Shares({}, "The sum of the parses' probabilities diverges.")
    if parse.log_probability is None and parse.count == math.inf:
        return Shares({}, "There are infinitely many parses.")
    try:
        constituents = parse.constituents(weighted=True, annotated=True)
    except LimitExceeded as error:
        return Shares({}, str(error))
    by_span: dict[tuple[int, int], dict[str, float]] = {}
    for (category, start, end), share in constituents.items():
        if 0 < share < math.inf:
            by_span.setdefault((start, end), {})[category] = share
    return Shares(by_span)


def _rounded(share: float) -> float:
    """To four digits, but 1 is kept for what is certain."""
    rounded = float(f"{share:.4g}")
    return 0.9999 if rounded == 1 and share < 1 - 1e-9 else rounded
