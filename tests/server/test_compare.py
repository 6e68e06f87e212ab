import math

import pytest
from pygls.exceptions import JsonRpcException

from tests.textbook import FISH

SENTENCE = "people fish tanks with rods"
OBJECT = {"label": "NP", "start": 2, "end": 5}


def catalan(words):
    return math.comb(2 * words - 2, words - 1) // words


def marked(reply, side):
    return [
        (reply["rules"][node["rule"]]["text"], node["differs"])
        for node in reply["trees"][side]["layout"]["nodes"]
        if "differs" in node
    ]


async def test_two_parses_are_marked_narrowed_and_follow_edits(editor):
    editor.open(FISH)
    reply = await editor.command("compare", sentence=SENTENCE, dividers=5)
    assert (reply["total"], reply["count"]) == ("2", "2")
    assert marked(reply, 0) == [("VP -> V NP PP", "children")]
    assert marked(reply, 1) == [("VP -> V NP", "children"), ("NP -> NP PP", "bracket")]
    assert [tree["best"] for tree in reply["trees"]] == [True, False]
    assert reply["dividers"] == [OBJECT | {"share": pytest.approx(0.5)}]

    for verb, kept in zip(("exclude", "require"), reply["trees"], strict=True):
        left = await editor.command("compare", sentence=SENTENCE, dividers=5, **{verb: [OBJECT]})
        [tree] = left["trees"]
        assert (left["total"], left["count"], left["dividers"]) == ("2", "1", [])
        assert (tree["bracketed"], tree["best"]) == (kept["bracketed"], kept["best"])
        assert tree["probability"] == kept["probability"]

    # An edit may leave a choice that names what is no longer there.
    gone = OBJECT | {"label": "Gone"}
    none = await editor.command("compare", sentence=SENTENCE, require=[gone])
    assert (none["count"], none["trees"]) == ("0", [])
    assert (await editor.command("compare", sentence=SENTENCE, exclude=[gone]))["count"] == "2"
    with pytest.raises(JsonRpcException, match="no words from 2 to 50"):
        await editor.command("compare", sentence=SENTENCE, exclude=[OBJECT | {"end": 50}])
    assert (await editor.command("compare", sentence="with", dividers=5))["trees"] == []

    editor.edit(2, 0, 0, "# ")
    assert (await editor.command("compare", sentence=SENTENCE))["total"] == "0"

    for field, value in [
        ("require", "NP"),
        ("exclude", [{"label": "NP", "start": 3, "end": 1}]),
        ("require", [{"label": "NP", "start": False, "end": True}]),
        ("trees", [0, 1, 2]),
        ("trees", [-1]),
    ]:
        with pytest.raises(JsonRpcException, match=f'"{field}" must be a list'):
            await editor.command("compare", sentence=SENTENCE, **{field: value})


async def test_many_parses_and_infinitely_many(editor):
    editor.open("X -> X X | 'a'\nC -> 'a' | D\nD -> C\n")
    half = {"label": "X", "start": 0, "end": 20}
    reply = await editor.command("compare", sentence="a " * 40, require=[half], fold=True)
    assert (reply["total"], reply["count"]) == (str(catalan(40)), str(catalan(20) * catalan(21)))
    for tree in reply["trees"]:
        words = [node for node in tree["layout"]["nodes"] if node["word"]]
        assert any(word.get("folded") for word in words)
        assert [at for word in words for at in range(word["start"], word["end"])] == [*range(40)]

    chosen, counts = [], []
    while True:
        reply = await editor.command("compare", sentence="a " * 9, require=chosen, dividers=1)
        counts.append(int(reply["count"]))
        if not reply["dividers"]:
            break
        [divider] = reply["dividers"]
        chosen.append(divider)
        following = await editor.command("compare", sentence="a " * 9, require=chosen, trees=[])
        assert int(following["count"]) == round(divider["share"] * counts[-1])
    assert (counts[0], counts[-1]) == (1430, 1)

    loop = {"label": "D", "start": 0, "end": 1}
    reply = await editor.command("compare", sentence="a", start="C", dividers=5)
    assert (reply["count"], reply["dividers"]) == ("infinite", [loop | {"share": None}])
    reply = await editor.command("compare", sentence="a", start="C", exclude=[loop])
    assert [tree["bracketed"] for tree in reply["trees"]] == ["(C a)"]
