"""Prefix probabilities: the total weight of the sentences that begin with some words.

Stolcke (1995) assumes that whatever is left to derive sums to 1. Here it is weighed, so the answers
also hold for a grammar that loses probability or whose rules do not sum to 1.
"""

from __future__ import annotations

import math
from array import array
from collections.abc import Callable, Iterable
from decimal import Decimal

from grammar_core.analysis.closure import path_steps
from grammar_core.analysis.equations import least_solution
from grammar_core.engine.compiled import CompiledGrammar
from grammar_core.engine.kernels.forward import Forward
from grammar_core.engine.kernels.tables import Scratch, Steps
from grammar_core.engine.passes import Pass, Sums, Task
from grammar_core.engine.weights import encode_steps, floats, moderate_float
from grammar_core.model.probability import logarithm


def log_sum(terms: Iterable[float]) -> float:
    listed = list(terms)
    largest = max(listed, default=-math.inf)
    if math.isinf(largest):
        return largest
    return largest + math.log(math.fsum(math.exp(term - largest) for term in listed))


class _Continuations:
    """The weights of what is not yet derived. kernels/forward.py describes them."""

    def __init__(self, compiled: CompiledGrammar) -> None:
        numbering, trie = compiled.numbering, compiled.trie
        real = compiled.real(probabilities=True)
        plus, times = real.semiring.plus, real.semiring.times
        phrasal = ([s for s in rhs if s < numbering.nonterminals] for rhs in numbering.rhs)
        masses = least_solution(zip(numbering.lhs, real.rules, phrasal, strict=True), real.semiring)
        self.mass = [
            masses.get(symbol, Decimal(symbol >= numbering.nonterminals))
            for symbol in range(len(numbering.symbols))
        ]

        self.rest = [Decimal(0)] * len(trie.symbol)
        for rule, state in enumerate(trie.last_state):
            if state >= 0:
                self.rest[state] = real.rules[rule]
        for state in reversed(range(len(trie.symbol))):
            parent = trie.parent[state]
            if parent >= 0:
                onward = times(self.mass[trie.symbol[state]], self.rest[state])
                self.rest[parent] = plus(self.rest[parent], onward)

        corners = (
            (trie.owner[state], trie.symbol[state], times(real.before[state], self.rest[state]))
            for state in trie.openers
            if trie.symbol[state] < numbering.nonterminals
        )
        self.corners = path_steps(corners, real.semiring)

    def encoded(self, encode: Callable[[Decimal], float]) -> tuple[array[float], Steps]:
        return floats(self.rest, encode), encode_steps(self.corners, encode)


class Prefixes:
    """All values are logarithms. The task must be compiled for Earley."""

    def __init__(self, task: Task) -> None:
        self._task = task
        compiled = task.compiled
        self._continuations = compiled.derived("continuations", lambda: _Continuations(compiled))
        task.limits.check_memory(8.0 * task.length * compiled.numbering.nonterminals)
        self.sums = Sums(lambda logarithms: _run(task, logarithms))

    def mass(self, symbol: int) -> float:
        """The weight of everything that a symbol derives."""
        return logarithm(self._continuations.mass[symbol])

    def probabilities(self) -> list[float]:
        """Of the first 0, 1, 2 ... words."""
        terms: list[list[float]] = [[] for _ in range(self._task.length + 1)]
        terms[0].append(self.mass(self._task.goal))
        for start in range(self._task.length):
            for terminal, weight in self._coming(start).items():
                for width in range(1, self._task.lattice.matched(terminal, start) + 1):
                    terms[start + width].append(weight)
        return [log_sum(sum_) for sum_ in terms]

    def _coming(self, start: int) -> dict[int, float]:
        return self.sums.read(lambda p: _logarithms(p, p.kernel.next_words[start], start))

    def contexts(self, position: int) -> dict[int, float]:
        return self.sums.read(lambda p: _logarithms(p, p.kernel.all_contexts(position), position))

    def continuations(self, position: int) -> dict[str | None, float]:
        """The weight of the sentences that go on with each word here; None for those that end."""
        numbering, lattice = self._task.compiled.numbering, self._task.lattice
        terms: dict[str | None, list[float]] = {}
        for terminal, weight in self.contexts(position).items():
            if terminal >= numbering.nonterminals:
                parts = lattice.vocabulary.phrases.get(terminal, [numbering.symbols[terminal].name])
                terms.setdefault(parts[0], []).append(weight)
        for start, terminal, word in lattice.unfinished(position):
            terms.setdefault(word, []).append(self._coming(start)[terminal])
        terms[None] = [self.sums.inside(self._task.goal, 0, position)]
        weights = {word: log_sum(sum_) for word, sum_ in terms.items()}
        return {word: weight for word, weight in weights.items() if weight > -math.inf}


def _logarithms(filled: Pass[Forward], values: dict[int, float], end: int) -> dict[int, float]:
    return {symbol: filled.logarithm(value, 0, end) for symbol, value in values.items()}


def _run(task: Task, logarithms: bool) -> Pass[Forward]:
    compiled = task.compiled
    weights = compiled.sums(probabilities=True, logarithms=logarithms)
    continuations = compiled.derived("continuations", lambda: _Continuations(compiled))
    rest, corners = compiled.derived(
        ("continuations", logarithms),
        lambda: continuations.encoded(logarithm if logarithms else moderate_float),
    )

    def make(scratch: Scratch) -> Forward:
        kernel = Forward(compiled.tables, weights, scratch, task.lattice, task.goal)
        kernel.prepare(rest, corners)
        return kernel

    return Pass(task, weights, make)
