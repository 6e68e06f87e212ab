"""`syntagma.diagnose`: why a sentence has no parse. `syntagma.addToLexicon`: one of the cures."""

from lsprotocol import types

from grammar_core.explore.diagnosis import Addition, Entry, diagnose, lexicon_edits
from grammar_core.model import SyntagmaError
from grammar_core.render.answers import gather
from grammar_core.render.diagnosis_json import diagnosis_json
from grammar_core.render.parse_json import Json, parse_json
from grammar_server.edits import workspace_edit
from grammar_server.parses.drawing import layout
from grammar_server.parses.rules import RuleTable
from grammar_server.parses.sentence import Sentence, answer
from grammar_server.request import Request, has_texts
from grammar_server.server import GrammarServer

_ENTRIES = 'a list of {"word", "category"}'


def register(server: GrammarServer) -> None:
    @server.command("syntagma.diagnose")
    async def why(request: Request) -> Json:
        return await answer(server, request, _reply)

    @server.command("syntagma.addToLexicon")
    async def add_to_lexicon(request: Request) -> Json:
        entries = request.items("entries", _ENTRIES)
        if not entries or not all(has_texts(each, Entry._fields) for each in entries):
            request.refuse("entries", _ENTRIES)
        addition = Addition(tuple(Entry(each["word"], each["category"]) for each in entries))
        document = server.document(request.text("uri"))
        snapshot = document.current

        def plan() -> types.WorkspaceEdit | None:
            edits = lexicon_edits(snapshot.grammar(), addition.entries)
            return workspace_edit(snapshot, edits) if edits else None

        edit = await document.analysis.run(plan)
        if edit is None:
            return {"changed": False}
        if document.current.reading is not snapshot.reading:
            raise SyntagmaError("The grammar has changed meanwhile, so nothing was added.")
        await server.apply_edit(edit, addition.title)
        return {"changed": True}


def _reply(sentence: Sentence) -> Json:
    rules = RuleTable(sentence.snapshot)
    reply = parse_json(gather(sentence.parse, (), ()))
    if reply["failure"]:
        reply["failure"] |= diagnosis_json(
            diagnose(sentence.parse, progress=sentence.job.advance),
            lambda rule: {"rule": rules.index(rule)},
            lambda tree: {"layout": layout(tree, rules)},
        )
    return reply | {"version": sentence.snapshot.source.version, "rules": rules.rows}
