"""Work off the event loop that really stops when its request is cancelled."""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar

from grammar_core.model import Cancelled

_Result = TypeVar("_Result")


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
        self.check()


class Lane:
    """A thread that takes jobs in order, so what only its jobs touch needs no lock."""

    def __init__(self, name: str) -> None:
        self._thread = ThreadPoolExecutor(1, name)
        self._waiting: set[asyncio.Future[Any]] = set()

    async def run(self, work: Callable[[], _Result], job: Job | None = None) -> _Result:
        """If the caller is cancelled, queued work is dropped and running work stops at a check."""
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
        self.cancel_all()
        self._thread.shutdown(wait=False)
