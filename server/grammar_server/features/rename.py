"""Renaming a category or a word across a grammar's files."""

from collections.abc import Callable
from typing import TypeVar

from lsprotocol import types

from grammar_core.editing.occurrences import Occurrence
from grammar_core.editing.rename import rename, renamed_part
from grammar_server.documents import Snapshot
from grammar_server.edits import workspace_edit
from grammar_server.server import GrammarServer
from grammar_server.symbols import symbol_at

_Result = TypeVar("_Result")


def register(server: GrammarServer) -> None:
    async def answer(
        params: types.PrepareRenameParams | types.RenameParams,
        work: Callable[[Snapshot, Occurrence], _Result],
    ) -> _Result | None:
        def at_cursor(snapshot: Snapshot) -> _Result | None:
            here = symbol_at(snapshot, params.position)
            return work(snapshot, here) if here else None

        return await server.analyse(params.text_document.uri, at_cursor)

    @server.feature(types.TEXT_DOCUMENT_PREPARE_RENAME)
    async def prepare(params: types.PrepareRenameParams) -> types.PrepareRenamePlaceholder | None:
        def work(snapshot: Snapshot, here: Occurrence) -> types.PrepareRenamePlaceholder:
            span, name = renamed_part(snapshot.grammar(), here)
            return types.PrepareRenamePlaceholder(snapshot.text.range(span), name)

        return await answer(params, work)

    @server.feature(types.TEXT_DOCUMENT_RENAME)
    async def perform(params: types.RenameParams) -> types.WorkspaceEdit | None:
        def work(snapshot: Snapshot, here: Occurrence) -> types.WorkspaceEdit:
            edits = rename(snapshot.grammar(), here.symbol, params.new_name, snapshot.suites())
            return workspace_edit(snapshot, edits)

        return await answer(params, work)
