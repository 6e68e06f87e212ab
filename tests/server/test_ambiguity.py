import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcException

GRAMMAR = """S -> 'a' S 'a' | 'b' S 'b' | 'a' 'a' | 'b' 'b' | 'a' 'b' 'c' 'a'
X -> X X | 'x'
"""


async def test_a_search_holds_up_no_parse_and_gives_way_to_the_next(editor):
    editor.open(GRAMMAR)
    endless = editor.command("ambiguity", time_limit=600)
    assert (await editor.parse("a a"))["accepted"]
    assert not endless.done()

    found = await editor.command("ambiguity", start="X")
    assert (found["ambiguous"], found["words"], found["start"]) == (True, ["x"] * 3, "X")
    for tree in found["trees"]:
        marked = [node for node in tree["layout"]["nodes"] if "differs" in node]
        assert [found["rules"][node["rule"]]["text"] for node in marked] == ["X -> X X"] * 2
    with pytest.raises(JsonRpcException) as stopped:
        await endless
    assert stopped.value.code == types.LSPErrorCodes.RequestCancelled

    assert (await editor.command("ambiguity", start="X", max_length=2))["complete_to"] == 2
    with pytest.raises(JsonRpcException, match="from 1 to 3600 seconds"):
        await editor.command("ambiguity", time_limit=0)
