"""Folding of a category's rules, of comments and of sections."""

from lsprotocol import types

from grammar_core.editing.structure import blocks
from grammar_server.documents import Snapshot
from grammar_server.server import GrammarServer

_MOST_RANGES = 10_000


def register(server: GrammarServer) -> None:
    @server.feature(types.TEXT_DOCUMENT_FOLDING_RANGE)
    async def folding(params: types.FoldingRangeParams) -> list[types.FoldingRange] | None:
        def work(snapshot: Snapshot) -> list[types.FoldingRange]:
            found = blocks(snapshot.grammar(), snapshot.source.file)[:_MOST_RANGES]
            comment = types.FoldingRangeKind.Comment
            return [
                types.FoldingRange(first, last, kind=comment if is_comment else None)
                for first, last, is_comment in found
            ]

        return await server.analyse(params.text_document.uri, work)
