"""Lenses above rules."""

from collections.abc import Iterator

from lsprotocol import types

from grammar_server.documents import Snapshot
from grammar_server.server import GrammarServer


def register(server: GrammarServer) -> None:
    @server.feature(types.TEXT_DOCUMENT_CODE_LENS)
    async def code_lens(params: types.CodeLensParams) -> list[types.CodeLens]:
        document = server.find_document(params.text_document.uri)
        # The lens runs a command of the client's own, so only a client that has it asks for it.
        if document is None or server.options.get("parseLens") is not True:
            return []
        snapshot = document.current
        return await document.analysis.run(lambda: list(_parse_lens(snapshot)))


def _parse_lens(snapshot: Snapshot) -> Iterator[types.CodeLens]:
    grammar = snapshot.grammar()
    first = next((rule for rule in grammar.as_written if rule.lhs == grammar.start), None)
    if first is not None and first.source and first.source.lhs.file == snapshot.source.file:
        command = types.Command(
            title="Parse Sentence",
            command="syntagma.parseSentence",
            arguments=[snapshot.source.uri],
        )
        yield types.CodeLens(snapshot.text.range(first.source.lhs), command)
