"""The rule that a tree shows where shorthand was expanded with helper symbols."""

from collections.abc import Sequence
from typing import NamedTuple

from grammar_core.model.grammar import Rule, RuleSource
from grammar_core.model.span import Span


class _SplicedSource(NamedTuple):
    """Overlapping alternatives part ways late, so the last source names the one that matched."""

    sources: tuple[RuleSource, ...]

    @property
    def lhs(self) -> Span:
        return self.sources[-1].lhs

    @property
    def alternative(self) -> Span:
        return self.sources[-1].alternative

    @property
    def symbols(self) -> Sequence[Span]:
        before = [span for source in self.sources[:-1] for span in source.symbols[:-1]]
        return [*before, *self.sources[-1].symbols]

    @property
    def probability(self) -> Span | None:
        return None


def splice(rules: Sequence[Rule]) -> Rule:
    """One rule for a chain in which each rewrites the last symbol of the one before."""
    rhs = (*(symbol for rule in rules[:-1] for symbol in rule.rhs[:-1]), *rules[-1].rhs)
    sources = tuple(rule.source for rule in rules if rule.source is not None)
    return Rule(rules[0].lhs, rhs, None, _SplicedSource(sources) if sources else None)
