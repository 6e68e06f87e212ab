"""Go to definition and references across a grammar's files, and links to its lexicons."""

from collections.abc import Callable, Iterable, Iterator

from lsprotocol import types

from grammar_core.editing.occurrences import definitions, occurrences
from grammar_core.lexicons import identity, lexicon_path
from grammar_core.model import Span, Symbol
from grammar_core.notation import WrittenGrammar
from grammar_server.documents import Snapshot
from grammar_server.server import GrammarServer
from grammar_server.symbols import symbol_at


def register(server: GrammarServer) -> None:
    async def locate(
        params: types.DefinitionParams | types.ReferenceParams,
        find: Callable[[WrittenGrammar, Symbol], Iterable[Span]],
    ) -> list[types.Location] | None:
        def work(snapshot: Snapshot) -> list[types.Location]:
            here = symbol_at(snapshot, params.position)
            spans = find(snapshot.grammar(), here.symbol) if here else ()
            return list(map(snapshot.reading.location, spans))

        return await server.analyse(params.text_document.uri, work)

    @server.feature(types.TEXT_DOCUMENT_DEFINITION)
    async def definition(params: types.DefinitionParams) -> list[types.Location] | None:
        return await locate(params, definitions)

    @server.feature(types.TEXT_DOCUMENT_REFERENCES)
    async def references(params: types.ReferenceParams) -> list[types.Location] | None:
        def find(grammar: WrittenGrammar, symbol: Symbol) -> Iterator[Span]:
            for each in occurrences(grammar, symbol):
                if params.context.include_declaration or not each.defines:
                    yield each.span

        return await locate(params, find)

    @server.feature(types.TEXT_DOCUMENT_DOCUMENT_LINK)
    async def document_link(params: types.DocumentLinkParams) -> list[types.DocumentLink] | None:
        return await server.analyse(params.text_document.uri, lambda each: list(_links(each)))


def _links(snapshot: Snapshot) -> Iterator[types.DocumentLink]:
    source, reading = snapshot.source, snapshot.reading
    for name, line, column in source.lexicons:
        path = lexicon_path(source.file, name)
        if not reading.bounds.holds(path):
            continue
        for lexicon in reading.sources().values():
            if lexicon is not source and identity(lexicon.file) == identity(path):
                span = Span(source.file, line, column, line, column + len(name))
                yield types.DocumentLink(source.text.range(span), lexicon.uri)
