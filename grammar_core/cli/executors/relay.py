"""What one of Dask's workers keeps for a command: a process of ours, and the way to it."""

import weakref
from queue import Empty, SimpleQueue
from threading import Thread

from grammar_core.cli.executors.processes import Process

PENDING = b""
_LONGEST_WAIT = 1.0

_RELAYS: "weakref.WeakValueDictionary[str, Relay]" = weakref.WeakValueDictionary()


class Relay:
    """Dask cannot stop a running task, so none waits for long. If the command vanishes, the last
    soon returns, Dask drops the relay, and the process ends with it.
    """

    def __init__(self, key: str) -> None:
        self._process = Process()
        self._replies: SimpleQueue[bytes | None] = SimpleQueue()
        self._has_asked = False
        self.end = weakref.finalize(self, self._process.end)
        _RELAYS[key] = self

    def ask(self, request: bytes) -> bytes | None:
        """As a process's own, but may give `PENDING`. Asking `PENDING` then waits some more."""
        if request != PENDING:
            process, replies = self._process, self._replies
            Thread(target=lambda: replies.put(process.ask(request)), daemon=True).start()
        elif not self._has_asked:
            return None  # Dask has made this relay anew, in place of one that was lost.
        self._has_asked = True
        try:
            return self._replies.get(timeout=_LONGEST_WAIT)
        except Empty:
            return PENDING


def end_relays(keys: list[str]) -> None:
    for relay in filter(None, map(_RELAYS.get, keys)):
        relay.end()
