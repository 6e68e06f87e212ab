"""The forward and inner probabilities of a chart's items (Stolcke 1995)."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import TYPE_CHECKING

from grammar_core.analysis.semiring import Viterbi
from grammar_core.engine.kernels.forest import Forest
from grammar_core.engine.passes import Pass, Sums, Task
from grammar_core.engine.plain_chart import Item, PlainChart
from grammar_core.model.probability import logarithm

if TYPE_CHECKING:
    from grammar_core.engine.prefixes import Prefixes

_LOGARITHMS = Viterbi()


class ItemWeights:
    def __init__(self, task: Task, plain: PlainChart, prefixes: Callable[[], Prefixes]) -> None:
        self._task, self._plain, self._prefixes = task, plain, prefixes
        self._numbering = task.compiled.numbering
        self._contexts: dict[int, dict[int, float]] = {}

    def weighed(
        self, items: list[Item], found: list[tuple[int, int, int]], inside: Sums[Forest]
    ) -> list[Item]:
        start, end = items[0].start, items[0].end
        real = self._task.compiled.real(probabilities=True)

        def states(filled: Pass[Forest]) -> dict[int, float]:
            values = filled.kernel.states(start, end) if start < end else {}
            return {state: filled.logarithm(value, start, end) for state, value in values.items()}

        values = inside.read(states)
        mass = self._prefixes().mass if self._plain.is_earley else None
        weighed = []
        for item, (rule, dot, state) in zip(items, found, strict=True):
            rhs = self._numbering.rhs[rule]
            if start < end:
                before = [values.get(state, -math.inf)]
            else:
                before = [logarithm(real.empty[symbol]) for symbol in rhs[:dot]]
            inner = _LOGARITHMS.product(logarithm(real.rules[rule]), before)
            forward = None
            if mass is not None:
                context = self._context(self._numbering.lhs[rule], start)
                forward = _LOGARITHMS.product(inner, [context, *map(mass, rhs[dot:])])
            weighed.append(item._replace(log_forward=forward, log_inner=inner))
        return weighed

    def _context(self, symbol: int, position: int) -> float:
        if position not in self._contexts:
            contexts = self._prefixes().contexts(position)
            self._contexts[position] = {s: contexts[s] for s in self._plain.predicted(position)}
        return self._contexts[position][symbol]
