"""Completion of categories and words."""

from lsprotocol import types

from grammar_core.editing.completion import complete
from grammar_server.documents import Snapshot
from grammar_server.server import GrammarServer


def register(server: GrammarServer) -> None:
    # Not on a quote: the closing one would open the list too, and Enter would then pick from it.
    @server.feature(types.TEXT_DOCUMENT_COMPLETION)
    async def completion(params: types.CompletionParams) -> types.CompletionList | None:
        kinds = types.CompletionItemKind
        # A client that lists no kinds knows only the first eighteen.
        knows_all = server.supports("text_document.completion.completion_item_kind.value_set")
        word = kinds.Constant if knows_all else kinds.Value

        def work(snapshot: Snapshot) -> types.CompletionList | None:
            place = snapshot.text.place(params.position)
            found = complete(snapshot.grammar(), snapshot.source.file, *place)
            if found is None:
                return None
            where = snapshot.text.range(found.span)
            items = [
                types.CompletionItem(
                    text,
                    kind=word if symbol.is_word else kinds.Class,
                    detail="word" if symbol.is_word else "category",
                    sort_text=f"{rank:04}",
                    filter_text=key,
                    text_edit=types.TextEdit(where, text),
                )
                for rank, (symbol, text, key) in enumerate(found.items)
            ]
            return types.CompletionList(found.is_partial, items)

        return await server.analyse(params.text_document.uri, work)
