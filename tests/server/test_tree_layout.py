import pytest
from pygls.exceptions import JsonRpcException

from tests.textbook import FISH

SENTENCE = "people fish tanks with rods"


async def test_one_tree_is_laid_out_as_asked(editor):
    editor.open(FISH)
    parse = await editor.command("parse", sentence=SENTENCE, tree=1)
    plain = await editor.command("treeLayout", sentence=SENTENCE, tree=1)
    assert plain["tree"] == parse["trees"][0]
    assert (await editor.command("treeLayout", sentence=SENTENCE, tree=2))["tree"] is None
    assert (await editor.command("treeLayout", sentence="with with"))["tree"] is None

    verb_phrase = {"label": "VP", "start": 1, "end": 5}
    reply = await editor.command(
        "treeLayout",
        sentence=SENTENCE,
        collapsed=[verb_phrase],
        probabilities=True,
        direction="rtl",
    )
    _, subject, _, people, _, rest = reply["tree"]["layout"]["nodes"]
    assert (subject["note"], rest["label"], rest["folded"]) == ("0.7", "fish … rods", True)
    assert people["x"] > rest["x"]

    for wrong in (["VP"], [verb_phrase | {"end": "5"}], [verb_phrase | {"repeat": []}]):
        with pytest.raises(JsonRpcException, match='"collapsed" must be a list of'):
            await editor.command("treeLayout", sentence=SENTENCE, collapsed=wrong)
