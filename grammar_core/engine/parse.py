"""The answers about one sentence. Each is computed when it is first asked for."""

from __future__ import annotations

import math
from itertools import pairwise
from typing import TYPE_CHECKING

from grammar_core.engine.chart import Chart
from grammar_core.engine.compiled import Algorithm
from grammar_core.engine.failure import Failure, explain_failure
from grammar_core.engine.kernels.forest import Forest
from grammar_core.engine.lattice import Lattice
from grammar_core.engine.parses import Parses
from grammar_core.engine.passes import Progress, Sums, Task, sums
from grammar_core.engine.sentence import Sentence
from grammar_core.model import Rule, Symbol, SyntagmaError
from grammar_core.model.display import Displayed
from grammar_core.model.lazy import lazy

if TYPE_CHECKING:
    from grammar_core.engine.parser import Parser
    from grammar_core.engine.prefixes import Prefixes


class _Passes:
    """The passes that several answers share. Apart from Parse, so that the chart can use them
    without a reference cycle, and their memory is freed as soon as the Parse is dropped.
    """

    def __init__(self, parser: Parser, task: Task) -> None:
        self._parser, self._task = parser, task
        self._inside: Sums[Forest] | None = None
        self._prefixes: Prefixes | None = None

    def inside(self) -> Sums[Forest]:
        if self._inside is None:
            self._inside = sums(self._task, probabilities=True)
        return self._inside

    def prefixes(self) -> Prefixes:
        from grammar_core.engine.prefixes import Prefixes

        if self._prefixes is None:
            self._prefixes = Prefixes(self._task._replace(compiled=self._parser._compile("earley")))
        return self._prefixes


class Parse(Parses, Displayed):
    """Made by `Parser.parse`. Logarithms are natural; those of a plain CFG are None."""

    def __init__(
        self, parser: Parser, sentence: Sentence, algorithm: Algorithm, progress: Progress | None
    ) -> None:
        lattice = Lattice(parser._vocabulary, sentence.words)
        super().__init__(parser, Task(parser._compile(algorithm), lattice, parser.limits, progress))
        self.adjustments = sentence.adjustments
        """What was changed in the typed sentence to match the grammar's words."""
        self.algorithm = algorithm
        self._passes = _Passes(parser, self._task)

    @property
    def parser(self) -> Parser:
        return self._parser

    def _inside(self) -> Sums[Forest]:
        return self._passes.inside()

    def expected_counts(self, *, weighted: bool = False) -> dict[Rule, float]:
        """How often the average parse uses each rule; `weighted` is as for `constituents`."""
        rules = self._task.compiled.numbering.rules
        return {rules[rule]: count for rule, count in self._expectations(weighted).rules().items()}

    @lazy
    def rules_used(self) -> set[Rule]:
        """The rules that are in any parse. Of identical rules, the first stands for all."""
        return set(self.expected_counts())

    @lazy
    def failure(self) -> Failure | None:
        """Why the sentence is rejected, or None if it is accepted."""
        if self.accepted:
            return None
        productive = self._parser._productive
        lattice = Lattice(productive._vocabulary, self.words)
        task = self._task._replace(compiled=productive._compile("earley"), lattice=lattice)
        return explain_failure(task, self._parser._vocabulary)

    @lazy
    def chart(self) -> Chart:
        inside = self._passes.inside if self._weighted else None
        return Chart(self._task, inside, self._passes.prefixes)

    def inside(self, category: str, start: int, end: int) -> float | None:
        """The log probability that a category derives the words from `start` to `end`."""
        symbol = self._task.compiled.numbering.ids.get(Symbol(category))
        if symbol is None:
            raise SyntagmaError(f"The grammar has no category {category}.")
        if not 0 <= start <= end <= len(self.words):
            raise IndexError(f"The sentence has no span from {start} to {end}.")
        if not self._weighted:
            return None
        if self.algorithm == "cky":
            return self._passes.inside().inside(symbol, start, end)
        # Earley's chart holds only what the words before the span predict.
        lattice = Lattice(self._parser._vocabulary, self.words[start:end], start)
        task = self._task._replace(lattice=lattice, goal=symbol)
        return sums(task, probabilities=True).inside(symbol, 0, end - start)

    @lazy
    def _prefix_weights(self) -> list[float]:
        return self._passes.prefixes().probabilities()

    @property
    def prefix_log_probabilities(self) -> tuple[float, ...] | None:
        """For each word, the log probability of all sentences that begin with the words so far."""
        return tuple(self._prefix_weights[1:]) if self._weighted else None

    @property
    def surprisals(self) -> tuple[float, ...] | None:
        """In bits, for each word: inf for the first impossible one, and nan where undefined."""
        if not self._weighted:
            return None
        return tuple((a - b) / math.log(2) for a, b in pairwise(self._prefix_weights))

    def next_words(self, position: int | None = None) -> dict[str | None, float]:
        """The log probability of each word after the first `position`, by default after all.

        The likeliest comes first, and None stands for the end of the sentence. There are none for
        a plain CFG, or where the probability of the prefix is zero or diverges.
        """
        position = len(self.words) if position is None else position
        if not 0 <= position <= len(self.words):
            raise IndexError(f"The sentence has no position {position}.")
        if not self._weighted or math.isinf(prefix := self._prefix_weights[position]):
            return {}
        weights = self._passes.prefixes().continuations(position)
        if self._parser.grammar.treebank and position < len(self.words):
            # The sentence's own word takes the place of the class that it was read as.
            for origin, terminal in self._task.lattice.arcs[position + 1]:
                name = self._task.compiled.numbering.symbols[terminal].name
                if origin == position and name in weights:
                    weights[self.words[position]] = weights.pop(name)
        ranked = sorted(weights, key=lambda word: (-weights[word], word or ""))
        return {word: weights[word] - prefix for word in ranked}
