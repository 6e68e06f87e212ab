"""The dotted rule over a span, which Earley calls an item and a chart parser an edge."""

from typing import NamedTuple

from grammar_core.model import Rule, Symbol
from grammar_core.steps.repetition import spelled_out
from grammar_core.steps.step import Task


class Edge(NamedTuple):
    """What stands before the dot covers the words from `start` to `end`."""

    number: int
    """From 1, in the order of entering the chart."""
    rule: Rule
    dot: int
    start: int
    end: int

    @property
    def awaited(self) -> Symbol | None:
        """The symbol after the dot, or None if the edge is complete."""
        return self.rule.rhs[self.dot] if self.dot < len(self.rule.rhs) else None

    def __str__(self) -> str:
        symbols = [str(symbol) for symbol in self.rule.rhs]
        return " ".join([self.rule.lhs.name, "->", *symbols[: self.dot], "•", *symbols[self.dot :]])


Added = tuple[Edge, bool]
"""An edge, and whether it is new."""


class Edges:
    """A chart, which holds each edge once. That is why a chart parser ends on every grammar.

    A dot that reaches a repetition gives an edge for each way on: `NP -> Det • Adj Adj* N` and
    `NP -> Det • N`. Such edges are the same if they have the same left to do.
    """

    def __init__(self, task: Task) -> None:
        self._task, self._helpers = task, task.grammar.helpers
        self._edges: dict[tuple[int, int, int, int], Edge] = {}
        self._places: list[tuple[Rule, int]] = []
        """For each edge, the plain rule that its dot is in, and the dot's place there."""

    def begin(self, rule: Rule, dot: int, start: int, end: int) -> list[Added]:
        return self._reach(rule, dot, start, end, ())

    def advance(self, edge: Edge, end: int) -> list[Added]:
        rule, dot = self._places[edge.number - 1]
        return self._reach(rule, dot + 1, edge.start, end, edge.rule.rhs[: edge.dot - dot])

    def _reach(
        self, rule: Rule, dot: int, start: int, end: int, before: tuple[Symbol, ...]
    ) -> list[Added]:
        if dot < len(rule.rhs) and rule.rhs[dot] in self._helpers:
            onward = self._task.alternatives.get(rule.rhs[dot], ())
            return [self._add(each, 0, start, end, before + rule.rhs[:dot]) for each in onward]
        return [self._add(rule, dot, start, end, before)]

    def _add(self, rule: Rule, dot: int, start: int, end: int, before: tuple[Symbol, ...]) -> Added:
        # A task's rules are distinct, and hashing one would take as long as it is.
        key = id(rule), dot, start, end
        if key in self._edges:
            return self._edges[key], False
        shown = spelled_out(rule, self._helpers, before)
        edge = self._edges[key] = Edge(len(self._edges) + 1, shown, len(before) + dot, start, end)
        self._places.append((rule, dot))
        return edge, True
