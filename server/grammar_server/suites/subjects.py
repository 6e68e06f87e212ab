"""Which suite files belong to which grammars."""

import os
from collections.abc import Callable, Collection, Sequence
from typing import NamedTuple

from grammar_core.files import grammars_beside, suites_beside
from grammar_core.lexicons import identity
from grammar_core.model import SyntagmaError
from grammar_server.documents import Document, Snapshot
from grammar_server.links import Links
from grammar_server.readings import Reading
from grammar_server.sources import Bounds, Source, Stamp, stamp
from grammar_server.text import Text
from grammar_server.uris import uri_of

_Finder = Callable[[str], Sequence[str]]


class Subject(NamedTuple):
    """One version of a grammar and of each of its suites."""

    reading: Reading
    suites: tuple[Source, ...]


class Subjects:
    """Only the event loop calls its methods."""

    def __init__(self, links: Links) -> None:
        self._links = links
        self.current: dict[str, Subject] = {}
        """By the grammar's URI: those that are open, or have a lexicon or a suite open."""
        self.strays: list[Source] = []
        """The open suites that have no grammar."""
        self._buffers: dict[str, Source] = {}
        self._beside: dict[tuple[_Finder, str], tuple[object, Sequence[str]]] = {}
        self._disk: dict[str, tuple[Stamp, Source]] = {}

    def grammars_of(
        self, suites: Collection[Document], documents: Collection[Document]
    ) -> list[str]:
        """For each suite that no open grammar has, the path of the likeliest closed one."""
        opened = {identity(each.source.file) for each in documents}
        found = (self._find(grammars_beside, suite.source.file) for suite in suites)
        return [paths[0] for paths in found if paths and opened.isdisjoint(map(identity, paths))]

    def update(self, suites: Collection[Document]) -> None:
        """Follows `Links.update`. Gives each suite that has a grammar its `current` snapshot."""
        self._buffers = {identity(each.source.file): each.source for each in suites}
        self.current = {each.main.uri: self._subject(each) for each in self._links.readings()}
        for reading, sources in self.current.values():
            reading.own_suites = [s for s in sources if not self._find(grammars_beside, s.file)[1:]]
        self.strays = []
        for suite in suites:
            owner = next((s for s in self.current.values() if suite.source in s.suites), None)
            if owner is None:
                self.strays.append(suite.source)
            else:
                suite.current = Snapshot(suite.source, owner.reading, self._links.versions_edits)
        files = {source.file for each in self.current.values() for source in each.suites}
        files.update(each.reading.main.file for each in self.current.values())
        files.update(source.file for source in self.strays)
        self._disk = {path: kept for path, kept in self._disk.items() if path in files}
        self._beside = {key: kept for key, kept in self._beside.items() if key[1] in files}

    def of(self, path: str) -> Subject:
        """For a grammar, one of its suites, or a lexicon that is in use; open or not."""
        if is_suite_name(path):
            grammars = self._find(grammars_beside, path)
            if not grammars:
                raise SyntagmaError(no_grammar(path))
            path = grammars[0]
        return self._subject(self._links.reading_of(path))

    def _subject(self, reading: Reading) -> Subject:
        file = reading.main.file
        found = [self._source(path) for path in self._find(suites_beside, file)]
        # An open suite need not be on disk yet.
        found += (s for s in self._buffers.values() if file in self._find(grammars_beside, s.file))
        return Subject(reading, tuple(dict.fromkeys(found)))

    def _source(self, path: str) -> Source:
        if source := self._buffers.get(identity(path)):
            return source
        now, kept = stamp(path), self._disk.get(path)
        if kept is None or kept[0] != now:
            encoding = self._links.position_encoding
            try:
                source = Source.from_disk(path, encoding)
            except SyntagmaError as error:
                source = UnreadableSuite(path, Text.of("", encoding), str(error))
            kept = self._disk[path] = now, source
        return kept[1]

    def _find(self, beside: _Finder, file: str) -> Sequence[str]:
        if not os.path.isabs(file):
            return ()
        now = stamp(os.path.dirname(file)), self._links.workspace
        kept = self._beside.get((beside, file))
        if kept is None or kept[0] != now:
            holds = Bounds.around(file, self._links.workspace).holds
            paths = [path for path in beside(file) if holds(path) and os.path.isfile(path)]
            kept = self._beside[beside, file] = now, paths
        return kept[1]


class UnreadableSuite(Source):
    def __init__(self, path: str, text: Text, reason: str) -> None:
        super().__init__(uri_of(path), path, text, None)
        self.reason = reason


def is_suite_name(name: str) -> bool:
    return name.lower().endswith((".sentences", "_sentences.txt"))


def no_grammar(suite: str) -> str:
    return (
        f"{os.path.basename(suite)} has no grammar to test. A suite is saved beside its grammar "
        "and named after it, as english.sentences is after english.cfg."
    )
