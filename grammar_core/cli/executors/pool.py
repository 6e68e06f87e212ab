"""An executor whose workers are elsewhere, and may die. A thread looks after each."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from threading import Lock, Thread
from typing import Any, Protocol

from grammar_core.cli.executors.backlog import LARGEST_BATCH, Backlog
from grammar_core.cli.executors.interface import Item, Lost, Result, Task
from grammar_core.cli.executors.packing import pack, pack_large, unpack
from grammar_core.cli.executors.worker import ITEMS, PING, ROUND, STATE
from grammar_core.cli.terminal import Terminal
from grammar_core.model import SyntagmaError

_ROLL_CALL_SECONDS = 0.25
_MOST_FALSE_STARTS = 3


class Channel(Protocol):
    def ask(self, request: bytes) -> bytes | None:
        """The worker's reply, or None if it has died."""

    def end(self) -> None: ...


class _Died(Exception):
    pass


class Worker:
    def __init__(self, channel: Channel) -> None:
        self.channel = channel
        self.is_dead = self.is_ready = False
        self._in_use = Lock()
        self._state: bytes | None = None

    def work(self, state: bytes, round_: bytes, backlog: Backlog, seconds: float) -> None:
        with self._in_use:
            try:
                if self._state is not state:
                    self._prepare(state)
                    self._state = state
                self._prepare(round_)
                self.is_ready = True
                self._drain(backlog, seconds)
            except _Died:
                self.channel.end()
                self.is_dead = True
                backlog.wake()
            except Exception as error:
                backlog.wake(error)

    def _prepare(self, request: bytes) -> None:
        if (refusal := self._ask(request)) is not None:
            raise SyntagmaError(refusal.reason)

    def _drain(self, backlog: Backlog, seconds: float) -> None:
        size = 1
        while batch := backlog.take(size):
            blame = False
            try:
                if batch[0].deaths:
                    self._ask(PING)  # An item is not to blame for a worker that was dead already.
                blame = True
                results = self._ask(ITEMS + pack(([entry.packed for entry in batch], seconds)))
            except _Died:
                if blame:
                    backlog.blame(batch)
                else:
                    backlog.settle(batch, [])
                raise
            backlog.settle(batch, results)
            size = min(2 * len(results), LARGEST_BATCH)

    def _ask(self, request: bytes) -> Any:
        if (reply := self.channel.ask(request)) is None:
            raise _Died
        return unpack(reply)


class Pool(ABC):
    batch_seconds: float
    """How long a worker goes on before it reports: long enough to hide the cost of a trip."""

    def __init__(self, terminal: Terminal) -> None:
        self.terminal = terminal
        self._state = STATE + pack((object, ()))

    @abstractmethod
    def workers(self) -> Sequence[Worker]:
        """Those there are now, with the dead replaced. Called often, from the main thread."""

    @abstractmethod
    def close(self) -> None: ...

    def share(
        self, make_state: Callable[..., object], *arguments: object, sources: bool = True
    ) -> None:
        self._state = STATE + pack_large((make_state, arguments), sources)

    def map(
        self, task: Task[Item, Result], items: Iterable[Item], setting: object = None
    ) -> Iterator[tuple[Item, Result | Lost]]:
        backlog = Backlog()
        arguments = (self._state, ROUND + pack_large((task, setting)), backlog, self.batch_seconds)
        working: set[Worker] = set()
        false_starts = 0
        # The input may be a pipe whose next line comes only once the last has been answered.
        Thread(target=backlog.fill, args=(items,), daemon=True).start()
        try:
            ready: list[tuple[Any, bytes]] | None = []
            while ready is not None:
                for item, result in ready:
                    yield item, unpack(result)
                    false_starts = 0
                for worker in [each for each in working if each.is_dead]:
                    working.remove(worker)
                    false_starts += not worker.is_ready
                    if false_starts >= _MOST_FALSE_STARTS * backlog.workers:
                        raise SyntagmaError(
                            "The workers keep dying as they start, perhaps for lack of memory."
                        )
                    self.terminal.notice("A worker died. Its sentences go to another.")
                for worker in self.workers():
                    if worker not in working:
                        working.add(worker)
                        Thread(target=worker.work, args=arguments, daemon=True).start()
                backlog.workers = max(backlog.workers, len(working))
                ready = backlog.collect(_ROLL_CALL_SECONDS)
        finally:
            backlog.close()
