"""The items of one round, from being read until their results are given out in order."""

from collections.abc import Iterable
from heapq import heappop, heappush
from threading import Condition
from typing import Any, NamedTuple

from grammar_core.cli.executors.interface import Lost
from grammar_core.cli.executors.packing import pack

LARGEST_BATCH = 256
_MOST_DEATHS = 3
_MOST_HELD_BYTES = 64 << 20
_KILLER = Lost(f"Its worker died {_MOST_DEATHS} times on it, perhaps for lack of memory.")


class Entry(NamedTuple):
    number: int
    item: Any
    packed: bytes
    deaths: int = 0
    """How many workers have died with it in hand."""


class Backlog:
    """One thread fills it, one for each worker takes and settles, and the main one collects."""

    def __init__(self) -> None:
        self.workers = 1
        self._changed = Condition()
        self._waiting: list[Entry] = []
        self._done: dict[int, tuple[Any, bytes]] = {}
        self._read = self._collected = self._held_bytes = 0
        self._is_all_read = self._is_closed = self._has_news = False
        self._input_error: BaseException | None = None
        self._failure: BaseException | None = None

    def fill(self, items: Iterable[object]) -> None:
        try:
            for item in items:
                entry = Entry(self._read, item, pack(item))
                with self._changed:
                    heappush(self._waiting, entry)
                    self._read += 1
                    if len(self._waiting) == 1:
                        self._changed.notify_all()
                    if self._ahead() >= 4:
                        self._changed.wait_for(lambda: self._is_closed or self._ahead() < 3)
                    if self._is_closed:
                        return
        except BaseException as error:
            self._input_error = error
        with self._changed:
            self._is_all_read = True
            self._changed.notify_all()

    def _ahead(self) -> float:
        """How far reading is ahead of collecting, in batches for each worker."""
        return (self._read - self._collected) / (LARGEST_BATCH * self.workers)

    def take(self, most: int) -> list[Entry]:
        """The earliest items, or none if the round is over. One under suspicion comes alone."""
        with self._changed:
            self._changed.wait_for(lambda: self._is_closed or self._has_work())
            if self._is_closed:
                return []
            waiting = self._waiting
            batch = [heappop(waiting)]
            while waiting and len(batch) < most and not (batch[0].deaths or waiting[0].deaths):
                batch.append(heappop(waiting))
            return batch

    def _has_work(self) -> bool:
        return bool(self._waiting) and (
            self._held_bytes < _MOST_HELD_BYTES or self._waiting[0].number == self._collected
        )

    def settle(self, batch: list[Entry], results: list[bytes]) -> None:
        """Items beyond the last result go back to wait."""
        with self._changed:
            for entry, result in zip(batch, results, strict=False):
                self._done[entry.number] = entry.item, result
                self._held_bytes += len(result)
            for entry in batch[len(results) :]:
                heappush(self._waiting, entry)
            self._changed.notify_all()

    def blame(self, batch: list[Entry]) -> None:
        """The worker died with these in hand."""
        is_hopeless = batch[0].deaths + 1 >= _MOST_DEATHS
        blamed = [entry._replace(deaths=entry.deaths + 1) for entry in batch]
        self.settle(blamed, [pack(_KILLER)] if is_hopeless else [])

    def wake(self, failure: BaseException | None = None) -> None:
        """Have `collect` return at once, or raise `failure`."""
        with self._changed:
            self._has_news, self._failure = True, self._failure or failure
            self._changed.notify_all()

    def collect(self, seconds: float) -> list[tuple[Any, bytes]] | None:
        """The results that are next in order, if any come in time. None after the last.

        An error in the input is raised in its place: after the results of all that came before.
        """
        with self._changed:
            self._changed.wait_for(
                lambda: self._collected in self._done or self._has_news or self._is_over(), seconds
            )
            self._has_news = False
            ready = []
            while self._collected in self._done:
                ready.append(self._done.pop(self._collected))
                self._held_bytes -= len(ready[-1][1])
                self._collected += 1
            if ready:
                self._changed.notify_all()
            elif self._is_over():
                if self._input_error:
                    raise self._input_error
                return None
            elif self._failure:
                raise self._failure
            return ready

    def _is_over(self) -> bool:
        return self._is_all_read and self._collected == self._read

    def close(self) -> None:
        with self._changed:
            self._is_closed = True
            self._changed.notify_all()
