"""A grammar's text on standard output, or in a file."""

import sys
from collections.abc import Iterable

from grammar_core.cli.terminal import Terminal
from grammar_core.files import replace_bytes
from grammar_core.model.width import printable
from grammar_core.notation import split_lines


def deliver_grammar(terminal: Terminal, text: str, notes: Iterable[str], file: str | None) -> None:
    if file is None:
        write_grammar_text(terminal, text, text.encode())
    else:
        replace_bytes(file, text.encode())
    for note in notes:
        terminal.notice(note)


def write_grammar_text(terminal: Terminal, text: str, content: bytes) -> None:
    """A file or pipe gets the exact `content`. A screen gets the text, unable to steer it."""
    if sys.stdout.isatty():
        lines = split_lines(text.rstrip("\r\n"))
        terminal.write(printable(line.expandtabs()) for line in lines)
    else:
        sys.stdout.buffer.write(content)
        sys.stdout.buffer.flush()
