"""Code actions on the selection or the category under the cursor: extract, inline and parse."""

from collections.abc import Callable, Iterator, Sequence

from lsprotocol import types

from grammar_core.editing import extract, inline
from grammar_core.model import Span
from grammar_core.notation.writing.edits import Edit
from grammar_server.documents import Snapshot
from grammar_server.offers import Offer
from grammar_server.server import GrammarServer
from grammar_server.symbols import symbol_at

_Offers = Iterator[types.CodeAction | Offer]


def register(server: GrammarServer) -> None:
    def offer(
        title: str, kind: str, obstacle: str | None, edits: Callable[[], Sequence[Edit]]
    ) -> _Offers:
        if obstacle is None:
            yield Offer(types.CodeAction(title, kind), edits)
        elif server.supports("text_document.code_action.disabled_support"):
            yield types.CodeAction(title, kind, disabled=types.CodeActionDisabled(obstacle))

    def provide(snapshot: Snapshot, params: types.CodeActionParams) -> _Offers:
        grammar, place, kinds = snapshot.grammar(), snapshot.text.place, types.CodeActionKind
        span = Span(snapshot.source.file, *place(params.range.start), *place(params.range.end))
        if selection := extract.selected_symbols(grammar, span):
            yield from offer(
                "Extract as a new category",
                kinds.RefactorExtract,
                extract.obstacle(grammar, selection),
                lambda: extract.extract(grammar, selection, snapshot.suites()),
            )
        here = symbol_at(snapshot, params.range.start)
        if here is None or here.symbol not in grammar.alternatives or span[3:] > here.span[3:]:
            return
        yield from offer(
            f"Inline {here.symbol}",
            kinds.RefactorInline,
            inline.obstacle(grammar, here.symbol),
            lambda: inline.inline(grammar, here.symbol, snapshot.suites()),
        )
        # The command is the client's own, as the lens's is.
        if server.options.get("parseLens") is True:
            title = f"Parse a phrase as {here.symbol}"
            arguments = [snapshot.reading.main.uri, here.symbol.name]
            command = types.Command(title, "syntagma.parseSentence", arguments=arguments)
            yield types.CodeAction(title, kinds.Empty, command=command)

    server.code_action_providers.append(provide)
