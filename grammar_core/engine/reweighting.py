"""Parsing with other probabilities than a grammar's own, without compiling its rules again."""

from __future__ import annotations

import math
from collections.abc import Sequence
from decimal import Decimal
from functools import partial
from itertools import accumulate
from operator import sub

from grammar_core.analysis.semiring import Real
from grammar_core.engine.compiled import CompiledGrammar
from grammar_core.engine.expectations import Expectations
from grammar_core.engine.kernels.outside import Outside
from grammar_core.engine.parse import Parse
from grammar_core.engine.parser import Parser
from grammar_core.engine.passes import Pass, Task, sums
from grammar_core.engine.weights import OutOfRange, Weighting

# 1e-250, which leaves a wide margin for cycles and for the number of items.
_SAFE_BITS = 830


class Reweighted(CompiledGrammar):
    """Only for sums. There is a probability for each distinct rule, in order of first mention, and
    those of a category sum to 1 at most.
    """

    def __init__(self, parser: Parser, probabilities: Sequence[Decimal]) -> None:
        vars(self).update(vars(parser._compile("cky")), _derived={})
        self.probabilities = probabilities

    def real(self, *, probabilities: bool) -> Weighting[Decimal]:
        if not probabilities:
            return super().real(probabilities=False)
        return self.derived("reweighted", lambda: Weighting(self.trie, Real(), self.probabilities))

    def log_probability(self, parse: Parse) -> float:
        task = parse._task._replace(compiled=self)
        if filled := self._in_floats(task):
            return filled.logarithm(filled.total, 0, task.length)
        return sums(task, probabilities=True).inside(task.goal, 0, task.length)

    def expectations(self, parse: Parse) -> Expectations:
        task = parse._task._replace(compiled=self)
        return Expectations(task, probabilities=True, filled=self._in_floats(task))

    def _in_floats(self, task: Task) -> Pass[Outside] | None:
        """The inside pass, unless what underflowed in it could matter.

        Training leaves charts full of items that are next to impossible, and logarithms are ten
        times slower. But an item that underflows weighs under 1e-308 before its span's scale is
        taken off, and what stands around it is a probability. So it is nothing beside a sentence
        that is many orders of magnitude more likely than that.
        """
        try:
            weights = self.sums(probabilities=True, logarithms=False)
        except OutOfRange:
            return None
        make = partial(Outside, self.tables, weights)
        filled = Pass(task, weights, lambda space: make(space, task.lattice), checks_range=False)
        if not filled.kernel.out_of_range:
            return filled
        scales = [filled.kernel.scale(0, end) for end in range(task.length + 1)]
        most_reduced = max(map(sub, accumulate(scales, max), scales))
        bits = -filled.logarithm(filled.total, 0, task.length) / math.log(2) + most_reduced
        is_safe = 0 <= bits < _SAFE_BITS and max(scales) - min(scales) < _SAFE_BITS
        return filled if is_safe else None
