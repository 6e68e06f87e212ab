"""From a stream of bytes to lines of text, in constant memory."""

import codecs
import io
import warnings
from collections.abc import Iterator
from functools import partial
from itertools import chain

from grammar_core.decoding import declared_encoding, decode, unicode_form
from grammar_core.model import SyntagmaError
from grammar_core.notation import split_lines

_BLOCK = 1 << 20
LONGEST_LINE = 64 << 20


def decoded_lines(stream: io.BufferedReader, name: str, encoding: str | None) -> Iterator[str]:
    """Each line as soon as it is complete. A `# coding:` comment is given as an empty line."""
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
        if len(waiting) > LONGEST_LINE:
            raise SyntagmaError(f"Cannot read {name}: a line is over {LONGEST_LINE >> 20} MB.")
    if waiting:
        yield bytes(waiting)
