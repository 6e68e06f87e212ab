"""A file's outline: an entry for each run of a category's rules."""

from itertools import islice

from lsprotocol import types

from grammar_core.editing.structure import Run, runs
from grammar_core.model.wording import counted
from grammar_server.documents import Snapshot
from grammar_server.server import GrammarServer

_MOST_ENTRIES = 10_000
_NESTING = "text_document.document_symbol.hierarchical_document_symbol_support"

_Outline = list[types.DocumentSymbol] | list[types.SymbolInformation]


def register(server: GrammarServer) -> None:
    @server.feature(types.TEXT_DOCUMENT_DOCUMENT_SYMBOL)
    async def outline(params: types.DocumentSymbolParams) -> _Outline | None:
        nests = server.supports(_NESTING)

        def work(snapshot: Snapshot) -> _Outline:
            source = snapshot.source
            found = islice(runs(snapshot.grammar(), source.file), _MOST_ENTRIES)
            if not nests:
                return [
                    types.SymbolInformation(
                        types.Location(source.uri, source.text.range(run.whole)),
                        run.category.name,
                        symbol_kind(run),
                    )
                    for run in found
                ]
            return [
                types.DocumentSymbol(
                    run.category.name,
                    symbol_kind(run),
                    source.text.range(run.whole),
                    source.text.range(run.name),
                    counted(run.rule_count, "rule"),
                )
                for run in found
            ]

        return await server.analyse(params.text_document.uri, work)


def symbol_kind(run: Run) -> types.SymbolKind:
    return types.SymbolKind.Enum if run.is_lexical else types.SymbolKind.Class
