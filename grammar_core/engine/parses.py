"""A set of parses of one sentence: all of them, or those that meet some demands."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from grammar_core.engine.counting import count_parses
from grammar_core.engine.derivations import Derivations, ScoredTree
from grammar_core.engine.kernels.forest import Forest
from grammar_core.engine.narrowing import Constituent, Narrowing
from grammar_core.engine.passes import Sums, Task, sums
from grammar_core.engine.relabelling import relabelled
from grammar_core.model.lazy import lazy

if TYPE_CHECKING:
    from grammar_core.engine.expectations import Expectations
    from grammar_core.engine.parser import Parser


class Parses:
    """Each answer is computed when it is first asked for."""

    def __init__(self, parser: Parser, task: Task) -> None:
        self.words = tuple(task.lattice.words)
        self._parser, self._task = parser, task
        self._weighted = parser.grammar.is_probabilistic

    def _inside(self) -> Sums[Forest]:
        return sums(self._task, probabilities=True)

    @lazy
    def accepted(self) -> bool:
        if "count" in self.__dict__:
            return self.count > 0
        if self.__dict__.get("log_probability") not in (None, -math.inf):
            return True
        if self._weighted and self._likely.best_score > -math.inf:
            return True
        return self._has_other_trees and self._ordered.best_score > -math.inf

    @lazy
    def count(self) -> int | float:
        """The number of parses: an integer, or `math.inf`."""
        return count_parses(self._task)

    @lazy
    def log_probability(self) -> float | None:
        """Of the sentence: -inf if that is zero, and +inf if the sum over its parses diverges."""
        return self._inside().inside(0, 0, len(self.words)) if self._weighted else None

    @lazy
    def best(self) -> ScoredTree | None:
        return next(self.trees(), None)

    @property
    def has_best(self) -> bool:
        """False if a cycle that weighs more than 1 makes ever heavier trees."""
        return not self._weighted or self._likely.best_score < math.inf

    def trees(self) -> Iterator[ScoredTree]:
        """Every parse once, by falling probability, then by rule order and split point."""
        conventions = self._parser.grammar.treebank
        if conventions is None:
            return self._derivations()
        return (
            scored._replace(tree=relabelled(scored.tree, conventions, self.words))
            for scored in self._derivations()
        )

    def _derivations(self) -> Iterator[ScoredTree]:
        if not self._weighted or not self.has_best:
            yield from self._ordered.trees(probabilities=self._weighted)
            return
        yield from self._likely.trees(probabilities=True)
        if self._has_other_trees:
            everything = self._ordered.trees(probabilities=True)
            yield from (tree for tree in everything if tree.log_probability == -math.inf)

    @lazy
    def _likely(self) -> Derivations:
        """The parses whose probability is not zero."""
        return Derivations(self._task, self._task.compiled.quantum(len(self.words)))

    @lazy
    def _ordered(self) -> Derivations:
        return Derivations(self._task, None)

    @property
    def _has_other_trees(self) -> bool:
        return not self._weighted or self._parser._has_zero_rule

    def narrowed(
        self, require: Iterable[Constituent] = (), exclude: Iterable[Constituent] = ()
    ) -> Parses:
        """Those that have every constituent of `require` and none of `exclude`."""
        required, excluded = ([Constituent(*c) for c in group] for group in (require, exclude))
        for _, start, end in (*required, *excluded):
            if not 0 <= start < end <= len(self.words):
                raise IndexError(f"The sentence has no words from {start} to {end}.")
        if earlier := self._task.narrowing:
            required, excluded = [*earlier.require, *required], [*earlier.exclude, *excluded]
        if not required and not excluded:
            return self
        narrowing = Narrowing(self._task.compiled.numbering, required, excluded)
        return Parses(self._parser, self._for_cky._replace(narrowing=narrowing))

    def constituents(
        self, *, weighted: bool = False, annotated: bool = False
    ) -> dict[Constituent, float]:
        """The share of the parses that have each constituent; if `weighted`, of their probability.

        One that a cycle repeats in a parse counts each time, and one over no words is left out.
        Where the parses weigh infinitely much in all, every share is NaN. A grammar that was
        learned from a treebank gives the labels of its trees, or with `annotated` its categories.
        """
        shares = self._expectations(weighted).constituents()
        conventions = self._parser.grammar.treebank
        if conventions is None or annotated:
            return shares
        merged: dict[Constituent, float] = {}
        for (category, start, end), share in shares.items():
            if (label := conventions.label(category)) is not None:
                constituent = Constituent(label, start, end)
                merged[constituent] = merged.get(constituent, 0.0) + share
        return merged

    def _expectations(self, weighted: bool) -> Expectations:
        from grammar_core.engine.expectations import Expectations

        return Expectations(self._for_cky, probabilities=weighted and self._weighted)

    @property
    def _for_cky(self) -> Task:
        return self._task._replace(compiled=self._parser._compile("cky"))
