"""Which symbols derive a string over a given alphabet: the nullable and the productive ones."""

from collections.abc import Hashable, Iterable, Sequence
from typing import TypeVar

Node = TypeVar("Node", bound=Hashable)


def deriving(rules: Iterable[tuple[Node, Sequence[Node]]], alphabet: Iterable[Node]) -> set[Node]:
    """The alphabet and every symbol that derives a string over it, in linear time.

    An empty alphabet gives the nullable symbols; the grammar's words give the productive ones.
    """
    found = set(alphabet)
    agenda: list[Node] = []
    # A rule waits for one symbol at a time: the one at the stored position.
    waiting: dict[Node, list[tuple[Node, Sequence[Node], int]]] = {}

    def advance(lhs: Node, rhs: Sequence[Node], position: int) -> None:
        for index in range(position, len(rhs)):
            if rhs[index] not in found:
                waiting.setdefault(rhs[index], []).append((lhs, rhs, index + 1))
                return
        found.add(lhs)
        agenda.append(lhs)

    for lhs, rhs in rules:
        if lhs not in found:
            advance(lhs, rhs, 0)
    while agenda:
        for lhs, rhs, position in waiting.pop(agenda.pop(), ()):
            if lhs not in found:
                advance(lhs, rhs, position)
    return found
