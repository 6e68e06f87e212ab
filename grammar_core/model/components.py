"""Strongly connected components (Tarjan 1972), without recursion."""

from collections.abc import Hashable, Iterable, Mapping
from typing import TypeVar

Node = TypeVar("Node", bound=Hashable)


def strong_components(successors: Mapping[Node, Iterable[Node]]) -> list[list[Node]]:
    """The components, each after all those it leads to. A node need not be a key."""
    components: list[list[Node]] = []
    low: dict[Node, int] = {}
    pending: list[Node] = []
    finished = 1 << 62
    for root in successors:
        if root in low:
            continue
        low[root] = 0
        pending.append(root)
        path = [(root, 0, iter(successors[root]))]
        while path:
            node, depth, rest = path[-1]
            for successor in rest:
                reach = low.get(successor)
                if reach is None:
                    low[successor] = len(pending)
                    path.append((successor, len(pending), iter(successors.get(successor, ()))))
                    pending.append(successor)
                    break
                if reach < low[node]:
                    low[node] = reach
            else:
                path.pop()
                if low[node] == depth:
                    components.append(pending[depth:])
                    for member in components[-1]:
                        low[member] = finished
                    del pending[depth:]
                elif low[node] < low[path[-1][0]]:
                    low[path[-1][0]] = low[node]
    return components
