"""The library's edits as the protocol's."""

from collections.abc import Iterable

from lsprotocol import types

from grammar_core.notation.writing.text_edits import Edit, line_ending
from grammar_server.documents import Snapshot
from grammar_server.sources import Source


def text_edits(snapshot: Snapshot, edits: Iterable[Edit]) -> dict[Source, list[types.TextEdit]]:
    """By file. Can be slow: call it in a lane."""
    sources = {**snapshot.reading.sources(), snapshot.source.file: snapshot.source}
    sources.update((suite.file, suite) for suite in snapshot.reading.own_suites)
    by_source: dict[Source, list[types.TextEdit]] = {}
    for span, text in edits:
        source = sources[span.file]
        if "\n" in text:
            text = text.replace("\n", line_ending(source.text.line(0)))
        by_source.setdefault(source, []).append(types.TextEdit(source.text.range(span), text))
    return by_source


def workspace_edit(snapshot: Snapshot, edits: Iterable[Edit]) -> types.WorkspaceEdit:
    """With the version of each file, if the client takes that, so it can refuse a stale edit."""
    by_source = text_edits(snapshot, edits)
    if not snapshot.versions_edits:
        return types.WorkspaceEdit({source.uri: each for source, each in by_source.items()})
    return types.WorkspaceEdit(
        document_changes=[
            types.TextDocumentEdit(
                types.OptionalVersionedTextDocumentIdentifier(source.uri, source.version), each
            )
            for source, each in by_source.items()
        ]
    )
