"""The text of a file, whole or a line at a time."""

import os
import sys
import warnings
from collections.abc import Iterator

from grammar_core.decoding import Decoded, decode, refuse_binary, unicode_form
from grammar_core.model import LimitExceeded, SyntagmaError
from grammar_core.notation.limits import MOST_CHARACTERS

FilePath = str | os.PathLike[str]

STANDARD_INPUT = "-"
MOST_BYTES = MOST_CHARACTERS
_BLOCK = 1 << 16


def read_text(path: FilePath, encoding: str | None = None) -> str:
    """The text of a file, with its line ends as they are. Warns if it may be misread."""
    decoded = read_decoded(path, encoding)
    if decoded.notice:
        warnings.warn(decoded.notice, UnicodeWarning, stacklevel=1)
    return decoded.text


def read_decoded(path: FilePath, encoding: str | None = None) -> Decoded:
    name = os.fspath(path)
    try:
        with open(path, "rb") as stream:
            # A file that is too large, or is not text, is refused before it is all in memory.
            blocks = [stream.read(_BLOCK)]
            if unicode_form(blocks[0], encoding)[0] is None:
                refuse_binary(blocks[0], name)
            size, taken = os.fstat(stream.fileno()).st_size, len(blocks[0])
            while max(size, taken) <= MOST_BYTES and len(blocks[-1]) == _BLOCK:
                blocks.append(stream.read(_BLOCK))
                taken += len(blocks[-1])
    except (OSError, ValueError) as error:
        raise SyntagmaError(f"Cannot read {name}: {failure(name, error)}.") from None
    if max(size, taken) > MOST_BYTES:
        raise LimitExceeded(f"Cannot read {name}: it is over the limit of {MOST_BYTES:,} bytes.")
    return decode(b"".join(blocks), name, encoding)


def read_lines(path: FilePath, encoding: str | None = None) -> Iterator[str]:
    """The lines of a file of any size, or for `-` of standard input, without their ends."""
    from grammar_core.streaming import decoded_lines

    file = os.fspath(path)
    piped, name = file == STANDARD_INPUT, shown_name(file)
    try:
        with open(sys.stdin.fileno() if piped else file, "rb", closefd=not piped) as stream:
            yield from decoded_lines(stream, name, encoding)
    except (OSError, ValueError) as error:
        raise SyntagmaError(f"Cannot read {name}: {failure(file, error)}.") from error


def shown_name(path: str) -> str:
    return "<stdin>" if path == STANDARD_INPUT else path


def failure(name: str, error: Exception) -> str:
    """Why a file did not open, in the same words on every system."""
    if isinstance(error, FileNotFoundError):
        return "there is no such file"
    if os.path.isdir(name):
        return "it is a folder"
    return str(getattr(error, "strerror", None) or error).lower()
