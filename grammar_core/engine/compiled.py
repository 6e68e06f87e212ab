"""A grammar compiled for one algorithm: its tables, and its weights for each question."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable
from decimal import Decimal, Overflow
from typing import Any, Literal, TypeVar, cast

from grammar_core.analysis.semiring import Residues, Viterbi
from grammar_core.engine.kernels.store import MODES
from grammar_core.engine.kernels.tables import Scratch, Tables, Weights
from grammar_core.engine.numbering import Numbering
from grammar_core.engine.trie import Trie
from grammar_core.engine.weights import (
    Encoded,
    Weighting,
    moderate_float,
    ranking_scores,
    real_weighting,
)
from grammar_core.model import LimitExceeded
from grammar_core.model.lazy import lazy
from grammar_core.model.probability import logarithm

Algorithm = Literal["earley", "cky"]
Result = TypeVar("Result")


class CompiledGrammar:
    def __init__(self, numbering: Numbering, algorithm: Algorithm) -> None:
        self.numbering, self.algorithm = numbering, algorithm
        self.trie = Trie(numbering, shared=algorithm == "cky")
        self.tables = Tables(self.trie)
        self._derived: dict[Hashable, Any] = {}
        self._spare: dict[float, list[Scratch]] = {0.0: [], -math.inf: []}

    def derived(self, key: Hashable, make: Callable[[], Result]) -> Result:
        """Something that depends on the grammar alone, made once."""
        if key not in self._derived:
            try:
                self._derived[key] = make()
            except Overflow:
                message = "The grammar's empty rules multiply to a number too large to write down."
                raise LimitExceeded(message) from None
        return cast(Result, self._derived[key])

    def ranking(self, quantum: float | None) -> tuple[Weighting[float], Weights]:
        """Weights that put trees in order: by probability, or without a quantum by rule alone."""

        def make() -> tuple[Weighting[float], Weights]:
            weighting = Weighting(self.trie, Viterbi(), ranking_scores(self.trie, quantum))
            return weighting, Weights(Encoded(weighting, float), MODES["best"], 0)

        return self.derived(("ranking", quantum), make)

    def quantum(self, length: int) -> float:
        """A power of two so coarse that a float holds the score of any likely tree exactly."""
        reach = 16 * (length + 1) * self._largest_logarithm
        return 2.0 ** (max(math.frexp(reach)[1], 16) - 52)

    @lazy
    def _largest_logarithm(self) -> float:
        exponents = [
            rule.probability.adjusted() for rule in self.numbering.rules if rule.probability
        ]
        return (max(map(abs, exponents), default=0) + 1) * math.log(10)

    def real(self, *, probabilities: bool) -> Weighting[Decimal]:
        return self.derived(
            ("real", probabilities), lambda: real_weighting(self.trie, probabilities=probabilities)
        )

    def sums(self, *, probabilities: bool, logarithms: bool) -> Weights:
        """Raises OutOfRange if only logarithms will do."""
        encode, mode = (logarithm, "log sum") if logarithms else (moderate_float, "sum")
        real = self.real(probabilities=probabilities)
        return self.derived(
            (mode, probabilities), lambda: Weights(Encoded(real, encode), MODES[mode], 0)
        )

    def residues(self, modulus: int, *, keep: bool) -> Weights:
        def make() -> Weights:
            weighting = Weighting(self.trie, Residues(modulus), [1] * len(self.numbering.rules))
            return Weights(Encoded(weighting, float), MODES["residue"], modulus)

        return self.derived(("residues", modulus), make) if keep else make()

    def borrow(self, zero: float) -> Scratch:
        try:
            return self._spare[zero].pop()
        except IndexError:
            return Scratch(self.tables, zero)

    def give_back(self, scratch: Scratch, zero: float) -> None:
        if not scratch.busy and len(self._spare[zero]) < 3:
            self._spare[zero].append(scratch)
