"""Sentences from a file or a pipe, a line at a time."""

import codecs
import io
import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack

from grammar_core.files import decode
from grammar_core.model import SyntagmaError

STANDARD_INPUT = "-"

# UTF-32 comes first, since its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_sentences(path: str) -> Iterator[str]:
    """Each line as soon as it is complete. Without a byte order mark, each is decoded alone."""
    try:
        with ExitStack() as stack:
            source = sys.stdin.fileno() if path == STANDARD_INPUT else path
            binary = stack.enter_context(open(source, "rb", closefd=path != STANDARD_INPUT))
            head = binary.peek(4)
            wide = next((name for mark, name in _MARKS if head.startswith(mark)), None)
            errors = "replace" if wide else "surrogateescape"
            for line in stack.enter_context(io.TextIOWrapper(binary, wide or "utf-8-sig", errors)):
                if "\0" in line:
                    raise SyntagmaError(
                        f"{path} is not text, or is UTF-16 with no byte order mark."
                    )
                yield decode(line.rstrip("\n").encode("utf-8", "surrogateescape"), path)
    except OSError as error:
        raise SyntagmaError(f"Cannot read {path}: {error.strerror or error}.") from error


def count_sentences(path: str) -> int | None:
    """None for a pipe, which can be read only once."""
    if path == STANDARD_INPUT or not os.path.isfile(path):
        return None
    return sum(1 for _ in read_sentences(path))
