"""Quick fixes and transformations through the protocol."""

import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcException

from grammar_server.text import Text

SUM = "# odds\r\nS -> '😀' [0.6] | Noun [0.6]\r\nNoun -> 'owl' [0.5] | 'owl' [0.25]\r\n"
LONG = "S -> NP 'hunt' NP  # clause\nNP -> N | 'mice'\nN -> 'owls'\n"


def capable(capabilities):
    capabilities.workspace = types.WorkspaceClientCapabilities(
        apply_edit=True, workspace_edit=types.WorkspaceEditClientCapabilities(document_changes=True)
    )
    capabilities.text_document.code_action = types.CodeActionClientCapabilities(
        data_support=True, resolve_support=types.ClientCodeActionResolveOptions(["edit"])
    )


async def actions(editor, line, column, only=None, trigger=None, uri=None):
    place = types.Position(line, column)
    params = types.CodeActionParams(
        types.TextDocumentIdentifier(uri or editor.uri),
        types.Range(place, place),
        types.CodeActionContext([], only, trigger),
    )
    found = await editor.request(types.TEXT_DOCUMENT_CODE_ACTION, params)
    return {action.title: action for action in found}


def applied(text, edits):
    result = Text.of(text, "utf-16")
    for edit in sorted(edits, key=lambda edit: edit.range.start, reverse=True):
        result = result.edited(types.TextDocumentContentChangePartial(edit.range, edit.new_text))
    return str(result)


async def test_a_simple_client_gets_edits_with_the_diagnostics_that_they_fix(editor):
    editor.open(SUM)
    published = (await editor.next_published()).diagnostics
    found = await actions(editor, 1, 0, ["quickfix"])
    assert list(found) == [
        "Normalise the probabilities of S",
        "Ignore probability-sum for S",
        "Ignore probability-sum in this file",
    ]
    fix, ignore, _ = found.values()
    assert (fix.is_preferred, ignore.is_preferred) == (True, None)
    assert fix.diagnostics[0].range == published[0].range
    assert applied(SUM, fix.edit.changes[editor.uri]) == SUM.replace("0.6", "0.5")
    silenced = SUM.replace("S ->", "# syntagma: ignore probability-sum S\r\nS ->")
    assert applied(SUM, ignore.edit.changes[editor.uri]) == silenced

    everything = await actions(editor, 0, 0, ["source.fixAll"])
    assert applied(SUM, everything["Apply all safe fixes"].edit.changes[editor.uri]) == (
        "# odds\r\nS -> '😀' [0.5] | Noun [0.5]\r\nNoun -> 'owl' [1.0]\r\n"
    )
    editor.configure({"diagnostics": {"severity": {"probability-sum": "off"}}})
    assert not await actions(editor, 1, 0, ["quickfix"])


async def test_edits_are_made_on_resolving_and_never_for_old_text(start_editor):
    editor = await start_editor(adjust=capable)
    text = "S -> '😀' Nuon\nNoun -> 'owl'\n"
    editor.open(text)
    found = await actions(editor, 0, 11, trigger=types.CodeActionTriggerKind.Automatic)
    assert not any(action.edit for action in found.values() if action.kind == "quickfix")
    assert "Remove all unit rules" not in found
    action = found["Change Nuon to Noun"]
    (change,) = (await editor.request(types.CODE_ACTION_RESOLVE, action)).edit.document_changes
    assert change.text_document.version == editor.version
    assert applied(text, change.edits) == text.replace("Nuon", "Noun")
    editor.edit(0, 0, 0, " ")
    with pytest.raises(JsonRpcException, match="has changed"):
        await editor.request(types.CODE_ACTION_RESOLVE, action)
    action.data = {"uri": 7}
    with pytest.raises(JsonRpcException, match="no code action"):
        await editor.request(types.CODE_ACTION_RESOLVE, action)


