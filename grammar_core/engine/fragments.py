"""The constituents of any part of a sentence, whether or not the whole has a parse."""

import math
from collections.abc import Iterator, Sequence

from grammar_core.engine.derivations import Derivations
from grammar_core.engine.lattice import Lattice
from grammar_core.engine.parser import Parser
from grammar_core.engine.passes import Progress, Task
from grammar_core.model import Symbol, Tree


class Fragments:
    """Found bottom-up, since Earley's chart holds only what the words before a span predict."""

    def __init__(self, parser: Parser, words: Sequence[str], progress: Progress | None) -> None:
        self._parser, self._numbering = parser, parser._numbering
        lattice = Lattice(parser._vocabulary, words)
        self._task = Task(parser._compile("cky"), lattice, parser.limits, progress)
        # A rule of probability 0 would leave its constituents out of a weighted chart.
        self._is_weighted = parser.grammar.is_probabilistic and not parser._has_zero_rule
        compiled = self._task.compiled
        quantum = compiled.quantum(len(words)) if self._is_weighted else None
        self._pass = self._task.run(compiled.ranking(quantum)[1])

    def starts(self, end: int) -> Iterator[int]:
        """Where the constituents that end here begin, the shortest first."""
        kernel = self._pass.kernel
        return (
            at for at in kernel.origins(end) if any(map(self._is_shown, kernel.symbols(at, end)))
        )

    def categories(self, start: int, end: int) -> list[str]:
        """The likeliest first, and each after those that it can be made of."""
        numbering, kernel = self._numbering, self._pass.kernel
        symbols = kernel.symbols(start, end)
        if self._is_weighted:
            symbols.sort(key=lambda symbol: -kernel.value(symbol, start, end))
        return [numbering.symbols[symbol].name for symbol in filter(self._is_shown, symbols)]

    def _is_shown(self, symbol: int) -> bool:
        return symbol < self._numbering.nonterminals and symbol not in self._numbering.helpers

    def tree(self, category: str, start: int, end: int) -> Tree:
        """The best tree of one of a span's categories. Its positions count from `start`."""
        lattice = Lattice(self._parser._vocabulary, self._task.lattice.words[start:end], start)
        task = self._task._replace(lattice=lattice, goal=self._numbering.ids[Symbol(category)])
        if self._is_weighted:
            likely = Derivations(task, task.compiled.quantum(end - start))
            if likely.best_score < math.inf:
                return next(likely.trees(probabilities=False)).tree
        return next(Derivations(task, None).trees(probabilities=False)).tree
