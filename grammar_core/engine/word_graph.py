"""Parsing many sentences at once: the paths through a graph of words (Bar-Hillel et al. 1961)."""

from collections.abc import Iterable

from grammar_core.engine.derivations import Derivations
from grammar_core.engine.lattice import Lattice, Vocabulary
from grammar_core.engine.parser import Parser
from grammar_core.engine.passes import Progress, Task
from grammar_core.model import Tree

Arc = tuple[int, int, str]
"""A terminal that leads from one state to a later one. The first state is 0."""


class _Graph(Lattice):
    def __init__(self, vocabulary: Vocabulary, arcs: Iterable[Arc], last: int) -> None:
        self.vocabulary, self.words = vocabulary, [""] * last
        self.arcs = [[] for _ in range(last + 1)]
        self.lookahead = [[] for _ in range(last + 1)]
        self.widest_arc = 1
        for origin, end, name in dict.fromkeys(arcs):
            terminal = vocabulary.terminals.get(name)
            if terminal is not None:
                self.arcs[end].append((origin, terminal))
                self.lookahead[origin].append(terminal)
                self.widest_arc = max(self.widest_arc, end - origin)
        self.lookahead = [list(dict.fromkeys(each)) for each in self.lookahead]


def best_over_graph(
    parser: Parser, arcs: Iterable[Arc], last: int, progress: Progress | None
) -> Tree | None:
    """The likeliest tree of any path from state 0 to `last`. Its spans are in states.

    The kernels expect a symbol that covers just one word to lead to the very next state. So in the
    parser's grammar each terminal must be alone in its rule, and each category must be able to
    begin with a terminal that has a space in it.
    """
    compiled = parser._compile("cky" if parser._suits_cky else "earley")
    task = Task(compiled, _Graph(parser._vocabulary, arcs, last), parser.limits, progress)
    best = next(Derivations(task, compiled.quantum(last)).trees(probabilities=False), None)
    return best.tree if best else None
