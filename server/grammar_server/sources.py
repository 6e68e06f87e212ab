"""The files that a grammar is read from: the editor's buffers, or else the disk."""

import os
from collections.abc import Sequence
from typing import NamedTuple

from grammar_core.files import read_decoded
from grammar_core.lexicons import NamedLexicon, lies_within, named_lexicons
from grammar_core.model import SyntagmaError
from grammar_core.model.lazy import lazy
from grammar_server.text import Text
from grammar_server.uris import uri_of

Stamp = tuple[int, int, int, int] | None


class Source:
    """One version of one file. `file` is its name in spans."""

    def __init__(
        self, uri: str, file: str, text: Text, version: int | None, notice: str | None = None
    ) -> None:
        self.uri = uri
        self.file = file
        self.text = text
        self.version = version
        """None for a file on disk."""
        self.notice = notice
        """A doubt about the encoding of a file on disk."""

    @classmethod
    def from_disk(cls, path: str, position_encoding: str) -> "Source":
        decoded = read_decoded(path)
        text = Text.of(decoded.text, position_encoding)
        return cls(uri_of(path), path, text, None, decoded.notice)

    @lazy
    def lexicons(self) -> Sequence[NamedLexicon]:
        return list(named_lexicons(str(self.text)))


def stamp(path: str) -> Stamp:
    """Changes whenever the file does."""
    try:
        status = os.stat(path)
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino


class Bounds(NamedTuple):
    """Where a grammar's lexicons may lie. Merely opening a grammar must not read any file that
    its author cares to name, and show it in diagnostics.
    """

    folders: tuple[str, ...]
    description: str

    @classmethod
    def around(cls, grammar: str, workspace: Sequence[str]) -> "Bounds":
        if not os.path.isabs(grammar):
            return cls((), "")
        shared = cls(tuple(workspace), "the workspace")
        if shared.holds(grammar):
            return shared
        return cls((os.path.dirname(grammar), *workspace), "the grammar's folder")

    def holds(self, path: str) -> bool:
        return lies_within(path, self.folders)

    def permit(self, path: str) -> None:
        if not self.folders:
            raise SyntagmaError("A lexicon is found beside its grammar: save this file first.")
        if not self.holds(path):
            raise SyntagmaError(
                f"This lexicon is outside {self.description}, so the editor does not read it. "
                "Move it, or open a folder that holds both files."
            )
