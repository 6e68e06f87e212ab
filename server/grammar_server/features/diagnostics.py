"""Publishes diagnostics once typing pauses, and never for text that has since changed."""

import asyncio
import logging
from collections.abc import Iterator
from itertools import islice

from lsprotocol import types

from grammar_core.checks import check
from grammar_core.model import Diagnostic, Severity
from grammar_core.render.findings import abridge
from grammar_server.documents import Document, Snapshot
from grammar_server.server import GrammarServer

_SOURCE = "syntagma"
_SEVERITIES: dict[Severity, types.DiagnosticSeverity] = {
    "error": types.DiagnosticSeverity.Error,
    "warning": types.DiagnosticSeverity.Warning,
    "information": types.DiagnosticSeverity.Information,
    "hint": types.DiagnosticSeverity.Hint,
}
_FADED = (types.DiagnosticTag.Unnecessary,)
_MOST_FADED = 2000


def register(server: GrammarServer) -> None:
    pending: dict[Document, asyncio.Task[None]] = {}

    def drop(document: Document) -> None:
        if task := pending.pop(document, None):
            task.cancel()

    def schedule(document: Document, delay: int = 0) -> None:
        # Every edit cancels the task before it, so one that gets to publish has the latest text.
        drop(document)
        pending[document] = asyncio.create_task(_publish(server, document, delay))

    def clear(document: Document) -> None:
        drop(document)
        server.text_document_publish_diagnostics(types.PublishDiagnosticsParams(document.uri, []))

    def refresh() -> None:
        for document in server.documents.values():
            schedule(document)

    server.on_open.append(schedule)
    server.on_change.append(lambda document: schedule(document, server.settings.delay))
    server.on_close.append(clear)
    server.on_settings.append(refresh)


async def _publish(server: GrammarServer, document: Document, delay: int) -> None:
    await asyncio.sleep(delay / 1000)
    snapshot, cnf, can_fade = document.current, server.settings.cnf, _can_fade(server)
    try:
        found = await document.analysis.run(lambda: _diagnose(snapshot, cnf, can_fade))
    except Exception as error:
        # Leaving the last version's squiggles in place would hide the failure.
        logging.getLogger(__name__).exception("Checking %s failed", snapshot.uri)
        top = types.Range(types.Position(0, 0), types.Position(0, 0))
        message = f"Syntagma failed to check this file ({error!r}); its log has the details."
        found = [types.Diagnostic(top, message, _SEVERITIES["error"], source=_SOURCE)]
    server.text_document_publish_diagnostics(
        types.PublishDiagnosticsParams(snapshot.uri, found, snapshot.version)
    )


def _can_fade(server: GrammarServer) -> bool:
    documents = server.client_capabilities.text_document
    support = documents and documents.publish_diagnostics
    return bool(support and support.tag_support and _FADED[0] in support.tag_support.value_set)


def _diagnose(snapshot: Snapshot, cnf: bool, can_fade: bool) -> list[types.Diagnostic]:
    shown, omitted = abridge(check(snapshot.grammar(), cnf=cnf))
    shown += [each.first._replace(message=each.message, related=(), faded=()) for each in omitted]
    found = [_convert(snapshot, diagnostic) for diagnostic in shown]
    if can_fade:
        fading = (hint for diagnostic in shown for hint in _fading(snapshot, diagnostic))
        found += islice(fading, _MOST_FADED)
    return found


def _convert(snapshot: Snapshot, diagnostic: Diagnostic) -> types.Diagnostic:
    related = [
        types.DiagnosticRelatedInformation(snapshot.location(each.span), each.message)
        for each in diagnostic.related
    ]
    return types.Diagnostic(
        range=snapshot.text.range(diagnostic.span),
        message=diagnostic.message,
        severity=_SEVERITIES[diagnostic.severity],
        code=diagnostic.code,
        source=_SOURCE,
        tags=_FADED if diagnostic.faded else None,
        related_information=related or None,
    )


def _fading(snapshot: Snapshot, diagnostic: Diagnostic) -> Iterator[types.Diagnostic]:
    """A tag fades only its own range. Tagged hints fade the rest, and show in no problem list."""
    own = diagnostic.span
    for span in diagnostic.faded:
        if span == own:
            continue
        if (span.line, span.column) == (own.line, own.column):
            span = span._replace(line=own.end_line, column=own.end_column)
        yield types.Diagnostic(
            snapshot.text.range(span),
            diagnostic.message,
            _SEVERITIES["hint"],
            source=_SOURCE,
            tags=_FADED,
        )
