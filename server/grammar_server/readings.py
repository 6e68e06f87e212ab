"""A grammar as read from one version of each of its files, and what is derived from it."""

import dataclasses
import threading
from collections.abc import Callable, Mapping, Sequence

from lsprotocol import types

from grammar_core.checks import Checker, Findings, Level
from grammar_core.checks.starts import undefined_start
from grammar_core.engine import Limits, Parser
from grammar_core.lexicons import lexicon_opener
from grammar_core.model import Span, Symbol
from grammar_core.notation import LineCache, WrittenGrammar, read_grammar
from grammar_core.render.findings import SHOWN_OF_A_KIND
from grammar_server.sources import Bounds, Source
from grammar_server.text import Text

_PARSERS_KEPT = 3

_Severities = tuple[tuple[str, Level], ...]


class Reader:
    """What the readings of one grammar share: they take turns, and reuse unchanged work."""

    def __init__(self) -> None:
        self.lock = threading.RLock()
        self.cache = LineCache()
        self.checking = threading.Lock()
        self.checker = Checker()


class Reading:
    """Any thread may use it, whatever is typed meanwhile.

    Its methods can be slow: call them in a lane, never on the event loop.
    """

    def __init__(
        self, main: Source, reader: Reader, bounds: Bounds, fetch: Callable[[str], Source]
    ) -> None:
        self.main = main
        self.reader = reader
        self.bounds = bounds
        self.own_suites: Sequence[Source] = ()
        """Those that serve no other grammar, and so follow its edits. Set by `Subjects`."""
        self._fetch = fetch
        self._sources = {main.file: main}
        self._grammar: WrittenGrammar | None = None
        self._findings: dict[tuple[bool, _Severities], Findings] = {}
        self._parsers: dict[tuple[str | None, Limits], Parser] = {}

    def grammar(self) -> WrittenGrammar:
        if self._grammar is None:
            with self.reader.lock:
                if self._grammar is None:
                    file = self.main.file
                    self._grammar = read_grammar(
                        str(self.main.text),
                        file=file,
                        open_lexicon=lexicon_opener(file, self._open, self.bounds.permit),
                        cache=self.reader.cache,
                    )
        return self._grammar

    def sources(self) -> Mapping[str, Source]:
        """The grammar's file and each lexicon that opened, by their names in spans."""
        self.grammar()
        return self._sources

    def with_text(self, text: str) -> "Reading":
        """What the grammar would be if its main file had this text."""
        main = Source(self.main.uri, self.main.file, Text.of(text, "utf-32"), None)
        return Reading(main, self.reader, self.bounds, self._fetch)

    def overview(self, cnf: bool, severities: _Severities) -> Findings:
        """All that an editor shows, and the first of each code that it leaves out."""
        key = cnf, severities
        with self.reader.checking:
            if key not in self._findings:
                self._findings[key] = self.reader.checker.check(
                    self.grammar(), cnf, dict(severities), enough=SHOWN_OF_A_KIND + 1
                )
            return self._findings[key]

    def parser(self, start: str | None, limits: Limits) -> Parser:
        """A parser from `start`, or from the grammar's own start symbol."""
        parser = self._parsers.get((start, limits))
        if parser is not None:
            return parser
        grammar = self.grammar()
        if start is not None:
            if Symbol(start) not in grammar.alternatives:
                raise undefined_start(grammar, start)
            grammar = dataclasses.replace(grammar, start=Symbol(start), start_span=None)
        if len(self._parsers) >= _PARSERS_KEPT:
            self._parsers.clear()
        return self._parsers.setdefault((start, limits), Parser(grammar, limits))

    def location(self, span: Span) -> types.Location:
        source = self.sources()[span.file]
        return types.Location(source.uri, source.text.range(span))

    def _open(self, path: str) -> tuple[str, str]:
        source = self._fetch(path)
        self._sources[source.file] = source
        return source.file, str(source.text)
