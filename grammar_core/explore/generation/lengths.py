"""Which lengths each node's phrases can have, found in rising order and only as far as needed."""

from collections.abc import Iterator
from heapq import heappop, heappush
from typing import Any

from grammar_core.explore.generation.binary_form import BinaryForm


class Lengths:
    def __init__(self, form: BinaryForm[Any]) -> None:
        self.of: list[dict[int, None]] = [{} for _ in form.words]
        """By node. Complete up to the length that `rising` gave last."""
        self._form = form

    def rising(self) -> Iterator[int]:
        """Each length that some node has. It ends just if the language is finite."""
        form = self._form
        users: list[list[tuple[int, int]]] = [[] for _ in form.words]
        for node, pairs in enumerate(form.pairs):
            for left, right, _ in pairs:
                users[left].append((node, right))
                users[right].append((node, left))
            for child, _ in form.units[node]:
                users[child].append((node, -1))
        # Sets of lengths as bits. The last is that of a unit step's missing half, which has 0.
        reached = [0] * len(users) + [1]
        foreseen = [2 if words else 0 for words in form.words]
        due = {1: [node for node, words in enumerate(form.words) if words]}
        agenda = [1]
        while agenda:
            length = heappop(agenda)
            for node in due[length]:
                self.of[node][length] = None
                reached[node] |= 1 << length
                for user, other in users[node]:
                    new = reached[other] << length & ~foreseen[user]
                    foreseen[user] |= new
                    while new:
                        total = new.bit_length() - 1
                        new ^= 1 << total
                        if total not in due:
                            due[total] = []
                            heappush(agenda, total)
                        due[total].append(user)
            del due[length]
            yield length

    def splits(self, left: int, right: int, length: int) -> list[int]:
        """The lengths of `left` that `right` can make up to `length`."""
        lefts, rights = self.of[left], self.of[right]
        if len(lefts) <= len(rights):
            return [part for part in lefts if length - part in rights]
        return [length - rest for rest in rights if length - rest in lefts]
