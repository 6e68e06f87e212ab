import pytest
from pygls.exceptions import JsonRpcException

from tests.textbook import DOG_CAT


async def test_steps_come_in_pages_of_one_run_until_the_text_changes(editor):
    editor.open(DOG_CAT)
    asked = {"sentence": "the dog sleeps", "algorithm": "top-down"}
    found = await editor.command("trace", **asked, seek="success", count=0)
    page = await editor.command("trace", **asked, first=found["successes"][0], count=1)
    assert (page["run"], [step["success"] for step in page["steps"]]) == (found["run"], [True])

    page = await editor.command("trace", **asked | {"algorithm": "leftmost"}, first=1, count=1)
    assert page["steps"][0]["symbols"] == ["NP", "VP"]
    assert page["steps"][0]["rule"]["source"]["range"]["start"] == {"line": 0, "character": 5}

    page = await editor.command("trace", **asked, limit=2, seek="end", first=5)
    assert (page["steps"], page["made"], page["ending"]["reason"]) == ([], 2, "limit")

    editor.edit(3, 6, 6, "NP Det | ")
    page = await editor.command("trace", **asked, seek="end")
    assert page["run"] != found["run"]
    assert page["ending"]["rule"]["text"] == "NP -> NP Det"
    table = await editor.command("traceComparison", sentence="the dog sleeps")
    assert [row["accepted"] for row in table["algorithms"]] == [None] + [True] * 5

    for wrong in ({"limit": 0}, {"choices": [-1]}, {"algorithm": "lr"}):
        with pytest.raises(JsonRpcException, match="must be"):
            await editor.command("trace", **asked | wrong)


async def test_an_unfinished_tree_marks_what_is_wanted_and_runs_the_way_of_the_sentence(editor):
    editor.open("S -> N 'רץ' V\nN -> 'כלב'\nV -> 'מהר'\n")
    page = await editor.command("trace", sentence="כלב רץ מהר", algorithm="top-down")
    drawings = [step["drawing"] for step in page["steps"]]
    wanted = [[each["nodes"][at]["label"] for at in each["wanted"]] for each in drawings]
    assert wanted == [["S"], ["N", "רץ", "V"], ["רץ", "V"], ["V"], []]
    assert all(each["right_to_left"] for each in drawings)
