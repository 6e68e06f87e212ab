"""Lenses above the start symbol's first rule: one to parse a sentence, and the summary.

Each test has one too, and each tree of a treebank.
"""

import asyncio
from contextlib import suppress

from lsprotocol import types

from grammar_core.checks import summary
from grammar_core.model import Span
from grammar_core.render.parse_json import Json
from grammar_core.render.summary import summary_parts
from grammar_server.documents import Document, Snapshot
from grammar_server.lanes import Lane
from grammar_server.server import GrammarServer
from grammar_server.suites.lenses import sentence_lenses, totals
from grammar_server.suites.runs import Run
from grammar_server.suites.testers import testers
from grammar_server.treebanks.contents import contents_of
from grammar_server.treebanks.lenses import tree_lenses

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
        if not by_own_edit:
            refresh()

    def refresh() -> None:
        if server.supports("workspace.code_lens.refresh_support"):
            server.workspace_code_lens_refresh(None)

    def forget(document: Document) -> None:
        if event := checked.pop(document, None):
            event.set()

    server.on_open.append(unsettle)
    server.on_change.append(unsettle)
    server.on_checked.append(settle)
    server.on_close.append(forget)
    testers(server).on_news.append(lambda _: refresh())

    @server.feature(types.TEXT_DOCUMENT_CODE_LENS)
    async def code_lens(params: types.CodeLensParams) -> list[types.CodeLens] | list[Json]:
        uri = params.text_document.uri
        if (treebank := server.find_treebank(uri)) and server.options.get("treeLens") is True:
            contents = await contents_of(treebank)
            return await lane.run(lambda: tree_lenses(contents))
        document = server.find_document(uri) or server.find_suite(uri)
        if document is None:
            return []
        with suppress(TimeoutError):
            async with asyncio.timeout(_LONGEST_WAIT):
                if document in checked:
                    await checked[document].wait()
                for tester in testers(server).of(document.current):
                    await tester.settled.wait()
        is_suite = document is server.find_suite(uri)
        if not is_suite and document not in checked:
            return []
        # Parsing is a command of the client's own, so only a client that has it asks for it.
        snapshot, can_parse = document.current, server.options.get("parseLens") is True
        runs = [tester.run for tester in testers(server).of(snapshot) if tester.run]

        def work() -> list[types.CodeLens]:
            own = [] if is_suite else _lenses(snapshot, can_parse, runs)
            return [*own, *sentence_lenses(runs, snapshot.source, can_parse)]

        return await lane.run(work)


def _lenses(snapshot: Snapshot, can_parse: bool, runs: list[Run]) -> list[types.CodeLens]:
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
        commands += (types.Command(totals(run, run.cases), "") for run in runs if run.cases)
        commands.append(types.Command(" · ".join(summary_parts(summary(grammar))), ""))
    return [types.CodeLens(snapshot.text.range(place), command) for command in commands]
