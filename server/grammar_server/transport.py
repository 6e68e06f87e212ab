"""Takes the editor's messages from a pipe, strictly in order, and tidies up when none come."""

import asyncio
import gc
import os
import sys
import threading
from contextlib import suppress
from itertools import cycle
from typing import BinaryIO

from pygls.io_ import StdoutWriter, run_async

from grammar_server.server import GrammarServer

_CHUNK = 1 << 20
# A grammar is some ten objects a rule and has no cycle, so scanning it is left for a pause.
_OBJECTS_BEFORE_COLLECTING = 2_000_000
_IDLE_SECONDS = 3
# How long a busy lane may keep the event loop waiting. A request changes threads several times.
_SWITCH_SECONDS = 0.001


def serve(server: GrammarServer, descriptor: int, output: BinaryIO) -> None:
    """Until the editor says `exit`, or goes away."""
    gc.freeze()
    gc.set_threshold(_OBJECTS_BEFORE_COLLECTING)
    sys.setswitchinterval(_SWITCH_SECONDS)
    server.protocol.set_writer(StdoutWriter(output))

    async def run() -> None:
        inbox, never = _Inbox(descriptor), threading.Event()
        await run_async(never, inbox, server.protocol, error_handler=server.report_server_error)

    with suppress(BrokenPipeError, asyncio.IncompleteReadError, SystemExit):
        asyncio.run(run())
    gc.freeze()  # Or Python would scan every grammar several times on its way out.
    server.shutdown()  # type: ignore[no-untyped-call]


class _Inbox(asyncio.StreamReader):
    def __init__(self, descriptor: int) -> None:
        super().__init__(limit=sys.maxsize)
        self._events = asyncio.get_running_loop()
        self._idle: asyncio.TimerHandle | None = None
        self._generations = cycle([1] * 9 + [2])
        threading.Thread(target=self._listen, args=(descriptor,), daemon=True).start()

    async def readexactly(self, n: int) -> bytes:
        """The body of a message."""
        # A request's task starts on the next turn of the loop and takes its snapshot then. An edit
        # that has already arrived must wait for that.
        await asyncio.sleep(0)
        body = await super().readexactly(n)
        if self._idle:
            self._idle.cancel()
        self._idle = self._events.call_later(_IDLE_SECONDS, self._collect)
        return body

    def _collect(self) -> None:
        """Mostly among the objects made since the last pause, in case typing is about to go on."""
        gc.collect(next(self._generations))

    def _listen(self, descriptor: int) -> None:
        """In a thread, since not every system can wait on a pipe without one."""
        with suppress(RuntimeError):  # The loop has closed.
            with suppress(OSError):
                while data := os.read(descriptor, _CHUNK):
                    self._events.call_soon_threadsafe(self.feed_data, data)
            self._events.call_soon_threadsafe(self.feed_eof)
