"""What the rules weigh for each question that a kernel answers, with all cycles solved."""

from __future__ import annotations

import math
from array import array
from collections.abc import Callable, Iterable, Sequence
from decimal import Decimal
from typing import Any, Generic

from grammar_core.analysis.closure import Step, closure_steps
from grammar_core.analysis.equations import least_solution
from grammar_core.analysis.semiring import Real, Semiring, Value
from grammar_core.engine.kernels.tables import Steps
from grammar_core.engine.numbering import Unit
from grammar_core.engine.trie import Trie, integers, offsets
from grammar_core.model.probability import logarithm


class Weighting(Generic[Value]):
    """The rules' weights in one semiring, and the weights of empty and unit derivations."""

    def __init__(self, trie: Trie, semiring: Semiring[Value], rules: Sequence[Value]) -> None:
        self.trie, self.semiring, self.rules = trie, semiring, rules
        numbering = trie.numbering

        self.empty_rules: dict[int, list[int]] = {}
        """For each nullable symbol, the rules by which it can be empty."""
        for rule, rhs in enumerate(numbering.rhs if numbering.nullable else ()):
            if numbering.nullable.issuperset(rhs):
                self.empty_rules.setdefault(numbering.lhs[rule], []).append(rule)
        self.empty = least_solution(
            (
                (lhs, rules[rule], numbering.rhs[rule])
                for lhs, alternatives in self.empty_rules.items()
                for rule in alternatives
            ),
            semiring,
        )

        self.before: dict[int, Value] = {}
        """For each opener, the weight of leaving the symbols before its own empty."""
        for state in trie.openers:
            parent = trie.parent[state]
            self.before[state] = (
                semiring.one
                if parent < 0
                else semiring.times(self.before[parent], self.empty[trie.symbol[parent]])
            )

        self.units = [self.unit_weight(unit) for unit in numbering.acyclic_units]
        self.cycles = {
            component: closure_steps(((u[0], u[1], self.unit_weight(u)) for u in units), semiring)
            for component, units in sorted(numbering.cyclic_units.items())
        }

    def unit_weight(self, unit: Unit) -> Value:
        _, _, rule, position = unit
        rhs = self.trie.numbering.rhs[rule]
        if len(rhs) == 1:
            return self.rules[rule]
        others = rhs[:position] + rhs[position + 1 :]
        return self.semiring.product(self.rules[rule], map(self.empty.__getitem__, others))


class Encoded:
    """A weighting as the floats of one kernel mode. kernels/tables.py describes the tables."""

    def __init__(self, weighting: Weighting[Value], encode: Callable[[Value], float]) -> None:
        trie, semiring = weighting.trie, weighting.semiring
        self.weighting: Weighting[Any] = weighting
        self.encode: Callable[[Any], float] = encode
        self.zero, self.one = encode(semiring.zero), encode(semiring.one)
        self.final = floats(map(weighting.rules.__getitem__, trie.final_rule), encode)
        self.opener = floats(map(weighting.before.__getitem__, trie.opener_state), encode)
        self.unit = floats(weighting.units, encode)
        self.empty = array("d", [self.zero]) * trie.numbering.nonterminals
        for symbol, weight in weighting.empty.items():
            self.empty[symbol] = encode(weight)
        cycles = weighting.cycles
        self.cycle_first = offsets(
            (component for component in cycles for _ in cycles[component]),
            len(trie.numbering.components),
        )
        self.cycles = encode_steps([step for steps in cycles.values() for step in steps], encode)


def floats(values: Iterable[Value], encode: Callable[[Value], float]) -> array[float]:
    listed = list(values)
    encoded = {value: encode(value) for value in set(listed)}
    return array("d", list(map(encoded.__getitem__, listed)))


def encode_steps(steps: Sequence[Step[Value]], encode: Callable[[Value], float]) -> Steps:
    return Steps(
        integers([source for source, _, _ in steps]),
        integers([target for _, target, _ in steps]),
        floats((weight for _, _, weight in steps), encode),
    )


class OutOfRange(Exception):
    """A weight too large or too small to be multiplied as a float: use its logarithm."""


def moderate_float(weight: Decimal) -> float:
    if weight and weight.is_finite() and abs(weight.adjusted()) > 50:
        raise OutOfRange
    return float(weight)


def real_weighting(trie: Trie, *, probabilities: bool) -> Weighting[Decimal]:
    """Weights whose sum over the parses is the sentence's probability, or else the count."""
    rules = trie.numbering.rules
    weights = (
        [rule.probability or Real.zero for rule in rules]
        if probabilities
        else [Real.one] * len(rules)
    )
    return Weighting(trie, Real(), weights)


def ranking_scores(trie: Trie, quantum: float | None) -> list[float]:
    """Log probabilities rounded to multiples of `quantum`, or all 0 if that is None.

    Sums of such multiples are exact, so equally likely trees tie in every algorithm, whatever the
    order of the additions. A rule that can close a cycle scores one quantum less: a tree then
    always comes before the same tree with a cycle inserted, and there is a first one.
    """
    numbering = trie.numbering
    if quantum is None:
        scores = [0.0] * len(numbering.rules)
    else:
        probabilities = (rule.probability or Real.zero for rule in numbering.rules)
        scores = floats(probabilities, lambda p: quantum * _quanta(p, quantum)).tolist()
    for rule in {unit[2] for units in numbering.cyclic_units.values() for unit in units}:
        scores[rule] -= quantum or 1.0
    return scores


def _quanta(probability: Decimal, quantum: float) -> float:
    """Short decimals are rounded a prime factor at a time, so that 0.2·0.3 ties with 0.1·0.6."""
    if not probability:
        return -math.inf
    if -7 <= probability.adjusted() < 5:
        numerator, denominator = probability.as_integer_ratio()
        if numerator < 100_000 and denominator <= 10**12:
            return _factored(numerator, quantum) - _factored(denominator, quantum)
    return round(logarithm(probability) / quantum)


def _factored(number: int, quantum: float) -> int:
    total, prime = 0, 2
    while number > 1:
        if prime * prime > number:
            prime = number
        if number % prime:
            prime += 1
        else:
            number //= prime
            total += round(math.log(prime) / quantum)
    return total
