"""`syntagma.export`."""

import pytest
from pygls.exceptions import JsonRpcException

GRAMMAR = "S -> S S [0.4] | 'a/b' [0.6]\n"
SENTENCE = "a/b a/b a/b"


async def test_exports(start_editor):
    editor = await start_editor()
    editor.open(GRAMMAR)

    def export(sentence=SENTENCE, **fields):
        return editor.command("export", sentence=sentence, **fields)

    second = (await editor.parse(SENTENCE, tree=1))["trees"][0]["bracketed"]
    assert await export(format="brackets", tree=1) == {
        "text": second + "\n",
        "name": "a-b-a-b-a-b-2",
        "notes": [],
    }
    collapsed = [{"label": "S", "start": 0, "end": 2}, {"label": "S", "start": 1, "end": 3}]
    forest = await export(format="forest", collapsed=collapsed, probabilities=True, standalone=True)
    assert forest["text"].startswith(r"\documentclass")
    assert "[{a/b a/b}, triangle]" in forest["text"].replace(r"\textup{a/b a/b}", "a/b a/b")
    assert r"\scriptsize 0.4" in forest["text"]
    chart = await export(what="chart", format="markdown", algorithm="cky")
    assert "**S**&nbsp;0.06912" in chart["text"]
    assert "S" not in (await export(what="chart", format="markdown", categories=[]))["text"]

    for fields, words in [
        ({"sentence": "c"}, "no parse to export"),
        ({"tree": 2}, "no parse number 3"),
        ({"format": "markdown"}, '"format" must be one of'),
        ({"what": "chart", "categories": [1]}, "a list of categories"),
    ]:
        with pytest.raises(JsonRpcException, match=words):
            await export(**fields)
