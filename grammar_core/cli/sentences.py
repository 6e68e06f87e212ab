"""Sentences from a file or a pipe, a line at a time."""

import codecs
import io
import os
import sys
import warnings
from collections.abc import Iterator
from functools import partial
from itertools import chain

from grammar_core.decoding import declared_encoding, decode, unicode_form
from grammar_core.files import failure
from grammar_core.model import SyntagmaError
from grammar_core.notation import split_lines

STANDARD_INPUT = "-"

_BLOCK = 1 << 20
_LONGEST_LINE = 64 << 20


def read_sentences(path: str, encoding: str | None = None) -> Iterator[str]:
    """Each line as soon as it is complete. A `# coding:` comment is given as an empty line."""
    piped = path == STANDARD_INPUT
    name = "<stdin>" if piped else path
    try:
        with open(sys.stdin.fileno() if piped else path, "rb", closefd=not piped) as stream:
            yield from _lines(stream, name, encoding)
    except OSError as error:
        raise SyntagmaError(f"Cannot read {name}: {failure(path, error)}.") from error


def count_sentences(path: str, encoding: str | None = None) -> int | None:
    """None for a pipe, which can be read only once."""
    if path == STANDARD_INPUT or not os.path.isfile(path):
        return None
    return sum(1 for _ in read_sentences(path, encoding))


def _lines(stream: io.BufferedReader, name: str, encoding: str | None) -> Iterator[str]:
    read = partial(stream.read1, _BLOCK)
    head = read()
    # Four bytes tell the wide encodings apart, but a short line must not wait for the next.
    while len(head) < 4 and (b"\0" in head or b"\n" not in head) and (more := read()):
        head += more
    blocks: Iterator[bytes] = chain([head], iter(read, b""))
    form, _ = unicode_form(head, encoding)
    if form:
        encoding = "utf-8"
        blocks = blocks if form == "UTF-8" else _as_utf8(blocks, form, name)

    number, warned = 1, False
    for content in _whole_lines(blocks, name):
        if number == 1:
            encoding = encoding or declared_encoding(content)
        decoded = decode(content, name, encoding, number)
        if decoded.notice and not warned:
            warnings.warn(decoded.notice, UnicodeWarning, stacklevel=1)
            warned = True
        lines = split_lines(decoded.text)
        for line in lines if lines[-1] else lines[:-1]:
            is_declaration = number == 1 and declared_encoding(line.encode("ascii", "ignore"))
            yield "" if is_declaration else line.lstrip("\ufeff")
            number += 1


def _as_utf8(blocks: Iterator[bytes], form: str, name: str) -> Iterator[bytes]:
    try:
        for text in codecs.iterdecode(blocks, form):
            yield text.encode()
    except UnicodeDecodeError:
        raise SyntagmaError(
            f"Cannot read {name}: it begins as {form}, but is cut short or goes on otherwise."
        ) from None


def _whole_lines(blocks: Iterator[bytes], name: str) -> Iterator[bytes]:
    """As many lines as have come, since each adds to the evidence for an encoding."""
    waiting = bytearray()
    after_return = False
    for block in blocks:
        rest = block.removeprefix(b"\n") if after_return else block
        after_return = block.endswith(b"\r")
        # A zero byte will be refused, and no line end need ever follow it.
        if end := max(map(rest.rfind, b"\n\r\0")) + 1:
            yield bytes(waiting) + rest[:end]
            waiting.clear()
        waiting += rest[end:]
        if len(waiting) > _LONGEST_LINE:
            raise SyntagmaError(f"Cannot read {name}: a line is over {_LONGEST_LINE >> 20} MB.")
    if waiting:
        yield bytes(waiting)
