"""Finding a category by name, in the open grammars and in the workspace's grammar files."""

import asyncio
import os
import re
from collections.abc import Iterable, Iterator, Sequence, Set
from itertools import islice

from lsprotocol import types

from grammar_core.editing.structure import Run, runs
from grammar_core.lexicons import identity
from grammar_core.model import SyntagmaError
from grammar_core.notation import WrittenGrammar, read_grammar
from grammar_server.documents import Snapshot
from grammar_server.features.outline import symbol_kind
from grammar_server.lanes import Job, Lane
from grammar_server.server import GrammarServer
from grammar_server.sources import Source, Stamp, stamp

_MOST_SYMBOLS = 500
_MOST_FOLDERS = 2_000
_MOST_FILES = 500
_MOST_BYTES = 5_000_000
_SUFFIXES = (".cfg", ".pcfg", ".gr", ".lt", ".bnf", ".ebnf")

_Entry = tuple[str, types.SymbolKind, str, types.Range]
"""A category's name and kind, and the URI and range of its first rule in a file."""


def register(server: GrammarServer) -> None:
    closed = _ClosedFiles()

    @server.feature(types.WORKSPACE_SYMBOL)
    async def symbols(params: types.WorkspaceSymbolParams) -> list[types.SymbolInformation]:
        files: dict[str, Sequence[_Entry]] = {}
        for document in list(server.documents.values()):
            files |= await server.analyse(document.uri, _open_entries) or {}
        folders, encoding, job = server.links.workspace, server.links.position_encoding, Job()
        others = await closed.lane.run(
            lambda: closed.entries(folders, files.keys(), encoding, job), job
        )
        entries = [entry for each in (*files.values(), *others) for entry in each]
        return await asyncio.to_thread(_matches, entries, params.query)


def _open_entries(snapshot: Snapshot) -> dict[str, Sequence[_Entry]]:
    sources = snapshot.reading.sources().values()
    return {identity(source.file): _entries(snapshot.grammar(), source) for source in sources}


def _entries(grammar: WrittenGrammar, source: Source) -> list[_Entry]:
    first: dict[str, Run] = {}
    for run in runs(grammar, source.file):
        first.setdefault(run.category.name, run)
    return [
        (name, symbol_kind(run), source.uri, source.text.range(run.name))
        for name, run in first.items()
    ]


def _matches(entries: Iterable[_Entry], query: str) -> list[types.SymbolInformation]:
    """The names that have the query's letters in order, the closest first."""
    query = query.strip().casefold()
    has_letters = re.compile("".join(f"[^{c}]*+{c}" for c in map(re.escape, query))).match

    def distance(entry: _Entry) -> tuple[bool, bool, bool]:
        name = entry[0].casefold()
        return name != query, not name.startswith(query), query not in name

    found = sorted((each for each in entries if has_letters(each[0].casefold())), key=distance)
    return [
        types.SymbolInformation(types.Location(uri, where), name, kind)
        for name, kind, uri, where in found[:_MOST_SYMBOLS]
    ]


class _ClosedFiles:
    """Keeps each file's categories, and not its grammar, until the file changes."""

    def __init__(self) -> None:
        self.lane = Lane("workspace")
        self._known: dict[str, tuple[Stamp, Sequence[_Entry]]] = {}

    def entries(
        self, folders: Iterable[str], skipped: Set[str], encoding: str, job: Job
    ) -> list[Sequence[_Entry]]:
        found = islice(_grammar_files(folders), _MOST_FILES)
        paths = dict.fromkeys(path for path in found if identity(path) not in skipped)
        self._known = {path: known for path, known in self._known.items() if path in paths}
        for path in paths:
            job.check()
            now = stamp(path)
            if path not in self._known or self._known[path][0] != now:
                self._known[path] = now, _read(path, encoding)
        return [self._known[path][1] for path in paths]


def _read(path: str, encoding: str) -> Sequence[_Entry]:
    try:
        if os.path.islink(path) or not os.path.isfile(path) or os.path.getsize(path) > _MOST_BYTES:
            return ()
        source = Source.from_disk(path, encoding)
    except (OSError, SyntagmaError):
        return ()
    return _entries(read_grammar(str(source.text), file=path), source)


def _grammar_files(roots: Iterable[str]) -> Iterator[str]:
    for root in roots:
        for folder, inner, names in islice(os.walk(root), _MOST_FOLDERS):
            inner[:] = sorted(n for n in inner if n[0] != "." and n != "node_modules")
            for name in sorted(names):
                if name.lower().endswith(_SUFFIXES):
                    yield os.path.join(folder, name)
