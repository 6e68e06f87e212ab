import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcException

from tests.textbook import DOG_CAT


async def test_a_diagnosis_has_places_and_layouts_and_its_entries_can_be_added(editor):
    applied = []

    @editor.feature(types.WORKSPACE_APPLY_EDIT)
    def apply_edit(params):
        applied.append(params.edit)
        return types.ApplyWorkspaceEditResult(True)

    editor.open(DOG_CAT)
    assert (await editor.command("diagnose", sentence="the dog sleeps"))["failure"] is None
    reply = await editor.command("diagnose", sentence="the owl sleeps")
    failure = reply["failure"]
    rule = reply["rules"][failure["expectations"][0]["rules"][0]["rule"]]
    assert (rule["text"], rule["source"]["range"]["start"]["line"]) == ("NP -> Det N", 3)
    nodes = failure["cover"][2]["layout"]["nodes"]
    assert [(n["label"], n["start"]) for n in nodes] == [("VP", 2), ("V", 2), ("sleeps", 2)]

    await editor.command("addToLexicon", entries=failure["additions"][0]["entries"])
    ((edit,),) = applied[0].changes.values()
    assert (edit.range.start.line, edit.new_text) == (4, " | owl")
    for entries in ([], ["owl"], [{"word": "owl", "category": "Bird"}]):
        with pytest.raises(JsonRpcException, match=r"entries|no category Bird"):
            await editor.command("addToLexicon", entries=entries)
