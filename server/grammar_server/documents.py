"""Open documents, and what is derived from each version of one."""

import dataclasses
import threading
from collections.abc import Sequence

from lsprotocol import types
from pygls.uris import to_fs_path

from grammar_core.engine import Limits, Parser
from grammar_core.model import Grammar, Span, Symbol, SyntagmaError
from grammar_core.notation import LineCache, read_grammar
from grammar_server.lanes import Lane
from grammar_server.text import Text

_PARSERS_KEPT = 3


class _Reader:
    """Reads the versions of one document, one at a time, reusing the lines that they share."""

    def __init__(self, file: str) -> None:
        self.file = file
        self.lock = threading.RLock()
        self._cache = LineCache()

    def read(self, text: Text) -> Grammar:
        return read_grammar(str(text), file=self.file, cache=self._cache)


class Snapshot:
    """One version of a document. Any thread may use it, whatever is typed meanwhile.

    `grammar` and `parser` can be slow: call them in a lane, never on the event loop.
    """

    def __init__(self, uri: str, version: int, text: Text, reader: _Reader) -> None:
        self.uri = uri
        self.version = version
        self.text = text
        self._reader = reader
        self._grammar: Grammar | None = None
        self._parsers: dict[tuple[str | None, Limits], Parser] = {}

    def grammar(self) -> Grammar:
        if self._grammar is None:
            with self._reader.lock:
                if self._grammar is None:
                    self._grammar = self._reader.read(self.text)
        return self._grammar

    def parser(self, start: str | None, limits: Limits) -> Parser:
        """A parser from `start`, or from the grammar's own start symbol."""
        parser = self._parsers.get((start, limits))
        if parser is not None:
            return parser
        grammar = self.grammar()
        if start is not None:
            if Symbol(start) not in grammar.alternatives:
                raise SyntagmaError(f"Cannot start from {start}: no rule defines it.")
            grammar = dataclasses.replace(grammar, start=Symbol(start), start_span=None)
        if len(self._parsers) >= _PARSERS_KEPT:
            self._parsers.clear()
        return self._parsers.setdefault((start, limits), Parser(grammar, limits))

    def location(self, span: Span) -> types.Location:
        return types.Location(self.uri, self.text.range(span))


class Document:
    """An open file. Only the event loop changes it."""

    def __init__(self, item: types.TextDocumentItem, encoding: str) -> None:
        self.uri = item.uri
        self._reader = _Reader(to_fs_path(item.uri) or item.uri)
        self.current = Snapshot(item.uri, item.version, Text.of(item.text, encoding), self._reader)
        self.analysis = Lane("analysis")
        """For diagnostics, and other work that takes about as long as reading the grammar."""
        self.parsing = Lane("parsing")
        """For work on sentences, which may take minutes and must hold up nothing else."""

    def edit(self, version: int, changes: Sequence[types.TextDocumentContentChangeEvent]) -> None:
        text = self.current.text
        for change in changes:
            text = text.edited(change)
        self.current = Snapshot(self.uri, version, text, self._reader)

    def close(self) -> None:
        self.analysis.close()
        self.parsing.close()
