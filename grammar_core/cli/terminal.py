"""Results to standard output and notices to standard error, whatever those are connected to."""

import codecs
import io
import os
import sys
from collections.abc import Callable, Iterable
from typing import Any, TextIO

import click

from grammar_core.model.width import printable
from grammar_core.render.paint import Paint, Role, plain

SUCCESS, FINDING, UNUSABLE = 0, 1, 2
INTERRUPTED, CLOSED_PIPE = 130, 141

_PIPE_WIDTH = 120
_STYLES: dict[Role, dict[str, Any]] = {
    "category": {"fg": "cyan", "bold": True},
    "word": {"fg": "green"},
    "faint": {"dim": True},
    "strong": {"bold": True},
    "success": {"fg": "green", "bold": True},
    "error": {"fg": "red", "bold": True},
    "warning": {"fg": "yellow", "bold": True},
    "information": {"fg": "blue", "bold": True},
    "hint": {"fg": "cyan"},
}
_ASCII = {"─": "-", "│": "|", "ε": "e", "…": "~"} | dict.fromkeys("┌┐└┘┬┴├┤┼", "+")


def prepare_streams() -> None:
    """Make every character writable: drawings fall back to ASCII, and other text to escapes."""
    for name, mode in (("stdin", "r"), ("stdout", "w"), ("stderr", "w")):
        if getattr(sys, name) is None:  # The caller closed it.
            setattr(sys, name, open(os.devnull, mode))  # noqa: SIM115
    # Under PYTHONUNBUFFERED, the rest of a write that the disk cuts short is dropped in silence.
    if isinstance(getattr(sys.stdout, "buffer", None), io.FileIO):
        descriptor, encoding = sys.stdout.fileno(), sys.stdout.encoding
        sys.stdout = open(descriptor, "w", encoding=encoding, closefd=False)  # noqa: SIM115
    codecs.register_error("syntagma-ascii", _to_ascii)
    # Windows would give a file or a pipe its code page, which lacks most scripts.
    has_code_page = sys.platform == "win32" and not os.environ.get("PYTHONIOENCODING")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8" if has_code_page else None, errors="syntagma-ascii")


def _to_ascii(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    text = error.object[error.start : error.end]
    return "".join(_ASCII.get(character) or ascii(character)[1:-1] for character in text), error.end


def json_line(value: Any) -> str:
    import json

    return json.dumps(value, allow_nan=False)


class Terminal:
    def __init__(self) -> None:
        self.paint = _painter(sys.stdout)
        self.width = _width()
        self.above_progress_bar: Callable[[str], None] | None = None
        """While a bar is showing, this writes whatever goes to the screen."""

    def write(self, lines: Iterable[str]) -> None:
        """Write one result and pass it on at once: a reader may be waiting for it."""
        self._write(sys.stdout, lines)

    def write_json(self, value: Any) -> None:
        self.write([json_line(value)])

    def write_utf8(self, lines: Iterable[str]) -> None:
        """Write the lines of a file format, which is UTF-8 whatever the locale."""
        if sys.stdout.isatty():
            lines = map(printable, lines)
        elif isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace")
        self.write(lines)

    def notice(self, message: str) -> None:
        self._tell("note", "information", message)

    def warning(self, message: str) -> None:
        self._tell("warning", "warning", message)

    def error(self, message: str) -> None:
        self._tell("error", "error", message)

    def _tell(self, kind: str, role: Role, message: str) -> None:
        self._write(sys.stderr, [f"{_painter(sys.stderr)(kind, role)}: {printable(message)}"])

    def _write(self, stream: TextIO, lines: Iterable[str]) -> None:
        if self.above_progress_bar is not None and stream.isatty():
            self.above_progress_bar("\n".join(lines))
            return
        # In one piece, so that Ctrl-C cannot come between the lines of a result.
        stream.write("".join([line + "\n" for line in lines]))
        stream.flush()


def _painter(stream: TextIO) -> Paint:
    if os.environ.get("NO_COLOR"):
        return plain
    if os.environ.get("FORCE_COLOR") or (stream.isatty() and _understands_colour()):
        return _coloured
    return plain


def _coloured(text: str, role: Role) -> str:
    return click.style(text, **_STYLES[role]) if text else text


def _understands_colour() -> bool:
    if sys.platform == "win32":
        # The old console host shows escape codes as they are. Newer terminals name themselves.
        return any(name in os.environ for name in ("WT_SESSION", "TERM_PROGRAM", "TERM"))
    return os.environ.get("TERM") != "dumb"


def _width() -> int:
    columns = os.environ.get("COLUMNS", "")
    if columns.isdecimal() and int(columns):
        return int(columns)
    try:
        return os.get_terminal_size(sys.stdout.fileno()).columns or _PIPE_WIDTH
    except (OSError, ValueError):
        return _PIPE_WIDTH
