"""Lenses above the start symbol's first rule: one to parse a sentence, and the summary."""

import asyncio
from contextlib import suppress

from lsprotocol import types

from grammar_core.checks import summary
from grammar_core.model import Span
from grammar_core.render.summary import summary_parts
from grammar_server.documents import Document, Snapshot
from grammar_server.lanes import Lane
from grammar_server.server import GrammarServer

_LONGEST_WAIT = 5
"""Seconds, in case diagnostics fail or their delay is very long."""


def register(server: GrammarServer) -> None:
    # Diagnostics come first: lenses wait for them, and never stand in their lane.
    lane = Lane("lenses")
    checked: dict[Document, asyncio.Event] = {}

    def unsettle(document: Document) -> None:
        checked.setdefault(document, asyncio.Event()).clear()

    def settle(snapshot: Snapshot, by_own_edit: bool) -> None:
        if document := server.find_document(snapshot.source.uri):
            checked.setdefault(document, asyncio.Event()).set()
        # An edit to a lexicon changes the summary of its grammar.
        workspace = server.client_capabilities.workspace
        lenses = workspace and workspace.code_lens
        if not by_own_edit and lenses and lenses.refresh_support:
            server.workspace_code_lens_refresh(None)

    def forget(document: Document) -> None:
        if event := checked.pop(document, None):
            event.set()

    server.on_open.append(unsettle)
    server.on_change.append(unsettle)
    server.on_checked.append(settle)
    server.on_close.append(forget)

    @server.feature(types.TEXT_DOCUMENT_CODE_LENS)
    async def code_lens(params: types.CodeLensParams) -> list[types.CodeLens]:
        document = server.find_document(params.text_document.uri)
        if document in checked:
            with suppress(TimeoutError):
                await asyncio.wait_for(checked[document].wait(), _LONGEST_WAIT)
        if document is None or document not in checked:
            return []
        # Parsing is a command of the client's own, so only a client that has it asks for it.
        snapshot, can_parse = document.current, server.options.get("parseLens") is True
        return await lane.run(lambda: _lenses(snapshot, can_parse))


def _lenses(snapshot: Snapshot, can_parse: bool) -> list[types.CodeLens]:
    grammar, source = snapshot.grammar(), snapshot.source
    first = next((rule for rule in grammar.as_written if rule.lhs == grammar.start), None)
    place = Span(source.file, 0, 0, 0, 0)
    commands = []
    if first is not None and first.source and first.source.lhs.file == source.file:
        place = first.source.lhs
        if can_parse:
            name = "syntagma.parseSentence"
            commands.append(types.Command("Parse Sentence", name, arguments=[source.uri]))
    if grammar.rules and grammar.file == source.file:
        commands.append(types.Command(" · ".join(summary_parts(summary(grammar))), ""))
    return [types.CodeLens(snapshot.text.range(place), command) for command in commands]