async def test_a_fix_reaches_into_a_closed_lexicon(editor, tmp_path):
    words = tmp_path / "words.txt"
    words.write_text("N -> 'owls' [0.6]\n")
    uri = (tmp_path / "main.pcfg").as_uri()
    editor.open("# syntagma: lexicon words.txt\nS -> N [1.0]\nN -> 'mice' [0.6]\n", uri)
    found = await actions(editor, 2, 0, ["quickfix"], uri=uri)
    changes = found["Normalise the probabilities of N"].edit.changes
    assert applied(words.read_text(), changes[words.as_uri()]) == "N -> 'owls' [0.5]\n"
    assert [edit.new_text for edit in changes[uri]] == ["0.5"]


async def test_a_transformation_comes_as_edits_with_notes(start_editor):
    editor = await start_editor(adjust=lambda offered: setattr(offered, "workspace", None))
    editor.open(text := f"{LONG}Lost -> 'x'\n")
    result = await editor.command("transform", to="no-unit")
    (change,) = result["changes"]
    assert (change["version"], change["before"]) == (editor.version, text)
    assert change["after"] == "S -> NP 'hunt' NP  # clause\nNP -> 'owls' | 'mice'\n"
    edits = [editor.protocol._converter.structure(edit, types.TextEdit) for edit in change["edits"]]
    assert applied(text, edits) == change["after"]
    assert "Lost" in result["notes"][0]
    offered = await actions(editor, 0, 0, ["refactor.rewrite"])
    edits = offered["Remove all unit rules"].edit.changes[editor.uri]
    assert applied(text, edits) == change["after"]


async def test_transformations_stay_off_a_tests_line_unless_they_are_asked_for(start_editor):
    editor = await start_editor(adjust=lambda offered: setattr(offered, "workspace", None))
    editor.open(f"# test: owls hunt mice\n{LONG}")
    assert "Remove all unit rules" in await actions(editor, 0, 10, ["refactor"])
    assert "Remove all unit rules" in await actions(editor, 1, 0)
    assert [title[:13] for title in await actions(editor, 0, 10)] == ["Show the tree"] * 2


async def test_cnf_comes_stage_by_stage(editor):
    editor.open(LONG)
    result = await editor.command("transform", to="cnf", stages=True)
    useless, mixed, *_, last = result["stages"]
    assert (useless["changes"], mixed["title"]) == ([], "Mixed rules")
    assert "NP -> N | 'mice'" in mixed["changes"][0]["after"]
    assert "NP 'hunt'" not in mixed["changes"][0]["after"]
    assert last["changes"] == result["changes"]


async def test_a_transformation_says_why_it_cannot_be_made(editor):
    editor.open("S -> 'a'\nS 'b' -> ->\n")
    with pytest.raises(JsonRpcException, match="cannot be read"):
        await editor.command("transform", to="cnf")
    with pytest.raises(JsonRpcException, match='"to" must be one of cnf'):
        await editor.command("transform", to="gnf")


async def test_a_client_without_a_preview_has_the_server_apply_a_transformation(start_editor):
    editor = await start_editor(adjust=capable)
    # The client's own converter takes an action that has a command for a bare command.
    editor.protocol._converter.register_structure_hook(
        types.Command | types.CodeAction,
        lambda action, _: editor.protocol._converter.structure(action, types.CodeAction),
    )
    asked = []

    @editor.feature(types.WORKSPACE_APPLY_EDIT)
    def apply_edit(params):
        asked.extend(params.edit.document_changes)
        return types.ApplyWorkspaceEditResult(True)

    editor.open(LONG)
    command = (await actions(editor, 0, 0, ["refactor"]))["Remove all unit rules"].command
    params = types.ExecuteCommandParams(command.command, command.arguments)
    await editor.request(types.WORKSPACE_EXECUTE_COMMAND, params)
    assert applied(LONG, asked[0].edits).endswith("NP -> 'owls' | 'mice'\n")
