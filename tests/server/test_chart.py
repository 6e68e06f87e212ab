"""`syntagma.chartShares`, and the pages of `syntagma.chartCell`."""

import pytest

from tests.server.test_commands import CATALAN, INVALID, SENTENCE, error_of
from tests.textbook import FISH


def by_span(reply):
    return {(cell["start"], cell["end"]): cell["shares"] for cell in reply["cells"]}


async def test_posteriors_and_shares_of_parses(editor):
    editor.open(FISH)
    reply = await editor.command("chartShares", sentence=SENTENCE, algorithm="earley")
    assert reply["measure"] == "posterior"
    assert by_span(reply)[2, 5] == {"NP": pytest.approx(0.00024696 / 0.00107016, abs=1e-4)}
    assert by_span(reply)[0, 5] == {"S": 1}
    assert (0, 2) not in by_span(reply)
    chart = (await editor.command("parse", sentence=SENTENCE))["chart"]
    assert by_span(chart["shares"]) == by_span(reply)

    editor.open(CATALAN)
    reply = await editor.command("chartShares", sentence="a a a a")
    assert (reply["measure"], by_span(reply)[0, 2]) == ("parses", {"X": 2 / 5})

    for grammar, sentence, reason in [
        (CATALAN, "a b", "no parse"),
        ("S -> S | 'a'\n", "a", "infinitely many"),
        ("S -> 'a' [0] | 'b' [1]\n", "a", "probability 0"),
        ("S -> S [1] | 'a' [1]\n", "a", "diverges"),
        ("S -> S 'a' | 'a'\n", "a " * 321, "up to 320 words"),
    ]:
        editor.open(grammar)
        reply = await editor.command("chartShares", sentence=sentence)
        assert reason in reply["omitted"]
        assert reply["cells"] == []


async def test_a_cell_in_pages_filtered_and_ranked(editor):
    editor.open(FISH)

    def ask(span=(0, 0), **wanted):
        return editor.command(
            "chartCell", sentence=SENTENCE, algorithm="earley", span=span, **wanted
        )

    whole = await ask()
    pages = [await ask(offset=offset, limit=3) for offset in range(0, 12, 3)]
    assert [item for page in pages for item in page["items"]] == whole["items"]
    assert {page["total"] for page in pages} == {len(whole["items"])} == {8}
    assert len(pages[0]["rules"]) == 3

    nouns = await ask(categories=["N"], order="likeliest", limit=1)
    assert (nouns["items"], nouns["total"]) == (["N -> . 'people'"], 4)
    assert (await ask(search="→ •  np pp"))["items"] == ["NP -> . NP PP"]
    assert (await ask([1, 5], order="likeliest"))["items"][0] == "VP -> V NP PP ."
    for wrong in ({"categories": [1]}, {"limit": -1}, {"order": "best"}, {"search": 1}):
        assert (await error_of(ask(**wrong))).code == INVALID
