"""Workers on a Dask cluster.

Each of Dask's workers keeps a process of ours, as the result of a task, and passes requests on to
it. A sentence that kills that process leaves the cluster whole, Ctrl-C can end it in the middle of
a sentence, and Dask drops it by itself if the command vanishes.
"""

import logging
import warnings
from collections.abc import Sequence
from contextlib import suppress
from operator import methodcaller
from threading import Thread
from time import monotonic
from typing import Any
from uuid import uuid4

from grammar_core import __version__
from grammar_core.cli.executors.pool import Pool, Worker
from grammar_core.cli.executors.relay import PENDING
from grammar_core.cli.terminal import Terminal
from grammar_core.model import SyntagmaError

_SECONDS_TO_CONNECT = 3
_SECONDS_TO_CLOSE = 2
_SECONDS_WITHOUT_WORKERS = 30
_ROLL_CALL_SECONDS = 0.5


class Cluster(Pool):
    batch_seconds = 0.25

    def __init__(self, address: str, terminal: Terminal) -> None:
        super().__init__(terminal)
        self._address = address
        self._client = _connect(address)
        self._workers: dict[str, Worker] = {}
        self._remotes: dict[str, _Remote] = {}
        self._next_roll_call = 0.0
        self._empty_since: float | None = None

    def workers(self) -> Sequence[Worker]:
        if monotonic() >= self._next_roll_call:
            self._call_roll()
            self._next_roll_call = monotonic() + _ROLL_CALL_SECONDS
        return [worker for worker in self._workers.values() if not worker.is_dead]

    def _call_roll(self) -> None:
        try:
            if self._client.status != "running":
                raise ConnectionError
            present = self._client.nthreads()
        except Exception:
            raise SyntagmaError(f"Lost the Dask scheduler at {self._address}.") from None
        for name in list(self._workers):
            if name not in present or self._workers[name].is_dead:
                del self._workers[name]
                self._remotes.pop(name).end()
        for name in present.keys() - self._workers.keys():
            self._remotes[name] = _Remote(self._client, name)
            self._workers[name] = Worker(self._remotes[name])
        if present:
            self._empty_since = None
        elif self._empty_since is None:
            self._empty_since = monotonic()
            self.terminal.notice(
                f"The cluster has no workers. Waiting up to {_SECONDS_WITHOUT_WORKERS} s for one."
            )
        elif monotonic() > self._empty_since + _SECONDS_WITHOUT_WORKERS:
            raise SyntagmaError(
                f"The cluster has no workers. Start some with `dask worker {self._address}`."
            )

    def close(self) -> None:
        keys = [remote.key for remote in self._remotes.values()]

        def end_processes() -> None:
            from grammar_core.cli.executors.relay import end_relays

            end_relays(keys)

        def leave() -> None:
            for remote in self._remotes.values():
                remote.end()
            with suppress(Exception):
                self._client.run(end_processes, workers=list(self._remotes), on_error="ignore")
            with suppress(Exception):
                self._client.close(timeout=_SECONDS_TO_CLOSE)

        # A cluster that has stopped answering must not keep the command from ending.
        leaving = Thread(target=leave, daemon=True)
        leaving.start()
        leaving.join(_SECONDS_TO_CLOSE)


class _Remote:
    def __init__(self, client: Any, name: str) -> None:
        self._client, self._name = client, name
        self.key = key = f"syntagma-worker-{uuid4().hex}"
        self._relay: Any = None
        self._has_ended = False
        version = __version__

        # An inner function is sent whole, so the scheduler need not have Syntagma.
        def start() -> object:
            import grammar_core

            if grammar_core.__version__ != version:
                raise ImportError(f"it has version {grammar_core.__version__}")
            from grammar_core.cli.executors.relay import Relay

            return Relay(key)

        self._start = start

    def ask(self, request: bytes) -> bytes | None:
        while (reply := self._submit(request)) == PENDING:
            request = PENDING
        return reply

    def _submit(self, request: bytes) -> bytes | None:
        if self._has_ended:
            return None
        try:
            if self._relay is None:
                self._relay = self._client.submit(self._start, key=self.key, workers=[self._name])
            reply = self._client.submit(
                methodcaller("ask", request),
                self._relay,
                key=f"syntagma-{uuid4().hex}",
                workers=[self._name],
            )
            # A task that is tied to a worker waits for ever once the worker has gone.
            while not self._has_ended:
                with suppress(TimeoutError):
                    result: bytes | None = reply.result(timeout=_ROLL_CALL_SECONDS)
                    return result
        except (ImportError, SyntagmaError) as error:
            raise SyntagmaError(
                f"The Dask worker at {self._name} cannot run Syntagma {__version__}: "
                f"{str(error).rstrip('.')}. Install the same version on every worker."
            ) from None
        except Exception:  # Dask has many ways to say that a worker or its result is gone.
            return None
        return None

    def end(self) -> None:
        self._has_ended, self._relay = True, None


def _connect(address: str) -> Any:
    try:
        import distributed
    except ImportError:
        raise SyntagmaError(
            "--scheduler needs Dask, which is not installed: pip install 'syntagma[dask]'."
        ) from None
    # Whatever goes wrong is reported once, in our words.
    for name in ("distributed", "distributed.client", "tornado", "asyncio"):
        logging.getLogger(name).setLevel(logging.CRITICAL + 1)
    warnings.filterwarnings("ignore", "Sending large graph")
    if not address.rpartition(":")[2].isdecimal():
        raise SyntagmaError(f"{address!r} is not a scheduler's address, such as tcp://HOST:8786.")
    connect: Any = distributed.Client
    try:
        return connect(address, timeout=_SECONDS_TO_CONNECT, set_as_default=False)
    except Exception as error:
        reason = (
            "nothing answers there as one. Is `dask scheduler` running?"
            if isinstance(error, OSError)
            else f"{str(error).rstrip('.') or type(error).__name__}."
        )
        raise SyntagmaError(f"Cannot reach a Dask scheduler at {address}: {reason}") from None
