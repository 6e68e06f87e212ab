"""Shows text in an editor that has no panel. LSP can only have a file opened, or send a message."""

import asyncio
import atexit
import re
import shutil
import signal
import tempfile
import time
from collections import deque
from collections.abc import Sequence
from contextlib import suppress
from itertools import count
from pathlib import Path
from unicodedata import normalize

from lsprotocol import types
from pygls.exceptions import JsonRpcException

from grammar_server.server import GrammarServer

_PREFIX = "syntagma-shown-"
_FILES_KEPT = 50
_ABANDONED_SECONDS = 24 * 60 * 60
_LINES_IN_A_MESSAGE = 60
_PATIENCE_SECONDS = 10


class Scratch:
    """A private temporary folder, which is made when first needed and ends with the process."""

    def __init__(self) -> None:
        self._folder: Path | None = None
        self._files: deque[Path] = deque()
        self._numbers = count(1)

    def write(self, title: str, text: str) -> Path:
        """Under a new name each time, since editors do not reload a file that they have open."""
        if self._folder is None:
            self._clear_at_the_end()
        if self._folder is None or not self._folder.is_dir():
            _clear_abandoned()
            self._folder = Path(tempfile.mkdtemp(prefix=_PREFIX))
        words = re.findall(
            "[A-Za-z0-9]+", normalize("NFKD", title).encode("ascii", "ignore").decode()
        )
        path = self._folder / ("-".join([str(next(self._numbers)), *words])[:40] + ".txt")
        self._files.append(path)
        if len(self._files) > _FILES_KEPT:
            self._files.popleft().unlink(missing_ok=True)
        # By the byte order mark, editors know the encoding whatever their locale.
        path.write_text(text, encoding="utf-8-sig", errors="backslashreplace")
        return path

    def clear(self) -> None:
        if self._folder is not None:
            shutil.rmtree(self._folder, ignore_errors=True)

    def _clear_at_the_end(self) -> None:
        def end(number: int, _frame: object) -> None:
            self.clear()
            signal.signal(number, signal.SIG_DFL)
            signal.raise_signal(number)

        atexit.register(self.clear)
        # Emacs hangs up on its servers as it quits, and other editors terminate them.
        for name in ("SIGHUP", "SIGINT", "SIGTERM"):
            number = getattr(signal, name, None)
            if number is not None and signal.getsignal(number) == signal.SIG_DFL:
                signal.signal(number, end)


def _clear_abandoned() -> None:
    """A server that is killed outright cannot clear its own."""
    for folder in Path(tempfile.gettempdir()).glob(_PREFIX + "*"):
        with suppress(OSError):
            if time.time() - folder.lstat().st_mtime > _ABANDONED_SECONDS:
                shutil.rmtree(folder)


async def show(server: GrammarServer, scratch: Scratch, title: str, lines: Sequence[str]) -> None:
    try:
        path = scratch.write(title, "\n".join(lines) + "\n")
    except OSError as error:
        heading = f"This could not be written to a temporary file: {error.strerror or error}."
    else:
        if _opens_files(server) and await _open(server, path):
            return
        # First, for an editor that shows only one line of a message.
        heading = f"Also in {path}"
    rest = len(lines) - _LINES_IN_A_MESSAGE
    shown = [heading, *lines[:_LINES_IN_A_MESSAGE]]
    if rest > 0:
        shown.append(f"… and {rest:,} more. {heading}")
    server.window_show_message(types.ShowMessageParams(types.MessageType.Info, "\n".join(shown)))


def _opens_files(server: GrammarServer) -> bool:
    # Helix can, but up to 25.07 does not say so.
    if isinstance(stated := server.options.get("showDocument"), bool):
        return stated
    return bool(server.supports("window.show_document.support"))


async def _open(server: GrammarServer, path: Path) -> bool:
    params = types.ShowDocumentParams(path.as_uri(), take_focus=True)
    try:
        async with asyncio.timeout(_PATIENCE_SECONDS):
            reply = await asyncio.shield(server.window_show_document_async(params))
    except (JsonRpcException, TimeoutError):
        return False
    return bool(reply and reply.success)
