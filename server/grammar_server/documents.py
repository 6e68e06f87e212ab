"""Open documents, and the version of each that work is done on."""

from collections.abc import Sequence
from typing import NamedTuple

from lsprotocol import types

from grammar_core.notation import WrittenGrammar
from grammar_server.lanes import Lane
from grammar_server.readings import Reading
from grammar_server.sources import Source
from grammar_server.text import Text
from grammar_server.uris import path_of


class Snapshot(NamedTuple):
    """One version of a document, and the grammar that it is, or is a lexicon of."""

    source: Source
    reading: Reading
    versions_edits: bool = False
    """Whether the client takes edits that name the version they are for."""

    @property
    def text(self) -> Text:
        return self.source.text

    def grammar(self) -> WrittenGrammar:
        """Can be slow: call it in a lane, never on the event loop."""
        return self.reading.grammar()

    def suites(self) -> dict[str, str]:
        return {suite.file: str(suite.text) for suite in self.reading.own_suites}


class Document:
    """An open file. Only the event loop changes it."""

    current: Snapshot
    """Set by `Links.update`, which follows every opening and edit; for a suite, by `Subjects`."""

    def __init__(self, item: types.TextDocumentItem, encoding: str) -> None:
        self.uri = item.uri
        path = path_of(item.uri)
        self.source = Source(item.uri, path or item.uri, Text.of(item.text, encoding), item.version)
        self.analysis = Lane("analysis")
        """For diagnostics, and other work that takes about as long as reading the grammar."""
        self.parsing = Lane("parsing", slow=True)
        """For work on sentences, which may take minutes and must hold up nothing else."""
        self.searching = Lane("searching", slow=True)
        """For a search that may last its whole time limit, which no parse should wait for."""

    def edit(self, version: int, changes: Sequence[types.TextDocumentContentChangeEvent]) -> None:
        text = self.source.text
        for change in changes:
            text = text.edited(change)
        self.source = Source(self.uri, self.source.file, text, version)

    def close(self) -> None:
        for lane in (self.analysis, self.parsing, self.searching):
            lane.close()
