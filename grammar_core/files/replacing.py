"""Writing files whole or not at all."""

import os
import signal
import stat
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress

from grammar_core.decoding import Decoded, encode
from grammar_core.files.reading import FilePath, read_decoded
from grammar_core.model import SyntagmaError


def replace_text(path: FilePath, text: str, encoding: str | None = None) -> None:
    """As `replace_bytes`, keeping the file's encoding and byte order mark.

    A new file is UTF-8. `encoding` is the one that the file was read with.
    """
    replace_bytes(path, encoded_like(path, text, encoding))


def encoded_like(path: FilePath, text: str, encoding: str | None = None) -> bytes:
    """What `replace_text` would write."""
    name = os.fspath(path)
    before = read_decoded(path, encoding) if os.path.isfile(path) else Decoded("", "UTF-8")
    if before.notice:
        raise SyntagmaError(
            f"Cannot write {name}: its encoding is in doubt. Give --encoding, or save it as UTF-8."
        )
    try:
        return encode(text, before)
    except UnicodeEncodeError as error:
        lost = error.object[error.start]
        raise SyntagmaError(
            f"Cannot write {name}: its encoding, {before.encoding}, has no {lost!r}."
        ) from None


def replace_bytes(path: FilePath, content: bytes) -> None:
    """Write a file whole or not at all, keeping its permissions and any symlink to it."""
    replace_files({os.fspath(path): content})


def replace_files(contents: Mapping[str, bytes]) -> None:
    """As `replace_bytes`. No file is replaced until the disk has taken them all."""
    drafts: dict[str, tuple[str, str]] = {}
    with _signals_held():
        try:
            for name, content in contents.items():
                target = _target(name)
                draft = os.path.join(os.path.dirname(target), f".syntagma-{os.urandom(6).hex()}")
                drafts[name] = draft, target
                _write_draft(draft, target, content)
            for name in drafts:
                os.replace(*drafts[name])
        except OSError as error:
            is_lost = isinstance(error, FileNotFoundError)
            cause = "there is no such folder" if is_lost else (error.strerror or "").lower()
            raise SyntagmaError(f"Cannot write {name}: {cause}.") from None
        finally:
            for draft, _ in drafts.values():
                with suppress(OSError):
                    os.remove(draft)


def _target(name: str) -> str:
    target = os.path.realpath(name)
    # The name is what is tested: the path behind one such as /dev/stdout need not exist.
    if os.path.exists(name) or os.path.exists(target):
        if not os.path.isfile(target):
            raise SyntagmaError(f"Cannot write {name}: it is not a regular file.")
        if not os.access(target, os.W_OK):
            raise SyntagmaError(f"Cannot write {name}: it is read-only.")
    return target


def _write_draft(draft: str, target: str, content: bytes) -> None:
    status = os.stat(target) if os.path.exists(target) else None
    mode = stat.S_IMODE(status.st_mode) if status else 0o666
    with open(draft, "xb", opener=lambda file, flags: os.open(file, flags, mode)) as stream:
        stream.write(content)
        stream.flush()
        os.fsync(stream.fileno())
    if status:
        if hasattr(os, "chown"):
            with suppress(PermissionError):
                os.chown(draft, status.st_uid, status.st_gid)
        os.chmod(draft, mode)


@contextmanager
def _signals_held() -> Iterator[None]:
    """Ctrl-C and `kill` take effect afterwards, and so leave no draft and no half of a change."""
    arrived: list[int] = []
    try:
        with ExitStack() as restoring:
            for number in (signal.SIGINT, signal.SIGTERM):
                # Only the main thread may set a handler, and no other is interrupted.
                with suppress(ValueError):
                    if signal.getsignal(number) is not None:
                        before = signal.signal(number, lambda sent, _: arrived.append(sent))
                        restoring.callback(signal.signal, number, before)
            yield
    finally:
        for sent in arrived:
            signal.raise_signal(sent)
