"""Which grammar each open document belongs to, and when a grammar must be read again."""

import os
import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import islice

from grammar_core.lexicons import identity, lexicon_path
from grammar_core.model import SyntagmaError
from grammar_server.documents import Document, Snapshot
from grammar_server.readings import Reader, Reading
from grammar_server.sources import Bounds, Source, Stamp, stamp

_GRAMMAR_ENDINGS = ("", ".cfg", ".pcfg", ".gr", ".lt", ".bnf", ".ebnf", ".txt", ".tsv", ".grammar")
_MOST_NEIGHBOURS = 500
_GLANCE = 1 << 14
_DIRECTIVE = re.compile(rb"syntagma:\s*lexicon")


class Links:
    """Only the event loop calls its methods."""

    def __init__(self) -> None:
        self.position_encoding = "utf-16"
        self.versions_edits = False
        self.workspace: Sequence[str] = ()
        self._readings: dict[str, tuple[object, Reading]] = {}
        """By the grammar's URI, each with the state of the files that it was read from."""
        self._suspects: dict[Document, list[str]] = {}
        """The closed files that may name a document as their lexicon."""
        self._disk: dict[str, tuple[Stamp, Source]] = {}
        self._buffers: Mapping[str, Source] = {}

    def readings(self) -> list[Reading]:
        return [reading for _, reading in self._readings.values()]

    def reading_of(self, path: str) -> Reading:
        """Of a grammar that need not be open. Raises SyntagmaError if it cannot be read."""
        main = self._buffers.get(identity(path))
        if main is None:
            if not os.path.isfile(path):
                raise SyntagmaError(f"Cannot read {path}: there is no such file.")
            main = self._load(path)
        return self._read(main, self._buffers, self._readings.get(main.uri))[1]

    def look_around(self, document: Document) -> None:
        """Find the grammars in a document's folder that may name it."""
        file = document.source.file
        known = self._suspects.get(document, [])
        found = _neighbours(file) if os.path.isabs(file) else ()
        self._suspects[document] = list(dict.fromkeys([*known, *found]))

    def update(self, documents: Collection[Document], closed: Sequence[str] = ()) -> list[Document]:
        """Give each document its `current` snapshot. Returns those for which it is a new one.

        The grammars at the paths in `closed` are followed too.
        """
        buffers = self._buffers = {identity(each.source.file): each.source for each in documents}
        owners: dict[str, Source] = {}
        for document in documents:
            for path in self._lexicons(document.source):
                owners.setdefault(identity(path), document.source)

        previous, self._readings = self._readings, {}
        self._suspects = {each: self._suspects.get(each, []) for each in documents}
        changed = []
        for document in documents:
            main = source = document.source
            # A file that names lexicons is a grammar, so two that name each other are no cycle.
            if not source.lexicons:
                owner = owners.get(identity(source.file)) or self._closed_owner(document, buffers)
                if owner and owner.file not in self._suspects[document]:
                    self._suspects[document].insert(0, owner.file)
                main = owner or source
            if main.uri not in self._readings:
                self._readings[main.uri] = self._read(main, buffers, previous.get(main.uri))
            snapshot = Snapshot(source, self._readings[main.uri][1], self.versions_edits)
            if snapshot != getattr(document, "current", None):
                document.current = snapshot
                changed.append(document)
        for path in closed:
            with suppress(SyntagmaError):
                main = self._load(path)
                if main.uri not in self._readings:
                    self._readings[main.uri] = self._read(main, buffers, previous.get(main.uri))

        wanted = {path for _, each in self._readings.values() for path in self._lexicons(each.main)}
        wanted.update(closed, *self._suspects.values())
        self._disk = {path: kept for path, kept in self._disk.copy().items() if path in wanted}
        return changed

    def _read(
        self, main: Source, buffers: Mapping[str, Source], before: tuple[object, Reading] | None
    ) -> tuple[object, Reading]:
        bounds = Bounds.around(main.file, self.workspace)
        used = {path: buffers.get(identity(path)) for path in self._lexicons(main)}
        state = (main, bounds, [source or stamp(path) for path, source in used.items()])
        if before and before[0] == state:
            return before
        reader = before[1].reader if before else Reader()
        return state, Reading(main, reader, bounds, lambda path: used.get(path) or self._load(path))

    def _lexicons(self, grammar: Source) -> list[str]:
        if not grammar.lexicons:
            return []
        paths = (lexicon_path(grammar.file, each.name) for each in grammar.lexicons)
        return list(filter(Bounds.around(grammar.file, self.workspace).holds, paths))

    def _closed_owner(self, document: Document, buffers: Mapping[str, Source]) -> Source | None:
        for path in self._suspects[document]:
            if identity(path) not in buffers and os.path.isfile(path):
                with suppress(SyntagmaError):
                    grammar = self._load(path)
                    if identity(document.source.file) in map(identity, self._lexicons(grammar)):
                        return grammar
        return None

    def _load(self, path: str) -> Source:
        """Also runs in lanes. If two race, the file is only read twice."""
        now, kept = stamp(path), self._disk.get(path)
        if kept is None or kept[0] != now:
            kept = self._disk[path] = now, Source.from_disk(path, self.position_encoding)
        return kept[1]


def _neighbours(file: str) -> Iterator[str]:
    """The files beside `file` that have a directive near their start or their end."""
    folder = os.path.dirname(file)
    try:
        names = sorted(os.listdir(folder))
    except (OSError, ValueError):
        return
    likely = (name for name in names if os.path.splitext(name)[1].lower() in _GRAMMAR_ENDINGS)
    for path in (os.path.join(folder, name) for name in islice(likely, _MOST_NEIGHBOURS)):
        if path == file or not os.path.isfile(path) or os.path.islink(path):
            continue
        with suppress(OSError), open(path, "rb") as stream:
            ends = stream.read(_GLANCE)
            stream.seek(max(len(ends), os.path.getsize(path) - _GLANCE))
            ends += stream.read(_GLANCE)
            # Without its zero bytes, a wide encoding reads as ASCII.
            if _DIRECTIVE.search(ends.replace(b"\0", b"")):
                yield path
