"""`syntagma.transform`: a transformation as edits, and the code actions that ask for one."""

from collections.abc import Iterator, Sequence
from functools import partial

from lsprotocol import types

from grammar_core.checks.fixes import edits_to
from grammar_core.model import SyntagmaError
from grammar_core.notation.writing.text_edits import Edit, apply_edits
from grammar_core.render.parse_json import Json
from grammar_core.transform import TRANSFORMATIONS, cnf_stages, transform_grammar
from grammar_server.documents import Snapshot
from grammar_server.edits import text_edits, workspace_edit
from grammar_server.features.text_actions import sentence_test_on
from grammar_server.lanes import Job
from grammar_server.offers import Offer
from grammar_server.request import Request
from grammar_server.server import GrammarServer
from grammar_server.text import range_json

_COMMAND = "syntagma.transform"
_PREVIEW = "syntagma.transformGrammar"
_TITLES = {
    "cnf": "Convert the grammar to Chomsky normal form",
    "no-left-recursion": "Remove all left recursion",
    "no-empty": "Remove all empty rules",
    "no-unit": "Remove all unit rules",
    "pruned": "Prune the rules that no sentence uses",
    "normalized": "Normalise all probabilities",
}
_MOST_RULES_UNASKED = 300


def register(server: GrammarServer) -> None:
    @server.command(_COMMAND)
    async def transform(request: Request) -> Json:
        document = server.document(request.text("uri"))
        request.text("to")
        to, in_stages = request.choice("to", TRANSFORMATIONS), request.flag("stages")
        applies = request.flag("apply")
        if in_stages and to != "cnf":
            request.refuse("to", 'cnf, since "stages" is true')
        snapshot, job = document.current, Job()

        def work() -> tuple[Json, types.WorkspaceEdit | None]:
            edits, notes = _transformed(snapshot, to)
            result: Json = {"notes": notes, "changes": _changes(snapshot, edits)}
            if in_stages:
                result["stages"] = list(_stages(snapshot, job))
            return result, workspace_edit(snapshot, edits) if applies and edits else None

        # A large grammar takes seconds, which must not hold up its diagnostics.
        result, edit = await document.parsing.run(work, job)
        if applies:
            if document.current != snapshot:
                raise SyntagmaError("The grammar changed while it was being transformed.")
            await _apply(server, _TITLES[to], edit, result["notes"])
        return result

    server.code_action_providers.append(partial(_offers, server))


def _transformed(snapshot: Snapshot, to: str) -> tuple[list[Edit], list[str]]:
    grammar = snapshot.grammar()
    result, notes = transform_grammar(grammar, to)
    edits, more = edits_to(grammar, result)
    return edits, [*notes, *more]


def _stages(snapshot: Snapshot, job: Job) -> Iterator[Json]:
    grammar = snapshot.grammar()
    job.check()
    for title, explanation, result in cnf_stages(grammar):
        job.check()
        changes = _changes(snapshot, edits_to(grammar, result)[0])
        yield {"title": title, "explanation": explanation, "changes": changes}


def _changes(snapshot: Snapshot, edits: Sequence[Edit]) -> list[Json]:
    return [
        {
            "uri": source.uri,
            "version": source.version,
            "edits": [{"range": range_json(e.range), "newText": e.new_text} for e in converted],
            "before": str(source.text),
            "after": apply_edits(
                str(source.text), (e for e in edits if e.span.file == source.file)
            ),
        }
        for source, converted in text_edits(snapshot, edits).items()
    ]


async def _apply(
    server: GrammarServer, title: str, edit: types.WorkspaceEdit | None, notes: Sequence[str]
) -> None:
    if edit is None:
        notes = ["The grammar is in this form already.", *notes]
    else:
        await server.apply_edit(edit, title)
    if notes:
        server.window_show_message(types.ShowMessageParams(types.MessageType.Info, " ".join(notes)))


def _offers(
    server: GrammarServer, snapshot: Snapshot, params: types.CodeActionParams
) -> Iterator[types.CodeAction | Offer]:
    """Only on request: they apply anywhere, and would leave a light bulb on every line."""
    grammar = snapshot.grammar()
    if params.context.trigger_kind == types.CodeActionTriggerKind.Automatic or not grammar.rules:
        return
    # Editors list these first, above the actions that are about the test.
    line, _ = snapshot.text.place(params.range.start)
    if not params.context.only and sentence_test_on(snapshot, line):
        return
    for to, title in _TITLES.items():
        if to == "normalized" and grammar.style.number == "none":
            continue
        action = types.CodeAction(title, types.CodeActionKind.RefactorRewrite)
        argument: Json = {"uri": snapshot.source.uri, "to": to}
        if server.options.get("transformPreview"):
            action.command = types.Command(title, _PREVIEW, arguments=[argument])
            yield action
        elif server.supports("workspace.apply_edit"):
            action.command = types.Command(title, _COMMAND, arguments=[argument | {"apply": True}])
            yield action
        elif len(grammar.rules) <= _MOST_RULES_UNASKED:
            yield Offer(action, partial(_edits, snapshot, to))


def _edits(snapshot: Snapshot, to: str) -> list[Edit]:
    return _transformed(snapshot, to)[0]
