import asyncio
import json
import math

import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcException

from grammar_server.commands.suggest_sentence import first_good_test
from tests.textbook import FISH

SENTENCE = "people fish tanks with rods"
CATALAN = "X -> X X | 'a'\n"
HOURS_OF_WORK = "a " * 1500
CANCELLED, FAILED, INVALID = -32800, -32803, -32602


async def error_of(reply):
    with pytest.raises(JsonRpcException) as caught:
        await reply
    return caught.value


@pytest.mark.parametrize("algorithm", ["earley", "cky"])
async def test_a_parse_with_its_tree_chart_and_rules(editor, algorithm):
    editor.open(FISH)
    reply = await editor.parse(SENTENCE, algorithm=algorithm)
    assert (reply["algorithm"], reply["version"], reply["start"]) == (algorithm, 1, "S")
    assert (reply["count"], reply["probability"], reply["notes"]) == ("2", "0.00107016", [])
    [tree] = reply["trees"]
    assert tree["log_probability"] == pytest.approx(math.log(0.0008232))

    nodes = tree["layout"]["nodes"]
    words = [(node["label"], node["start"]) for node in nodes if node["word"]]
    assert words == [(word, position) for position, word in enumerate(SENTENCE.split())]
    rule = reply["rules"][next(node for node in nodes if node["label"] == "VP")["rule"]]
    assert (rule["text"], rule["probability"]) == ("VP -> V NP PP", "0.4")
    assert rule["source"]["range"]["start"] == {"line": 1, "character": 19}

    assert reply["chart"]["complete"]
    whole = next(cell for cell in reply["chart"]["cells"] if (cell["start"], cell["end"]) == (0, 5))
    details = whole["details"][whole["items"].index("S -> NP VP .")]
    assert (details["operation"], details["inner"]) == ("complete", "0.00107")
    assert reply["rules"][details["rule"]]["text"] == "S -> NP VP"

    for cell in reply["chart"]["cells"]:
        span = [cell["start"], cell["end"]]
        alone = await editor.command("chartCell", sentence=SENTENCE, algorithm=algorithm, span=span)
        assert (alone["symbols"], alone["items"]) == (cell["symbols"], cell["items"])


async def test_unsaved_edits_another_start_and_unreadable_lines(editor):
    editor.open(FISH)
    rejected = await editor.parse("people fish owls")
    assert rejected["failure"]["unknown_words"] == ["owls"]
    assert rejected["chart"]["cells"]
    editor.edit(4, 54, 58, "owls")
    assert (await editor.parse("people fish owls"))["accepted"]
    editor.edit(7, 0, 0, "N -> 'oops")
    reply = await editor.parse("with owls", start="PP")
    assert reply["trees"][0]["bracketed"] == "(PP (P with) (NP (N owls)))"
    assert "Line 8" in reply["notes"][0]


async def test_paging_in_any_order_gives_the_same_trees(editor):
    editor.open(CATALAN)
    everything = await editor.parse("a " * 8, best=500)
    trees = [tree["bracketed"] for tree in everything["trees"]]
    assert len(set(trees)) == len(trees) == 429
    for rank in (428, 3, 4, 300, 0):
        [tree] = (await editor.parse("a " * 8, tree=rank))["trees"]
        assert (tree["rank"], tree["bracketed"]) == (rank, trees[rank])
    assert (await editor.parse("a " * 8, tree=429))["trees"] == []


async def test_a_large_chart_comes_a_cell_at_a_time(editor):
    editor.open(CATALAN)
    question = {"sentence": "a " * 70, "algorithm": "earley"}
    chart = (await editor.command("parse", **question))["chart"]
    assert not chart["complete"]
    assert {key for cell in chart["cells"] for key in cell} == {"start", "end", "symbols"}
    cell = await editor.command("chartCell", span=[2, 9], **question)
    assert sorted(cell["items"]) == ["X -> X . X", "X -> X X ."]
    assert [rule["text"] for rule in cell["rules"]] == ["X -> X X"]
    assert (await error_of(editor.command("chartCell", span=[0, 71], **question))).code == FAILED


async def test_deep_trees_and_infinities_arrive_as_valid_json(editor):
    editor.open("S -> 'a' S [1e-10] | 'a' [1] | 'z' [0] | 'd' D [1]\nD -> D [1] | [1]\n")
    deep = await editor.parse("a " * 501)
    assert (deep["probability"], len(deep["trees"][0]["layout"]["nodes"])) == ("1e-5000", 1002)
    zero, diverging = await editor.parse("z"), await editor.parse("d")
    assert (zero["log_probability"], zero["diverges"]) == (None, False)
    assert (diverging["log_probability"], diverging["diverges"]) == (None, True)
    json.dumps([zero, diverging], allow_nan=False)


