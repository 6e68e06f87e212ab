"""Lists the code actions of all providers, and works out the edits of the one that is chosen."""

from collections.abc import Callable, Iterator
from typing import TypeVar

from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

from grammar_core.model import SyntagmaError
from grammar_server.documents import Document, Snapshot
from grammar_server.edits import workspace_edit
from grammar_server.features.text_actions import treebank_actions
from grammar_server.offers import Offer, is_wanted
from grammar_server.protocol import ContentModified
from grammar_server.server import GrammarServer

_KINDS = (
    types.CodeActionKind.QuickFix,
    types.CodeActionKind.Refactor,
    types.CodeActionKind.RefactorExtract,
    types.CodeActionKind.RefactorInline,
    types.CodeActionKind.RefactorRewrite,
    types.CodeActionKind.SourceFixAll,
)
_AUTOMATIC = types.CodeActionTriggerKind.Automatic
_STALE = "The text has changed since this action was offered."
_Result = TypeVar("_Result")


def register(server: GrammarServer) -> None:
    options = types.CodeActionOptions(code_action_kinds=_KINDS, resolve_provider=True)

    @server.feature(types.TEXT_DOCUMENT_CODE_ACTION, options)
    async def code_action(params: types.CodeActionParams) -> list[types.CodeAction] | None:
        if server.find_treebank(params.text_document.uri):
            return treebank_actions(server, params)
        defers = can_resolve(server)
        return await _analyse(
            server,
            params.text_document.uri,
            lambda now: list(_actions(server, now, params, defers)),
        )

    @server.feature(types.CODE_ACTION_RESOLVE)
    async def resolve(action: types.CodeAction) -> types.CodeAction:
        if action.data is None or action.edit is not None:
            return action
        params, version, index = _recall(action)

        def work(snapshot: Snapshot) -> types.WorkspaceEdit | None:
            if snapshot.source.version != version:
                return None
            offer = next(iter(_offers(server, snapshot, params)[index : index + 1]), None)
            if not isinstance(offer, Offer) or offer.action.title != action.title:
                return None
            return workspace_edit(snapshot, offer.edits())

        action.edit = await _analyse(server, params.text_document.uri, work)
        document = _find(server, params.text_document.uri)
        if action.edit is None or document is None or document.source.version != version:
            raise ContentModified(_STALE)
        return action


def can_resolve(server: GrammarServer) -> bool:
    support = server.supports("text_document.code_action.resolve_support")
    return bool(support and "edit" in support.properties)


def _find(server: GrammarServer, uri: str) -> Document | None:
    return server.find_document(uri) or server.find_suite(uri)


async def _analyse(
    server: GrammarServer, uri: str, work: Callable[[Snapshot], _Result]
) -> _Result | None:
    document = _find(server, uri)
    if document is None:
        return None
    snapshot = document.current
    return await document.analysis.run(lambda: work(snapshot))


def _offers(
    server: GrammarServer, snapshot: Snapshot, params: types.CodeActionParams
) -> list[types.CodeAction | Offer]:
    wanted = []
    is_suite = snapshot.source.file not in snapshot.reading.sources()
    for provider in server.suite_action_providers if is_suite else server.code_action_providers:
        for offer in provider(snapshot, params):
            kind = (offer.action if isinstance(offer, Offer) else offer).kind or ""
            if is_wanted(getattr(kind, "value", kind), params):
                wanted.append(offer)
    return wanted


def _actions(
    server: GrammarServer, snapshot: Snapshot, params: types.CodeActionParams, defers: bool
) -> Iterator[types.CodeAction]:
    for index, offer in enumerate(_offers(server, snapshot, params)):
        if not isinstance(offer, Offer):
            yield offer
        elif defers:
            # The request is all that is needed to find the offer again, so nothing is kept.
            start, end = params.range.start, params.range.end
            offer.action.data = {
                "uri": params.text_document.uri,
                "version": snapshot.source.version,
                "range": [start.line, start.character, end.line, end.character],
                "only": [getattr(kind, "value", kind) for kind in params.context.only or ()],
                "automatic": params.context.trigger_kind == _AUTOMATIC,
                "index": index,
            }
            yield offer.action
        else:
            try:
                edits = offer.edits()
            except SyntagmaError:
                continue
            if edits:
                offer.action.edit = workspace_edit(snapshot, edits)
                yield offer.action


def _recall(action: types.CodeAction) -> tuple[types.CodeActionParams, int, int]:
    try:
        data = dict(action.data or ())
        line, character, end_line, end_character = data["range"]
        params = types.CodeActionParams(
            types.TextDocumentIdentifier(str(data["uri"])),
            types.Range(types.Position(line, character), types.Position(end_line, end_character)),
            types.CodeActionContext(
                [], list(map(str, data["only"])), _AUTOMATIC if data["automatic"] else None
            ),
        )
        return params, data["version"], int(data["index"])
    except (KeyError, TypeError, ValueError):
        raise JsonRpcInvalidParams("This is no code action that the server offered.") from None
