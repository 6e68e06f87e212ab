"""The other places in a file that have the symbol under the cursor. Left sides count as writes."""

from lsprotocol import types

from grammar_core.editing.occurrences import Occurrence, occurrences
from grammar_server.documents import Snapshot
from grammar_server.server import GrammarServer
from grammar_server.symbols import symbol_at

_MOST_HIGHLIGHTS = 1_000


def register(server: GrammarServer) -> None:
    @server.feature(types.TEXT_DOCUMENT_DOCUMENT_HIGHLIGHT)
    async def highlight(
        params: types.DocumentHighlightParams,
    ) -> list[types.DocumentHighlight] | None:
        def work(snapshot: Snapshot) -> list[types.DocumentHighlight]:
            here = symbol_at(snapshot, params.position)
            if here is None:
                return []
            found = occurrences(snapshot.grammar(), here.symbol)
            found = [each for each in found if each.span.file == here.span.file]
            if len(found) > _MOST_HIGHLIGHTS:
                found.sort(key=lambda each: abs(each.span.line - here.span.line))
            return [
                types.DocumentHighlight(snapshot.text.range(each.span), _kind(each))
                for each in found[:_MOST_HIGHLIGHTS]
            ]

        return await server.analyse(params.text_document.uri, work)


def _kind(each: Occurrence) -> types.DocumentHighlightKind:
    kinds = types.DocumentHighlightKind
    return kinds.Write if each.defines else kinds.Read if each.within == "rule" else kinds.Text
