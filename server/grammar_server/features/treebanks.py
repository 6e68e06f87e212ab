"""Reports the trees of an open treebank that cannot be read, once typing pauses."""

import asyncio

from grammar_core.model import Diagnostic
from grammar_core.model.wording import counted
from grammar_core.render.findings import abridge
from grammar_server.diagnostics_json import finding
from grammar_server.documents import Document
from grammar_server.server import GrammarServer
from grammar_server.treebanks.contents import contents_of


def register(server: GrammarServer) -> None:
    pending: dict[Document, asyncio.Task[None]] = {}

    async def check(document: Document, delay: int) -> None:
        await asyncio.sleep(delay / 1000)
        source, entries = await contents_of(document)
        faults = (entry.fault for entry in entries if entry.fault)
        shown, omitted = abridge(Diagnostic("syntax", "error", f.at, f.message) for f in faults)
        for first, number in omitted:
            message = f"From here on, {counted(number, 'more tree')} cannot be read."
            shown.append(first._replace(message=message))
        found = [finding({source.file: source}, each) for each in shown]
        server.publications.checked(source.uri, found, source.version)

    def schedule(document: Document) -> None:
        if earlier := pending.pop(document, None):
            earlier.cancel()
        if server.find_treebank(document.uri) is document:
            delay = server.settings.delay if earlier else 0
            pending[document] = asyncio.create_task(check(document, delay))
        else:
            server.publications.checked(document.uri, [], None)

    server.on_treebank.append(schedule)