@pytest.mark.parametrize("how", ["newer request", "$/cancelRequest", "progress button", "close"])
async def test_a_long_parse_shows_progress_blocks_nothing_and_really_stops(start_editor, how):
    editor = await start_editor(environment={"SYNTAGMA_KERNELS": "interpreted"})
    editor.open(CATALAN)
    await editor.next_published()
    slow = editor.parse(HOURS_OF_WORK, request_id="slow")
    begin = await editor.next_progress()
    assert begin.value["kind"] == "begin"
    assert (await editor.next_progress()).value["message"].startswith("word ")

    editor.edit(1, 0, 0, "Lost -> 'b'")
    assert "unreachable" in [each.code for each in (await editor.next_published()).diagnostics]
    assert not slow.done()

    if how == "newer request":
        await editor.parse("a")
    elif how == "$/cancelRequest":
        editor.protocol.notify(types.CANCEL_REQUEST, types.CancelParams("slow"))
    elif how == "progress button":
        editor.window_work_done_progress_cancel(types.WorkDoneProgressCancelParams(begin.token))
    else:
        editor.close()
        editor.open(CATALAN)
    assert (await error_of(slow)).code == CANCELLED
    while (await editor.next_progress()).value["kind"] != "end":
        pass
    # This command supersedes nothing, so it is answered only if the slow parse has stopped.
    cell = await editor.command("chartCell", sentence="a", span=[0, 1])
    assert cell["symbols"] == ["X"]


async def test_the_server_exits_in_the_middle_of_a_parse(start_editor):
    editor = await start_editor(environment={"SYNTAGMA_KERNELS": "interpreted"})
    editor.open(CATALAN)
    slow = editor.parse(HOURS_OF_WORK)
    await editor.next_progress()
    await asyncio.wait_for(editor.shutdown_session(), 60)
    editor.capabilities = None
    await asyncio.gather(slow, return_exceptions=True)
    assert editor._server.returncode == 0


async def test_the_users_mistakes_are_explained(editor):
    assert "is not open" in (await error_of(editor.parse("a"))).message
    editor.open(CATALAN)
    editor.configure({"limits": {"words": 3}})
    for reply, words in [
        (lambda: editor.parse("a a a a"), "syntagma.limits.words"),
        (lambda: editor.parse("a", start="Y"), "Cannot start from Y"),
        (lambda: editor.parse("a", tree=10**9), "first 10,000"),
    ]:
        error = await error_of(reply())
        assert (error.code, words in error.message) == (FAILED, True)
    editor.open("")
    assert (await error_of(editor.parse("a"))).code == FAILED


async def test_malformed_arguments_are_named(editor):
    editor.open(CATALAN)
    for name, value in [
        ("sentence", None),
        ("sentence", ["a"]),
        ("uri", 3),
        ("algorithm", "lr"),
        ("tree", -1),
        ("best", True),
        ("exact", "yes"),
    ]:
        error = await error_of(editor.command("parse", **{"sentence": "a", name: value}))
        assert (error.code, f'"{name}" must be' in error.message) == (INVALID, True)
    for span in (None, [1], [1, 0], ["0", "1"]):
        assert (
            await error_of(editor.command("chartCell", sentence="a", span=span))
        ).code == INVALID
    for params in (
        {"command": "syntagma.parse"},
        {"command": "syntagma.parse", "arguments": ["a"]},
        {"command": "syntagma.unknown"},
        {"arguments": []},
    ):
        reply = asyncio.get_running_loop().create_future()
        editor.protocol._request_futures["raw"] = reply
        message = {"jsonrpc": "2.0", "id": "raw", "method": types.WORKSPACE_EXECUTE_COMMAND}
        editor.protocol._send_data(message | {"params": params})
        assert (await error_of(asyncio.wait_for(reply, 60))).code == INVALID
    assert (await editor.parse("a", **{"from": "a later client"}))["accepted"]


@pytest.mark.parametrize(
    ("text", "sentence"),
    [
        ("# test: *no\n# test: 0 : none\n#test: 2 : owls hunt => (S x)\n", "owls hunt"),
        ('# test: "* => (" => (S x)\n', "* => ("),
        ("S -> 'test:'\n", None),
    ],
)
def test_the_suggested_sentence(text, sentence):
    test = first_good_test(text)
    assert (test and test.sentence) == sentence


@pytest.mark.parametrize(("written", "exact"), [('"A"', True), ("A", False)])
async def test_a_literal_test_is_suggested_as_exact(editor, written, exact):
    editor.open(f"# test: {written}\nS -> 'a'\n")
    assert await editor.command("suggestSentence") == {"sentence": "A", "exact": exact}
