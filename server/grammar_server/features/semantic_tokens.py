"""Highlighting by what the reader made of each piece of text, which only it can know."""

import re
from collections.abc import Iterator
from functools import partial

from lsprotocol import types

from grammar_core.notation import line_tokens
from grammar_server.documents import Snapshot
from grammar_server.protocol import ContentModified
from grammar_server.server import GrammarServer

# Standard types only, so that every editor's themes have colours for them.
_TYPES = {
    "definition": "type",
    "category": "variable",
    "word": "string",
    "arrow": "keyword",
    "bar": "keyword",
    "number": "number",
    "operator": "operator",
    "label": "label",
    "heading": "macro",
    "comment": "comment",
}
_LEGEND = types.SemanticTokensLegend(list(dict.fromkeys(_TYPES.values())), ["definition"])
_CODES = {
    kind: (_LEGEND.token_types.index(name), int(kind == "definition"))
    for kind, name in _TYPES.items()
}
_DIRECTIVE = re.compile(r"#\s*(?:syntagma|test):")
_LINES_A_TURN = 200


def register(server: GrammarServer) -> None:
    def refresh(_: Snapshot, by_own_edit: bool) -> None:
        # An edit to one file of a grammar can turn a word of another into a category.
        if not by_own_edit and server.supports("workspace.semantic_tokens.refresh_support"):
            server.workspace_semantic_tokens_refresh(None)

    server.on_checked.append(refresh)

    async def tokens(uri: str, first: int, end: int | None) -> types.SemanticTokens | None:
        document = server.find_document(uri)
        if document is None:
            return None
        snapshot = document.current
        lines = range(len(snapshot.text))[first:end]
        encoder = _Encoder(snapshot)
        # A few lines a turn, so that diagnostics and other requests never wait for a whole file.
        for start in range(0, len(lines), _LINES_A_TURN):
            if server.find_document(uri) is not document or document.source is not snapshot.source:
                raise ContentModified("The document has changed.")
            await document.analysis.run(partial(encoder.add, lines[start : start + _LINES_A_TURN]))
        return types.SemanticTokens(encoder.data)

    @server.feature(types.TEXT_DOCUMENT_SEMANTIC_TOKENS_FULL, _LEGEND)
    async def full(params: types.SemanticTokensParams) -> types.SemanticTokens | None:
        return await tokens(params.text_document.uri, 0, None)

    @server.feature(types.TEXT_DOCUMENT_SEMANTIC_TOKENS_RANGE, _LEGEND)
    async def part(params: types.SemanticTokensRangeParams) -> types.SemanticTokens | None:
        first, last = params.range.start, params.range.end
        return await tokens(params.text_document.uri, first.line, last.line + bool(last.character))


class _Encoder:
    """Five numbers a token, its place given relative to the token before."""

    def __init__(self, snapshot: Snapshot) -> None:
        self.data: list[int] = []
        self._snapshot = snapshot
        self._line = 0

    def add(self, lines: range) -> None:
        units = self._snapshot.text.units
        for line in lines:
            before = 0
            for column, end_column, kind in self._pieces(line):
                start = units(line, column)
                length = units(line, end_column) - start
                self.data += (line - self._line, start - before, length, *_CODES[kind])
                self._line, before = line, start

    def _pieces(self, line: int) -> Iterator[tuple[int, int, str]]:
        snapshot = self._snapshot
        for column, end, kind, _ in line_tokens(snapshot.grammar(), snapshot.source.file, line):
            if kind == "comment" and (found := _DIRECTIVE.match(snapshot.text.line(line), column)):
                yield column, found.end(), "heading"
                column = found.end()
            if kind in _CODES and column < end:
                yield column, end, kind
