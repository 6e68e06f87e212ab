"""Parsing with other probabilities than a grammar's own, without compiling its rules again."""

from __future__ import annotations

from collections.abc import Sequence
from decimal import Decimal

from grammar_core.analysis.semiring import Real
from grammar_core.engine.compiled import CompiledGrammar
from grammar_core.engine.expectations import Expectations
from grammar_core.engine.parse import Parse
from grammar_core.engine.parser import Parser
from grammar_core.engine.passes import sums
from grammar_core.engine.weights import Weighting


class Reweighted(CompiledGrammar):
    """Only for sums. There is a probability for each distinct rule, in order of first mention."""

    def __init__(self, parser: Parser, probabilities: Sequence[Decimal]) -> None:
        vars(self).update(vars(parser._compile("cky")), _derived={})
        self.probabilities = probabilities

    def real(self, *, probabilities: bool) -> Weighting[Decimal]:
        if not probabilities:
            return super().real(probabilities=False)
        return self.derived("reweighted", lambda: Weighting(self.trie, Real(), self.probabilities))

    def log_probability(self, parse: Parse) -> float:
        task = parse._task._replace(compiled=self)
        return sums(task, probabilities=True).inside(task.goal, 0, task.length)

    def expectations(self, parse: Parse) -> Expectations:
        return Expectations(parse._task._replace(compiled=self), probabilities=True)
