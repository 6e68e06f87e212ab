"""Workers that are processes on this machine. Each is a fresh interpreter: nothing is forked."""

import os
import subprocess
import sys
import weakref
from collections.abc import Sequence
from contextlib import suppress

from grammar_core.cli.executors.pool import Pool, Worker
from grammar_core.cli.executors.worker import receive, send
from grammar_core.cli.terminal import Terminal
from grammar_core.model import SyntagmaError

# Replies get a descriptor of their own, so that nothing printed can be taken for one.
_PROGRAM = """\
import gc, os, sys
gc.disable()
replies = os.dup(1)
os.dup2(2, 1)
sys.path[:] = sys.argv[1:]
from grammar_core.cli.executors.worker import serve
serve(replies)
"""


class Process:
    def __init__(self) -> None:
        try:
            self._process = subprocess.Popen(
                [sys.executable, "-P", "-c", _PROGRAM, *map(os.fspath, sys.path)],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                # Ctrl-C is for the command alone, which then ends its workers.
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
            )
        except OSError as error:
            raise SyntagmaError(f"Cannot start a worker: {error.strerror or error}.") from None
        self._finalizer = weakref.finalize(self, _end, self._process)

    def ask(self, request: bytes) -> bytes | None:
        assert self._process.stdin and self._process.stdout
        try:
            send(self._process.stdin, request)
            return receive(self._process.stdout)
        except (OSError, ValueError):
            return None

    def end(self) -> None:
        self._finalizer()


def _end(process: "subprocess.Popen[bytes]") -> None:
    process.kill()
    process.wait()
    for pipe in filter(None, (process.stdin, process.stdout)):
        with suppress(OSError):
            pipe.close()


class Processes(Pool):
    batch_seconds = 0.05

    def __init__(self, jobs: int, terminal: Terminal) -> None:
        super().__init__(terminal)
        self._workers = [Worker(Process()) for _ in range(jobs)]

    def workers(self) -> Sequence[Worker]:
        self._workers = [Worker(Process()) if each.is_dead else each for each in self._workers]
        return self._workers

    def close(self) -> None:
        for worker in self._workers:
            worker.channel.end()
