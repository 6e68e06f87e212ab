"""Publishes diagnostics once typing pauses, and never for text that has since changed."""

import asyncio
import logging
from collections.abc import Iterable, Iterator
from itertools import islice

from lsprotocol import types

from grammar_core.model import Diagnostic, Severity, Span
from grammar_core.render.findings import abridge
from grammar_server.documents import Document, Snapshot
from grammar_server.readings import Reading
from grammar_server.server import GrammarServer
from grammar_server.sources import Source

_SOURCE = "syntagma"
_SEVERITIES: dict[Severity, types.DiagnosticSeverity] = {
    "error": types.DiagnosticSeverity.Error,
    "warning": types.DiagnosticSeverity.Warning,
    "information": types.DiagnosticSeverity.Information,
    "hint": types.DiagnosticSeverity.Hint,
}
_FADED = (types.DiagnosticTag.Unnecessary,)
_MOST_FADED = 2000
_TOP = types.Range(types.Position(0, 0), types.Position(0, 0))

_Found = dict[str, list[types.Diagnostic]]
"""By URI."""


def register(server: GrammarServer) -> None:
    publisher = _Publisher(server)
    server.on_open.append(publisher.schedule)
    server.on_change.append(lambda document: publisher.schedule(document, server.settings.delay))
    server.on_close.append(publisher.clear)
    server.on_settings.append(publisher.refresh)


class _Publisher:
    """An open document publishes its own diagnostics, and those of its grammar's closed files."""

    def __init__(self, server: GrammarServer) -> None:
        self._server = server
        self._pending: dict[Document, asyncio.Task[None]] = {}
        self._for_closed: dict[Document, _Found] = {}
        self._last_checked: dict[Document, Source] = {}

    def schedule(self, document: Document, delay: int = 0) -> None:
        # Every edit cancels the task before it, so one that gets to publish has the latest text.
        self._drop(document)
        self._pending[document] = asyncio.create_task(self._check(document, delay))

    def refresh(self) -> None:
        for document in self._server.documents.values():
            self.schedule(document)

    def clear(self, document: Document) -> None:
        self._drop(document)
        self._last_checked.pop(document, None)
        self._publish_closed([document.uri, *self._for_closed.pop(document, ())])

    def _drop(self, document: Document) -> None:
        if task := self._pending.pop(document, None):
            task.cancel()

    async def _check(self, document: Document, delay: int) -> None:
        await asyncio.sleep(delay / 1000)
        server, snapshot = self._server, document.current
        source, cnf, can_fade = snapshot.source, server.settings.cnf, _can_fade(server)
        try:
            found = await document.analysis.run(lambda: _diagnose(snapshot, cnf, can_fade))
        except Exception as error:
            # Leaving the last version's squiggles in place would hide the failure.
            logging.getLogger(__name__).exception("Checking %s failed", source.uri)
            message = f"Syntagma failed to check this file ({error!r}); its log has the details."
            failure = types.Diagnostic(_TOP, message, _SEVERITIES["error"], source=_SOURCE)
            self._publish(source.uri, [failure], source.version)
            return
        self._publish(source.uri, found.pop(source.uri, []), source.version)
        before, self._for_closed[document] = self._for_closed.get(document, {}), found
        self._publish_closed(before | found)

        by_own_edit = self._last_checked.get(document) is not source
        self._last_checked[document] = source
        for listener in server.on_checked:
            listener(snapshot, by_own_edit)

    def _publish_closed(self, uris: Iterable[str]) -> None:
        for uri in uris:
            if self._server.find_document(uri) is None:
                lists = (found[uri] for found in self._for_closed.values() if uri in found)
                self._publish(uri, next(lists, []))

    def _publish(self, uri: str, found: list[types.Diagnostic], version: int | None = None) -> None:
        params = types.PublishDiagnosticsParams(uri, found, version)
        self._server.text_document_publish_diagnostics(params)


def _can_fade(server: GrammarServer) -> bool:
    documents = server.client_capabilities.text_document
    support = documents and documents.publish_diagnostics
    return bool(support and support.tag_support and _FADED[0] in support.tag_support.value_set)


def _diagnose(snapshot: Snapshot, cnf: bool, can_fade: bool) -> _Found:
    reading = snapshot.reading
    found: _Found = {}
    for file, source in reading.sources().items():
        if source is not snapshot.source and source.version is not None:
            continue
        shown, omitted = abridge(
            each for each in reading.diagnostics(cnf) if each.span.file == file
        )
        shown += [
            each.first._replace(message=each.message, related=(), faded=()) for each in omitted
        ]
        listed = found[source.uri] = list(_misdecoding(source))
        listed += (_convert(reading, diagnostic) for diagnostic in shown)
        if can_fade:
            fading = (hint for diagnostic in shown for hint in _fading(source, diagnostic))
            listed += islice(fading, _MOST_FADED)
    return found


def _misdecoding(source: Source) -> Iterator[types.Diagnostic]:
    """The editor decodes the files that it opens, and puts U+FFFD where it cannot."""
    warning, text = _SEVERITIES["warning"], source.text
    if source.notice:
        yield types.Diagnostic(_TOP, source.notice, warning, source=_SOURCE)
    for number in range(len(text)) if "\ufffd" in str(text) else ():
        column = text.line(number).find("\ufffd")
        if column >= 0 and not text.line(number).lstrip().startswith("#"):
            where = text.range(Span(source.file, number, column, number, column + 1))
            message = (
                "This character was lost, probably because the file is not in the encoding that "
                "it was opened with. Reopen it with its own, such as Windows-1252, before saving."
            )
            yield types.Diagnostic(where, message, warning, source=_SOURCE)
            return


def _convert(reading: Reading, diagnostic: Diagnostic) -> types.Diagnostic:
    related = [
        types.DiagnosticRelatedInformation(reading.location(each.span), each.message)
        for each in diagnostic.related
    ]
    return types.Diagnostic(
        range=reading.location(diagnostic.span).range,
        message=diagnostic.message,
        severity=_SEVERITIES[diagnostic.severity],
        code=diagnostic.code,
        source=_SOURCE,
        tags=_FADED if diagnostic.faded else None,
        related_information=related or None,
    )


def _fading(source: Source, diagnostic: Diagnostic) -> Iterator[types.Diagnostic]:
    """A tag fades only its own range. Tagged hints fade the rest, and show in no problem list."""
    own = diagnostic.span
    for span in diagnostic.faded:
        if span == own or span.file != own.file:
            continue
        if (span.line, span.column) == (own.line, own.column):
            span = span._replace(line=own.end_line, column=own.end_column)
        yield types.Diagnostic(
            source.text.range(span),
            diagnostic.message,
            _SEVERITIES["hint"],
            source=_SOURCE,
            tags=_FADED,
        )
