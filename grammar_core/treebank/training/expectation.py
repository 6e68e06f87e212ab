"""The expectation step for one sentence. What goes in and out is small, and can be pickled."""

import math
from array import array
from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from grammar_core.engine import Limits, Parse, Parser
from grammar_core.engine.reweighting import Reweighted
from grammar_core.model import Grammar, LimitExceeded

Sentence = str | tuple[str, ...]


class Round(NamedTuple):
    """What one pass over the corpus asks for."""

    probabilities: Sequence[Decimal]
    """One for each distinct rule."""
    wants_counts: bool


class Evidence(NamedTuple):
    """What one sentence says: its log probability, and the expected count of each rule it uses."""

    log_probability: float
    words: int
    rules: Sequence[int] = ()
    counts: Sequence[float] = ()


class Expecter:
    """Compiles the rules once, and their probabilities once a round."""

    def __init__(self, grammar: Grammar, limits: Limits, exact: bool) -> None:
        self._parser, self._exact = Parser(grammar, limits), exact
        self._weights: Reweighted | None = None

    def evidence(self, asked: Round, sentence: Sentence) -> Evidence | str:
        """Or else the reason why the sentence gives none."""
        if self._weights is None or self._weights.probabilities is not asked.probabilities:
            self._weights = Reweighted(self._parser, asked.probabilities)
        counts: dict[int, float] = {}
        try:
            parse = self._parser.parse(sentence, algorithm="cky", exact=self._exact)
            if asked.wants_counts:
                expectations = self._weights.expectations(parse)
                log_probability, counts = expectations.log_total, expectations.rules()
            else:
                log_probability = self._weights.log_probability(parse)
            if log_probability == -math.inf:
                return _why_not(parse)
        except LimitExceeded as error:
            return str(error)
        if log_probability == math.inf:
            return "The sum over its parses diverges."
        rules, values = array("i", list(counts)), array("d", list(counts.values()))
        return Evidence(log_probability, len(parse.words), rules, values)


def _why_not(parse: Parse) -> str:
    failure = parse.failure
    return failure.message if failure else "Each of its parses has a rule of probability 0."
