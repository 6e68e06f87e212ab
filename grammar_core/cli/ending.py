"""Turns whatever stops a command into a message and an exit status."""

import errno
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import TextIO

from grammar_core.cli.terminal import CLOSED_PIPE, INTERRUPTED, UNUSABLE, Terminal
from grammar_core.model import SyntagmaError


@contextmanager
def ending_cleanly() -> Iterator[None]:
    """Left to itself, click gives 1, which means a finding, for a closed pipe or Ctrl-C."""
    try:
        yield
        sys.stdout.flush()
        return
    except KeyboardInterrupt:
        # What is still unwritten would wait for a reader that may have been stopped too.
        _discard(sys.stdout)
        status, message = INTERRUPTED, None
    except SyntagmaError as error:
        status, message = UNUSABLE, str(error)
    except MemoryError:
        status, message = UNUSABLE, "Out of memory."
    except OSError as error:
        status, message = (CLOSED_PIPE, None) if _is_closed_pipe(error) else (UNUSABLE, _why(error))
    if message:
        with suppress(OSError):
            Terminal().error(message)
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except OSError:
            _discard(stream)
    sys.exit(status)


def _is_closed_pipe(error: OSError) -> bool:
    on_windows = sys.platform == "win32" and error.errno == errno.EINVAL and not error.filename
    return on_windows or isinstance(error, BrokenPipeError)


def _why(error: OSError) -> str:
    cause = str(error.strerror or error)
    if not error.filename and error.errno in (errno.ENOSPC, errno.EFBIG, errno.EDQUOT):
        return f"Cannot write the output: {cause.lower()}."
    return f"{error.filename or 'Input or output'}: {cause}."


def _discard(stream: TextIO) -> None:
    """Python flushes the stream as it exits, and would report a failure a second time."""
    with suppress(OSError, ValueError), open(os.devnull, "wb") as nowhere:
        os.dup2(nowhere.fileno(), stream.fileno())
