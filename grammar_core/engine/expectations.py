"""What the average parse has: constituents and rules, by inside times outside (Baker 1979)."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Mapping
from decimal import Decimal
from typing import Any

from grammar_core.analysis.closure import path_steps, run_steps
from grammar_core.analysis.equations import derivatives
from grammar_core.analysis.semiring import Value
from grammar_core.engine.kernels.outside import Outside
from grammar_core.engine.narrowing import Constituent
from grammar_core.engine.passes import Pass, Sums, Task
from grammar_core.engine.weights import Weighting
from grammar_core.model.probability import PRECISE


class Expectations:
    """Over the parses weighted by probability, or else all alike. The task must be for CKY.

    Where those weights add up to infinity there is no average, and every expectation is NaN.
    """

    def __init__(
        self, task: Task, *, probabilities: bool, filled: Pass[Outside] | None = None
    ) -> None:
        """`filled` is the task's inside pass, from a caller who vouches for its range."""
        self._task, compiled = task, task.compiled

        def run(logarithms: bool) -> Pass[Outside]:
            weights = compiled.sums(probabilities=probabilities, logarithms=logarithms)
            return task.run_outside(weights)

        self._pass = self._pulled(filled) if filled else Sums(run).read(self._pulled)
        self.log_total = self._pass.logarithm(self._pass.total, 0, task.length)
        self._weighting: Weighting[Any] = compiled.real(probabilities=probabilities)
        self._decode: Callable[[float], Any] = Decimal
        self._number: Callable[[float], float] = float
        if self.log_total == math.inf:
            self._weighting, weights = compiled.ranking(None)
            self._pass = self._pulled(task.run_outside(weights))
            self._decode, self._number = float, lambda _: math.nan
        elif self._pass.kernel.zero != 0:
            self._decode, self._number = lambda value: PRECISE.exp(Decimal(value)), math.exp

    def _pulled(self, filled: Pass[Outside]) -> Pass[Outside]:
        task = self._task
        if filled.kernel.zero < filled.total < math.inf:
            filled.kernel.begin(task.goal)
            for end in range(task.length, 0, -1):
                if task.progress is not None:
                    task.progress(task.length - end, task.length)
                filled.kernel.pull(end)
        return filled

    def constituents(self) -> dict[Constituent, float]:
        if self.log_total == -math.inf:
            return {}
        numbering = self._task.compiled.numbering
        found: dict[Constituent, float] = {}
        for symbol, origin, end, value in self._pass.kernel.expectations():
            if symbol not in numbering.helpers:
                constituent = Constituent(numbering.symbols[symbol].name, origin, end)
                found[constituent] = found.get(constituent, 0.0) + self._number(value)
        return found

    def rules(self) -> dict[int, float]:
        """By the rules' numbers. Not for a narrowed task."""
        if self.log_total == -math.inf:
            return {}
        uses, empties, openers = self._pass.kernel.uses()
        found = {rule: self._number(value) for rule, value in uses.items()}
        if self._weighting.empty:
            around = [{k: self._decode(v) for k, v in part.items()} for part in (empties, openers)]
            for rule, value in _empty_uses(self._weighting, *around).items():
                count = math.nan if self.log_total == math.inf else float(value)
                found[rule] = found.get(rule, 0.0) + count
        return found


def _empty_uses(
    weighting: Weighting[Value], empties: Mapping[int, Value], openers: Mapping[int, Value]
) -> dict[int, Value]:
    """How often each rule is used over no words, given what stands around the empty stretches."""
    trie, semiring, empty = weighting.trie, weighting.semiring, weighting.empty
    rhs = trie.numbering.rhs
    outside = defaultdict(lambda: semiring.zero, empties)
    for state, above in openers.items():
        skipped = []
        while (state := trie.parent[state]) >= 0:
            skipped.append(trie.symbol[state])
        for symbol, _, weight in derivatives([(-1, above, skipped)], empty, semiring):
            outside[symbol] = semiring.plus(outside[symbol], weight)

    rules = [(lhs, rule) for lhs, rules in weighting.empty_rules.items() for rule in rules]
    system = [(lhs, weighting.rules[rule], rhs[rule]) for lhs, rule in rules]
    downwards = [(lhs, part, weight) for part, lhs, weight in derivatives(system, empty, semiring)]
    run_steps(path_steps(downwards, semiring), outside, semiring)
    uses = {
        rule: semiring.product(
            weighting.rules[rule], [outside[lhs], *(empty[s] for s in rhs[rule])]
        )
        for lhs, rule in rules
    }
    return {rule: value for rule, value in uses.items() if value != semiring.zero}
