"""Finding the name that was meant, without comparing every pair of names."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from itertools import takewhile
from operator import eq

_LONGEST_NAME = 200


class Speller:
    """Knows some names, the likelier first, and finds one that is a single slip away.

    A slip is a character added, dropped or replaced, or two swapped. Letter case is free.
    """

    def __init__(self, names: Iterable[str]) -> None:
        self._names = list(names)
        self._ranks: dict[str, int] = {}
        self._by_length: dict[int, list[str]] = {}
        for rank, name in enumerate(self._names):
            key = name.casefold()
            if self._ranks.setdefault(key, rank) == rank:
                self._by_length.setdefault(len(key), []).append(key)
        self._forwards = sorted(self._ranks)
        self._backwards = sorted([key[::-1] for key in self._ranks])
        self._gapped: dict[tuple[int, int], dict[str, int]] = {}

    def in_other_case(self, name: str) -> str | None:
        rank = self._ranks.get(name.casefold())
        return None if rank is None else self._names[rank]

    def nearest(self, name: str) -> str | None:
        if same := self.in_other_case(name):
            return same
        # Any single character is one slip from any other, which suggests nothing.
        if not 1 < len(name) <= _LONGEST_NAME:
            return None
        ranks = [rank for rank in self._neighbours(name.casefold()) if rank is not None]
        return self._names[min(ranks)] if ranks else None

    def _neighbours(self, key: str) -> Iterator[int | None]:
        # What precedes the slip begins some name, and what follows it ends one.
        last = _longest_shared_prefix(self._forwards, key)
        first = max(0, len(key) - _longest_shared_prefix(self._backwards, key[::-1]) - 2)
        for index in range(first, last + 1):
            before, after = key[:index], key[index + 1 :]
            yield self._with_gap(len(key) + 1, index).get(key)
            if index < len(key):
                yield self._ranks.get(before + after)
                yield self._with_gap(len(key), index).get(before + after)
            if after:
                yield self._ranks.get(before + after[0] + key[index] + after[1:])

    def _with_gap(self, length: int, index: int) -> dict[str, int]:
        """The names of one length, by what remains without the character at `index`."""
        if (length, index) not in self._gapped:
            self._gapped[length, index] = {
                key[:index] + key[index + 1 :]: self._ranks[key]
                for key in reversed(self._by_length.get(length, []))
            }
        return self._gapped[length, index]


def _longest_shared_prefix(ordered: list[str], key: str) -> int:
    index = bisect_left(ordered, key)
    nearby = ordered[max(0, index - 1) : index + 1]
    return max((sum(takewhile(bool, map(eq, key, other))) for other in nearby), default=0)
