"""Takes the editor's messages from a pipe, strictly in order, and tidies up when none come."""

import asyncio
import gc
import logging
import os
import re
import sys
import threading
from contextlib import suppress
from itertools import cycle
from typing import BinaryIO

from lsprotocol import types
from pygls.io_ import StdoutWriter

from grammar_server.parent import is_running
from grammar_server.server import GrammarServer

_CHUNK = 1 << 20
_LENGTH = re.compile(rb"content-length:\s*(\d{1,18})\s*$", re.IGNORECASE)
# A grammar is some ten objects a rule and has no cycle, so scanning it is left for a pause.
_OBJECTS_BEFORE_COLLECTING = 2_000_000
_IDLE_SECONDS = 3
# How long a busy lane may keep the event loop waiting. A request changes threads several times.
_SWITCH_SECONDS = 0.001
_WATCH_SECONDS = 1.0


async def serve(server: GrammarServer, descriptor: int, output: BinaryIO) -> None:
    """Until the editor says `exit`, or goes away."""
    gc.freeze()
    gc.set_threshold(_OBJECTS_BEFORE_COLLECTING)
    sys.setswitchinterval(_SWITCH_SECONDS)
    server.protocol.set_writer(StdoutWriter(output))
    inbox = _Inbox(descriptor)
    tasks = map(asyncio.create_task, [_watch_editor(server), _take_messages(server, inbox)])
    await asyncio.wait(list(tasks), return_when=asyncio.FIRST_COMPLETED)


async def _take_messages(server: GrammarServer, inbox: "_Inbox") -> None:
    while not server.protocol.has_exited and (body := await inbox.message()) is not None:
        try:
            server.protocol.receive(body)
        except Exception:
            logging.getLogger(__name__).exception("A message could not be handled")


async def _watch_editor(server: GrammarServer) -> None:
    """The pipe outlives an editor that dies, if another process has inherited it."""
    editor = None

    def note(params: types.InitializeParams) -> None:
        nonlocal editor
        # An editor outside this container or machine is never seen, and so is never missed.
        if params.process_id and is_running(params.process_id):
            editor = params.process_id

    server.on_initialize.append(note)
    while not server.protocol.has_exited and (editor is None or is_running(editor)):
        await asyncio.sleep(_WATCH_SECONDS)


class _Inbox(asyncio.StreamReader):
    def __init__(self, descriptor: int) -> None:
        super().__init__(limit=sys.maxsize)
        self._events = asyncio.get_running_loop()
        self._idle: asyncio.TimerHandle | None = None
        self._generations = cycle([1] * 9 + [2])
        threading.Thread(target=self._listen, args=(descriptor,), daemon=True).start()

    async def message(self) -> bytes | None:
        """The next body, or None at the end of the input."""
        length = None
        while (header := await self.readline()).strip() or length is None:
            if not header:
                return None
            # Searched for, so that a message which is longer than it said costs only itself.
            if found := _LENGTH.search(header):
                length = int(found[1])
        # A request's task starts on the next turn of the loop and takes its snapshot then. An edit
        # that has already arrived must wait for that.
        await asyncio.sleep(0)
        try:
            body = await self.readexactly(length)
        except asyncio.IncompleteReadError:
            return None
        if self._idle:
            self._idle.cancel()
        self._idle = self._events.call_later(_IDLE_SECONDS, self._collect)
        return body

    def _collect(self) -> None:
        """Mostly among the objects made since the last pause, in case typing is about to go on."""
        gc.collect(next(self._generations))

    def _listen(self, descriptor: int) -> None:
        """In a thread, since not every system can wait on a pipe without one."""
        with suppress(OSError):
            while data := os.read(descriptor, _CHUNK):
                self._events.call_soon_threadsafe(self.feed_data, data)
        self._events.call_soon_threadsafe(self.feed_eof)
