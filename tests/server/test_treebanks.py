"""Treebanks in the editor: diagnostics, lenses, drawings, and a grammar's evaluation."""

import asyncio

import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcException

from tests.textbook import FISH

BANK = "file:///banks/my%20trees.mrg"
TREES = """\
( (S (NP-SBJ (N 𝒪wls))
     (VP (V hunt) (NP (-NONE- *T*-1)))))

( (S (NP (N mice))
     (VP (V hide)))
  (. .)
( (S (N a)) ) ( (S (N b)) )
"""
# The grammar attaches "with rods" to the verb.
GOLD = """\
(S (NP-SBJ (N people)) (VP (V fish) (NP (N tanks)) (NP (-NONE- *))))
(S (NP (N people)) (VP (V fish) (NP (NP (N tanks)) (PP (P with) (NP (N rods))))))
(S (NP (N owls)) (VP (V fish)))
(S (NP (N people)) (VP (V fish)
(S (NP (N people) (N fish)) (NP (N tanks)))
"""
HOPELESS = "(S " + "(A a) " * 4000 + ")\n"


def open_treebank(editor, text, uri=BANK):
    editor.version += 1
    item = types.TextDocumentItem(uri, "syntagma-treebank", editor.version, text)
    editor.text_document_did_open(types.DidOpenTextDocumentParams(item))


def errors(tree):
    nodes = tree["layout"]["nodes"]
    return [(n["error"], n["label"], n["start"], n["end"]) for n in nodes if "error" in n]


async def test_trees_are_checked_and_drawn_without_a_grammar(start_editor):
    editor = await start_editor(options={"treeLens": True})
    open_treebank(editor, TREES)
    (fault,) = (await editor.next_published()).diagnostics
    assert fault.message.endswith("lacks 1 closing bracket.")
    assert fault.range.start == types.Position(3, 0)

    params = types.CodeLensParams(types.TextDocumentIdentifier(BANK))
    lenses = await editor.request(types.TEXT_DOCUMENT_CODE_LENS, params)
    assert [(lens.range.start.line, lens.command.arguments[1]) for lens in lenses] == [
        (0, 0),
        (6, 2),
        (6, 3),
    ]

    first = await editor.command("treebankTree", uri=BANK)
    assert (first["count"], first["words"]) == (4, ["𝒪wls", "hunt", "*T*-1"])
    assert [node["label"] for node in first["tree"]["layout"]["nodes"]][:2] == ["S", "NP-SBJ"]
    for line, character, index in [(1, 3, 0), (2, 0, 0), (4, 0, 1), (6, 2, 2), (6, 20, 3)]:
        position = {"line": line, "character": character}
        assert (await editor.command("treebankTree", uri=BANK, position=position))["index"] == index
    broken = await editor.command("treebankTree", uri=BANK, tree=1)
    assert (broken["tree"], broken["fault"]) == (None, fault.message)
    exported = await editor.command("export", uri=BANK, tree=3, format="brackets")
    assert exported["text"] == "(S (N b))\n"

    editor.edit(5, 7, 7, ")", uri=BANK)
    assert not (await editor.next_published()).diagnostics
    assert (await editor.command("treebankTree", uri=BANK, tree=1))["words"][0] == "mice"
    editor.edit(1, 0, 0, ")", uri=BANK)
    assert len((await editor.next_published()).diagnostics) == 1
    editor.close(BANK)
    assert not (await editor.next_published()).diagnostics
    with pytest.raises(JsonRpcException, match="not open"):
        await editor.command("treebankTree", uri=BANK)
    open_treebank(editor, "")
    assert (await editor.command("treebankTree", uri=BANK))["count"] == 0


async def test_a_grammar_is_scored_and_its_errors_are_marked(editor, tmp_path):
    gold = tmp_path / "gold trees.ptb"
    gold.write_text(GOLD)
    editor.open(FISH)
    results = await editor.command("evaluate", treebank=tmp_path.as_uri())
    figures = results["figures"]
    assert (results["done"], results["total"], figures["valid_sentences"]) == (5, 5, 3)
    counts = [figures[f"{kind}_brackets"] for kind in ("matched", "gold", "parsed", "crossing")]
    assert counts == [4 + 6 + 2, 4 + 7 + 3, 4 + 6 + 4, 1]
    assert [row["index"] for row in results["sentences"]] == [4, 1, 0]

    unscored = (await editor.command("evaluation", order="unscored"))["sentences"]
    assert [row["problem"][:20] for row in unscored] == [
        'Unknown words: "owls',
        "Unbalanced brackets:",
    ]
    worst = await editor.command("evaluatedSentence", index=4, fold=True)
    assert worst["source"]["uri"] == gold.as_uri()
    assert worst["source"]["range"]["start"]["line"] == 4
    assert errors(worst["gold"]) == [("missing", "NP", 0, 2)]
    assert errors(worst["parsed"]) == [
        ("extra", "NP", 0, 1),
        ("crossing", "VP", 1, 3),
        ("tag", "V", 1, 2),
    ]

    # Unsaved text counts, and so do parameters and a greatest length.
    open_treebank(editor, GOLD.replace("(NP-SBJ", "(XP"), gold.as_uri())
    (tmp_path / "bare.prm").write_text("LABELED 0\n")
    asked = {"treebank": gold.as_uri(), "max_length": 3}
    short = await editor.command("evaluate", **asked)
    assert (short["too_long"], short["figures"]["matched_brackets"]) == (1, 3 + 2)
    bare = await editor.command("evaluate", params=(tmp_path / "bare.prm").as_uri(), **asked)
    assert bare["figures"]["matched_brackets"] == 4 + 2

    (tmp_path / "prose.txt").write_text("No trees here.\n")
    for name, message in [("none.ptb", "no such file"), ("prose.txt", "No tree can be read")]:
        with pytest.raises(JsonRpcException, match=message):
            await editor.command("evaluate", treebank=(tmp_path / name).as_uri())


async def test_a_hopeless_sentence_holds_up_nothing_and_loses_nothing(editor):
    editor.open("S -> S S | A\nA -> 'a'\n")
    open_treebank(editor, "(S (A a))\n" + HOPELESS + "(S (A a))\n")
    asked = {"id": "one", "treebank": BANK, "time_limit": 1}
    running = editor.command("evaluate", request_id="long", **asked)
    while not (await editor.command("evaluation", id="one") or {}).get("done"):
        await asyncio.sleep(0.01)
    assert (await editor.parse("a a"))["accepted"]
    editor.protocol.notify(types.CANCEL_REQUEST, types.CancelParams("long"))
    with pytest.raises(JsonRpcException):
        await running
    assert (await editor.command("evaluation", id="one"))["done"] == 1
    assert await editor.command("evaluation", id="other") is None

    # It continues with the grammar that it began with.
    editor.close()
    results = await editor.command("evaluate", order="unscored", **asked)
    assert (results["done"], results["figures"]["valid_sentences"]) == (3, 2)
    assert results["sentences"][0]["problem"].startswith("Gave up after 1 s")
