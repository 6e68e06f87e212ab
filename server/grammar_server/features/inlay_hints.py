"""The running sum after each alternative of a category whose probabilities do not make 1."""

from itertools import islice

from lsprotocol import types

from grammar_core.editing.description import short_number
from grammar_core.editing.running_sums import running_sums
from grammar_server.documents import Snapshot
from grammar_server.server import GrammarServer

_MOST_HINTS = 2_000


def register(server: GrammarServer) -> None:
    def refresh(_: Snapshot, by_own_edit: bool) -> None:
        # A category's rules may be spread over a grammar and its lexicons.
        if not by_own_edit and server.supports("workspace.inlay_hint.refresh_support"):
            server.workspace_inlay_hint_refresh(None)

    server.on_checked.append(refresh)

    @server.feature(types.TEXT_DOCUMENT_INLAY_HINT)
    async def inlay_hints(params: types.InlayHintParams) -> list[types.InlayHint] | None:
        def work(snapshot: Snapshot) -> list[types.InlayHint]:
            lines = range(params.range.start.line, params.range.end.line + 1)
            sums = running_sums(snapshot.grammar(), snapshot.source.file, lines)
            return [
                types.InlayHint(
                    snapshot.text.range(after).end,
                    f"Σ {short_number(total)}{' ≠ 1' * is_last}",
                    tooltip=f"The sum of {category}'s probabilities{' so far' * (not is_last)}.",
                    padding_left=True,
                )
                for category, after, total, is_last in islice(sums, _MOST_HINTS)
            ]

        return await server.analyse(params.text_document.uri, work)
