"""Work off the event loop that really stops when its request is cancelled."""

import asyncio
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, nullcontext
from functools import partial
from typing import Any, TypeVar

from grammar_core.model import Cancelled

_Result = TypeVar("_Result")

_LONGEST_PAUSE = 0.1


class _RightOfWay:
    """Long work pauses for short work: sharing the interpreter would make that much slower."""

    def __init__(self) -> None:
        self._running = 0
        self._changed = threading.Condition()

    @contextmanager
    def held(self) -> Iterator[None]:
        with self._changed:
            self._running += 1
        try:
            yield
        finally:
            with self._changed:
                self._running -= 1
                self._changed.notify_all()

    def take(self, work: Callable[[], _Result]) -> _Result:
        with self.held():
            return work()

    def give(self) -> None:
        if self._running:
            with self._changed:
                self._changed.wait_for(lambda: not self._running, _LONGEST_PAUSE)


# One for the process, like the interpreter's lock.
_RIGHT_OF_WAY = _RightOfWay()


class Job:
    """What running work and the event loop tell each other."""

    def __init__(self) -> None:
        self.cancelled = False
        self.progress: tuple[int, int] | None = None

    def check(self) -> None:
        if self.cancelled:
            raise Cancelled

    def advance(self, done: int, total: int) -> None:
        self.progress = (done, total)
        self.pause()

    def pause(self) -> None:
        """Give way to short work, and stop if cancelled."""
        _RIGHT_OF_WAY.give()
        self.check()


class Lane:
    """A thread that takes jobs in order, so what only its jobs touch needs no lock.

    The jobs of a `slow` lane pause for those of the others whenever they report progress.
    """

    def __init__(self, name: str, *, slow: bool = False) -> None:
        self._is_slow = slow
        self._thread = ThreadPoolExecutor(1, name)
        self._is_closed = False
        self._waiting: set[asyncio.Future[Any]] = set()

    async def run(self, work: Callable[[], _Result], job: Job | None = None) -> _Result:
        """If the caller is cancelled, queued work is dropped and running work stops at a check."""
        if self._is_closed:
            raise asyncio.CancelledError
        if not self._is_slow:
            work = partial(_RIGHT_OF_WAY.take, work)
        # Held from here too: each change of thread would wait for a whole column of a chart.
        with nullcontext() if self._is_slow else _RIGHT_OF_WAY.held():
            return await self._wait_for(work, job)

    async def _wait_for(self, work: Callable[[], _Result], job: Job | None) -> _Result:
        future = asyncio.get_running_loop().run_in_executor(self._thread, work)
        self._waiting.add(future)
        try:
            return await future
        except asyncio.CancelledError:
            if job is not None:
                job.cancelled = True
            raise
        finally:
            self._waiting.discard(future)

    def cancel_all(self) -> None:
        """Cancel every caller that is waiting. A request among them fails as cancelled."""
        for future in self._waiting:
            future.cancel()

    def close(self) -> None:
        """Later callers are cancelled too."""
        self._is_closed = True
        self.cancel_all()
        self._thread.shutdown(wait=False)
