"""Expectation and maximisation in turn, with the likelihood of each grammar on the way."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import partial
from typing import NamedTuple

from grammar_core.engine import Limits
from grammar_core.model import Grammar, SyntagmaError
from grammar_core.notation import WrittenGrammar
from grammar_core.treebank.training.ending import made_to_end
from grammar_core.treebank.training.expectation import Evidence, Expecter, Round, Sentence
from grammar_core.treebank.training.maximisation import Parameters
from grammar_core.treebank.training.starting import starting_point

MOST_ITERATIONS = 50
TOLERANCE = 1e-5
_DEFAULT_LIMITS = Limits()
_ZERO = Decimal(0)

Expect = Callable[[Round, Sequence[Sentence]], Iterable[Evidence | str]]
"""Gives `Expecter.evidence` for each of the sentences, in their order."""


class Unparsed(NamedTuple):
    """A sentence that is left out. `line` is its first place in the corpus, counted from 1."""

    line: int
    times: int
    reason: str


@dataclass(frozen=True, eq=False)
class Iteration:
    """The grammar after `number` iterations, and how well it predicts the parsed sentences."""

    number: int
    log_likelihood: float
    sentences: int
    words: int
    unparsed: tuple[Unparsed, ...] = field(repr=False)
    converged: bool
    _original: Grammar = field(repr=False)
    _probabilities: Sequence[Decimal] = field(repr=False)

    @property
    def perplexity(self) -> float:
        """For each word."""
        entropy = -self.log_likelihood / max(self.words, 1)
        return math.exp(entropy) if entropy < 700 else math.inf

    @property
    def grammar(self) -> Grammar:
        old = self._original
        pairs = zip(old.rules, self._probabilities, strict=True)
        new = replace(old, rules=tuple(r._replace(probability=p) for r, p in pairs), written=None)
        if isinstance(new, WrittenGrammar):
            # The numbers and the shorthand of the text no longer describe the rules.
            problems = tuple(p for p in new.problems if p.code != "probability-missing")
            style = replace(new.style, weights="probability")
            return replace(new, patterns={}, style=style, problems=problems)
        return new


class Training:
    """Holds each distinct sentence once. A blank line is no sentence, but an empty list is one."""

    def __init__(
        self, grammar: Grammar, sentences: Iterable[str | Sequence[str]], seed: int | None = None
    ) -> None:
        self._grammar, self._parameters = grammar, Parameters(grammar)
        self._start, self.notes = starting_point(grammar, self._parameters, seed)
        self._lines: dict[Sentence, int] = {}
        self._times: dict[Sentence, int] = {}
        for line, given in enumerate(sentences, 1):
            sentence = " ".join(given.split()) if isinstance(given, str) else tuple(given)
            if sentence != "":
                self._lines.setdefault(sentence, line)
                self._times[sentence] = self._times.get(sentence, 0) + 1
        if not self._times:
            raise SyntagmaError("There are no sentences to train on.")

    def run(
        self, expect: Expect, iterations: int | None = None, tolerance: float | None = None
    ) -> Iterator[Iteration]:
        """From iteration 0, which is the only one if no sentence has a parse."""
        if iterations is None:
            iterations = MOST_ITERATIONS
            tolerance = TOLERANCE if tolerance is None else tolerance
        probabilities, sentences = self._start, list(self._times)
        unparsed: list[Unparsed] = []
        last: Iteration | None = None
        is_settled, counts = False, [1.0] * self._parameters.size
        for number in range(iterations + 1):
            if last and is_settled:
                yield replace(last, number=number)
                continue
            # A rule that is in no parse never will be. Without it, charts are smaller, and hold
            # fewer of the tiny values that call for logarithms.
            pairs = zip(self._parameters.merged(probabilities), counts, strict=True)
            asked = Round([p if count else _ZERO for p, count in pairs], number < iterations)
            counts = [0.0] * self._parameters.size
            parsed, logarithms, size, words = [], [], 0, 0
            # Adding in the corpus's order makes the sums the same wherever the work was done.
            for sentence, evidence in zip(sentences, expect(asked, sentences), strict=True):
                times = self._times[sentence]
                if isinstance(evidence, str):
                    unparsed.append(Unparsed(self._lines[sentence], times, evidence))
                    continue
                parsed.append(sentence)
                logarithms.append(times * evidence.log_probability)
                size, words = size + times, words + times * evidence.words
                for rule, count in zip(evidence.rules, evidence.counts, strict=True):
                    counts[rule] += times * count
            likelihood, sentences = math.fsum(logarithms), parsed
            # Likelihoods of different sentences cannot be compared.
            gain = likelihood - last.log_likelihood if last and last.sentences == size else math.inf
            is_settled = gain <= 0
            converged = is_settled or (tolerance is not None and gain <= tolerance * max(words, 1))
            if last and is_settled:
                # Only rounding can lose likelihood, so the numbers before it are the optimum.
                last = replace(last, number=number, converged=True)
            else:
                scores = likelihood, size, words, tuple(unparsed), converged
                last = Iteration(number, *scores, self._grammar, probabilities)
            yield last
            if not sentences or (converged and tolerance is not None):
                return
            probabilities = self._parameters.maximised(probabilities, counts)
            if number == 0 and asked.wants_counts:
                unused = self._parameters.unused(counts)
                probabilities = made_to_end(self._grammar, self._parameters, probabilities, unused)


def train(
    grammar: Grammar,
    sentences: Iterable[str | Sequence[str]],
    *,
    iterations: int | None = None,
    tolerance: float | None = None,
    seed: int | None = None,
    exact: bool = False,
    limits: Limits = _DEFAULT_LIMITS,
) -> Iterator[Iteration]:
    """The starting point and then each iteration of inside-outside, computed as it is asked for.

    It stops after `iterations`, or when one gains no more than `tolerance` in log likelihood for
    each word. With neither, those are 50 and 1e-5. `seed` disturbs the starting probabilities.
    """
    if isinstance(sentences, str):
        raise TypeError("Give a list of sentences, not one string.")
    if iterations is not None and iterations < 0:
        raise ValueError("The number of iterations cannot be negative.")
    evidence = Expecter(grammar, limits, exact).evidence
    return Training(grammar, sentences, seed).run(
        lambda asked, some: map(partial(evidence, asked), some), iterations, tolerance
    )
