import pytest
from pygls.exceptions import JsonRpcException


async def test_sentences_and_next_words_follow_the_text(editor):
    editor.open("S -> A [1]\nA -> A 'x' [0.25] | 'y' [0.75]\n")
    reply = await editor.command("generate", count=2)
    assert (reply["sentences"], reply["more"]) == ([["y"], ["y", "x"]], True)
    assert (reply["start"], reply["categories"]) == ("S", ["S", "A"])
    assert not (await editor.command("generate", count=2, max_length=2))["more"]
    reply = await editor.command("generate", order="random", count=3, max_length=1, start="A")
    assert reply["sentences"] == [["y"]] * 3
    assert await editor.command("nextWords", text="y ") == {
        "begun": "",
        "words": [{"word": "x", "probability": "0.25"}],
        "total": 1,
        "can_end": True,
    }
    with pytest.raises(JsonRpcException, match="at most 1000"):
        await editor.command("generate", count=10**9)

    editor.edit(1, 20, 20, "A ")
    reply = await editor.command("generate")
    assert reply["sentences"] == []
    assert reply["message"].startswith("The language is empty")
    assert (await editor.command("nextWords", text=""))["words"] == []
