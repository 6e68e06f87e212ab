"""The dotted rule over a span, which Earley calls an item and a chart parser an edge."""

from typing import NamedTuple

from grammar_core.model import Rule, Symbol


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


class Edges:
    """A chart, which holds each edge once. That is why a chart parser ends on every grammar."""

    def __init__(self) -> None:
        self._edges: dict[tuple[int, int, int, int], Edge] = {}

    def add(self, rule: Rule, dot: int, start: int, end: int) -> tuple[Edge, bool]:
        """The edge, and whether it is new."""
        # A task's rules are distinct, and hashing one would take as long as it is.
        key = id(rule), dot, start, end
        if key in self._edges:
            return self._edges[key], False
        edge = self._edges[key] = Edge(len(self._edges) + 1, rule, dot, start, end)
        return edge, True


def rule_text(rule: Rule) -> str:
    """A rule inside a sentence, where an empty right side must be seen."""
    return str(rule) if rule.rhs else f"{rule} ε"
