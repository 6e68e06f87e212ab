"""Format Document, as edits that touch only what changes, so that cursors and marks stay put."""

from collections.abc import Iterator
from itertools import compress, count
from operator import ne

from lsprotocol import types

from grammar_core import notation
from grammar_core.model import Span
from grammar_server.documents import Snapshot
from grammar_server.server import GrammarServer
from grammar_server.text import Text


def register(server: GrammarServer) -> None:
    @server.feature(types.TEXT_DOCUMENT_FORMATTING)
    async def formatting(params: types.DocumentFormattingParams) -> list[types.TextEdit] | None:
        return await server.analyse(params.text_document.uri, _format)


def _format(snapshot: Snapshot) -> list[types.TextEdit]:
    formatted = notation.format_text(str(snapshot.text), file=snapshot.source.file)
    return list(line_edits(snapshot.text, formatted))


def line_edits(old: Text, wanted: str) -> Iterator[types.TextEdit]:
    """Lines are paired in order; only blank ones are taken to have come or gone."""

    def edit(line: int, column: int, end_line: int, end_column: int, text: str) -> types.TextEdit:
        return types.TextEdit(old.range(Span("", line, column, end_line, end_column)), text)

    new = Text.of(wanted, types.PositionEncodingKind.Utf32)
    here = there = 0
    last_here, last_there = len(old) - 1, len(new) - 1
    while here < last_here and there < last_there:
        before, after = old.line(here), new.line(there)
        if before.isspace() and not after.isspace():
            yield edit(here, 0, here + 1, 0, "")
            here += 1
            continue
        if after.isspace() and not before.isspace():
            yield edit(here, 0, here, 0, after)
            there += 1
            continue
        body, new_body = before.rstrip("\r\n"), after.rstrip("\r\n")
        if before[len(body) :] != after[len(new_body) :]:
            yield edit(here, 0, here + 1, 0, after)
        elif body != new_body:
            start = _shared(body, new_body)
            kept = _shared(body[start:][::-1], new_body[start:][::-1])
            yield edit(here, start, here, len(body) - kept, new_body[start : len(new_body) - kept])
        here, there = here + 1, there + 1

    before = "".join(map(old.line, range(here, len(old))))
    after = "".join(map(new.line, range(there, len(new))))
    if before != after:
        start = _shared(old.line(here).rstrip("\r\n"), after)
        yield edit(here, start, last_here, len(old.line(last_here)), after[start:])


def _shared(one: str, other: str) -> int:
    """The length of the common beginning."""
    return next(compress(count(), map(ne, one, other)), min(len(one), len(other)))
