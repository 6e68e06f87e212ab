"""Publishes diagnostics once typing pauses, and never for text that has since changed."""

import asyncio
import logging
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import islice

from lsprotocol import types

from grammar_core.model import Diagnostic, Span
from grammar_core.render.findings import Omitted, abridge
from grammar_server.diagnostics_json import fading, finding, notice
from grammar_server.documents import Document, Snapshot
from grammar_server.lanes import Job
from grammar_server.server import GrammarServer
from grammar_server.settings import Settings
from grammar_server.sources import Source

_MOST_FADED = 2000

_Found = dict[str, list[str]]
"""By URI, each diagnostic as JSON."""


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
        self._last_checked: dict[Document, Snapshot] = {}
        """Keeping it also puts off the work of freeing it until the next is published."""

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
        source, job = snapshot.source, Job()
        work = partial(_diagnose, snapshot, server.settings, _can_fade(server), job)
        try:
            found = await document.analysis.run(work, job)
        except Exception as error:
            # Leaving the last version's squiggles in place would hide the failure.
            logging.getLogger(__name__).exception("Checking %s failed", source.uri)
            message = f"Syntagma failed to check this file ({error!r}); its log has the details."
            failure = notice(message, "error")
            self._publish(source.uri, [failure], source.version)
            return
        self._publish(source.uri, found.pop(source.uri, []), source.version)
        before, self._for_closed[document] = self._for_closed.get(document, {}), found
        self._publish_closed(before | found)

        last = self._last_checked.get(document)
        by_own_edit = last is None or last.source is not source
        self._last_checked[document] = snapshot
        for listener in server.on_checked:
            listener(snapshot, by_own_edit)

    def _publish_closed(self, uris: Iterable[str]) -> None:
        for uri in uris:
            if self._server.find_document(uri) is None:
                lists = (found[uri] for found in self._for_closed.values() if uri in found)
                self._publish(uri, next(lists, []))

    def _publish(self, uri: str, found: list[str], version: int | None = None) -> None:
        self._server.publications.checked(uri, found, version)


def _can_fade(server: GrammarServer) -> bool:
    tags = server.supports("text_document.publish_diagnostics.tag_support.value_set") or ()
    return types.DiagnosticTag.Unnecessary in tags


def _diagnose(snapshot: Snapshot, settings: Settings, can_fade: bool, job: Job) -> _Found:
    found: _Found = {}
    sources = snapshot.reading.sources()
    job.check()
    diagnostics, unlisted = snapshot.reading.overview(settings.cnf, settings.severities)
    job.check()
    for file, source in sources.items():
        if source is not snapshot.source and source.version is not None:
            continue
        shown, omitted = abridge(each for each in diagnostics if each.span.file == file)
        for first, number in omitted:
            message = Omitted(first, number + unlisted.get(first.code, 0)).message
            shown.append(first._replace(message=message, related=(), faded=()))
        listed = found[source.uri] = list(_misdecoding(source))
        listed += (finding(sources, diagnostic) for diagnostic in shown)
        if can_fade:
            hints = (
                hint
                for diagnostic in shown
                if diagnostic.faded
                for hint in _fading(source, diagnostic)
            )
            listed += islice(hints, _MOST_FADED)
    return found


def _misdecoding(source: Source) -> Iterator[str]:
    """The editor decodes the files that it opens, and puts U+FFFD where it cannot."""
    text = source.text
    if source.notice:
        yield notice(source.notice, "warning")
    for number in range(len(text)) if "\ufffd" in str(text) else ():
        column = text.line(number).find("\ufffd")
        if column >= 0 and not text.line(number).lstrip().startswith("#"):
            where = text.encoded_range(Span(source.file, number, column, number, column + 1))
            message = (
                "This character was lost, probably because the file is not in the encoding that "
                "it was opened with. Reopen it with its own, such as Windows-1252, before saving."
            )
            yield notice(message, "warning", where)
            return


def _fading(source: Source, diagnostic: Diagnostic) -> Iterator[str]:
    """A tag fades only its own range. Tagged hints fade the rest, and show in no problem list."""
    own = diagnostic.span
    for span in diagnostic.faded:
        if span == own or span.file != own.file:
            continue
        if (span.line, span.column) == (own.line, own.column):
            span = span._replace(line=own.end_line, column=own.end_column)
        yield fading(source.text.encoded_range(span), diagnostic.message)
