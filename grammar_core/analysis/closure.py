"""Sums over all paths of a weighted graph, cycles included, by sparse Gaussian elimination.

The result is a program rather than a matrix, because the closure of a chain or a ring is
quadratic in size and its program is linear.
"""

from collections.abc import Iterable, MutableMapping
from heapq import heapify, heappop, heappush

from grammar_core.analysis.semiring import Semiring, Value
from grammar_core.model.components import strong_components

Step = tuple[int, int, Value]
"""(source, target, weight): add source·weight to the target; if they are one node, scale it."""


def closure_steps(edges: Iterable[Step[Value]], semiring: Semiring[Value]) -> list[Step[Value]]:
    """Steps that turn each node's own value into the sum over all paths that end in it."""
    plus, times = semiring.plus, semiring.times
    outgoing: dict[int, dict[int, Value]] = {}
    incoming: dict[int, dict[int, Value]] = {}

    def connect(source: int, target: int, weight: Value) -> None:
        row = outgoing[source]
        total = plus(row[target], weight) if target in row else weight
        row[target] = incoming[target][source] = total

    def fill_in(node: int) -> int:
        return len(outgoing[node]) * len(incoming[node])

    for source, target, weight in edges:
        for node in (source, target):
            if node not in outgoing:
                outgoing[node], incoming[node] = {}, {}
        connect(source, target, weight)

    forward: list[Step[Value]] = []
    backward: list[Step[Value]] = []
    pivots = [(fill_in(node), node) for node in outgoing]
    heapify(pivots)
    while pivots:
        cost, pivot = heappop(pivots)
        if fill_in(pivot) > cost:
            heappush(pivots, (fill_in(pivot), pivot))
            continue
        targets, sources = outgoing.pop(pivot), incoming.pop(pivot)
        loops = semiring.one
        if pivot in targets:
            del sources[pivot]
            loops = semiring.star(targets.pop(pivot))
            forward.append((pivot, pivot, loops))
        for target, weight in targets.items():
            del incoming[target][pivot]
            forward.append((pivot, target, weight))
        for source, weight in sources.items():
            del outgoing[source][pivot]
            arrival = times(weight, loops)
            backward.append((source, pivot, arrival))
            for target, onward in targets.items():
                connect(source, target, times(arrival, onward))
    return forward + backward[::-1]


def path_steps(edges: Iterable[Step[Value]], semiring: Semiring[Value]) -> list[Step[Value]]:
    """As `closure_steps`, for a graph that is mostly acyclic: only its cycles are eliminated."""
    outgoing: dict[int, dict[int, Value]] = {}
    for source, target, weight in edges:
        row = outgoing.setdefault(source, {})
        row[target] = semiring.plus(row[target], weight) if target in row else weight
    steps: list[Step[Value]] = []
    for component in reversed(strong_components(outgoing)):
        members = set(component)
        leaving = [(s, t, weight) for s in component for t, weight in outgoing.get(s, {}).items()]
        steps += closure_steps([edge for edge in leaving if edge[1] in members], semiring)
        steps += [edge for edge in leaving if edge[1] not in members]
    return steps


def run_steps(
    steps: Iterable[Step[Value]], values: MutableMapping[int, Value], semiring: Semiring[Value]
) -> None:
    for source, target, weight in steps:
        flow = semiring.times(values[source], weight)
        values[target] = flow if source == target else semiring.plus(values[target], flow)
