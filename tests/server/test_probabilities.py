import math

import pytest
from nltk import PCFG, InsideChartParser
from pygls.exceptions import JsonRpcException

ATTACHMENT = """
S -> NP VP [1]
VP -> 'see' NP [0.6] | VP PP [0.4]
NP -> NP PP [0.2] | 'we' [0.5] | 'cats' [0.3]
PP -> 'with' NP [1]
"""


async def test_ranking_agrees_with_nltk(editor):
    editor.open(ATTACHMENT)
    sentence = "we see cats with cats with cats"
    trees = InsideChartParser(PCFG.fromstring(ATTACHMENT)).parse(sentence.split())
    weights = sorted((tree.prob() for tree in trees), reverse=True)
    pages = [
        await editor.command("probabilities", sentence=sentence, first=first, count=3)
        for first in (3, 0)
    ]
    assert [(page["more"], page["ranked"]) for page in pages] == [(False, True), (True, True)]
    parses = pages[1]["parses"] + pages[0]["parses"]
    assert [parse["rank"] for parse in parses] == list(range(5))
    assert [parse["share"] for parse in parses] == pytest.approx(
        [weight / sum(weights) for weight in weights]
    )

    reply = await editor.command("probabilities", sentence="we see cats with cats")
    high, low = {"label": "VP", "start": 1, "end": 3}, {"label": "NP", "start": 2, "end": 5}
    assert [(p["has"], p["lacks"]) for p in reply["parses"]] == [([high], [low]), ([low], [high])]

    reply = await editor.command("surprisal", sentence=sentence)
    assert sum(reply["bits"]) == pytest.approx(-math.log2(sum(weights)))
    with pytest.raises(JsonRpcException, match="at most 7"):
        await editor.command("surprisal", sentence=sentence, position=8)


async def test_surprisal_and_shares_at_the_edges(editor):
    async def ask(grammar, sentence, **fields):
        editor.close()
        editor.open(grammar)
        ranking = await editor.command("probabilities", sentence=sentence, count=1)
        surprisal = await editor.command("surprisal", sentence=sentence, **fields)
        shares = [parse["share"] for parse in ranking["parses"]]
        return shares, ranking["ranked"], surprisal

    editor.open("")
    coin = "S -> 'a' S [0.25] | 'b' S [0.25] | 'c' [0.25] | 'c' 'c' [0.25]"
    shares, _, reply = await ask(coin, "a c", position=2)
    assert (shares, reply["bits"]) == (pytest.approx([1]), pytest.approx([2, 1, 1]))
    assert {w["word"]: w["probability"] for w in reply["next_words"]} == {None: "0.5", "c": "0.5"}
    for rejected in ("a c a b", "a c zebra", "a b"):
        shares, _, reply = await ask(coin, rejected)
        assert (shares, len(reply["bits"]), reply["stop"]) == ([], 2, "impossible")

    many = "S -> " + " | ".join(f"'w{n}' [{n / 55}]" for n in range(1, 11))
    _, _, reply = await ask(many, "w2")
    assert [w["rank"] for w in reply["next_words"]] == [0, 1, 2, 3, 4, 8]
    assert reply["total"] == 10

    for grammar, expected in {
        "S -> 'a'": ([None], False, "plain"),
        "S -> 'a' [0] | 'b' [1]": ([None], True, "impossible"),
        "S -> S [1] | 'a' [0.5]": ([None], True, "diverges"),
        "S -> S S [0.9] | 'a' [0.9]": ([pytest.approx(1)], True, "diverges"),
    }.items():
        shares, ranked, reply = await ask(grammar, "a")
        assert (shares, ranked, reply["stop"]) == expected, grammar


async def test_a_parse_that_differs_only_in_annotations_names_its_twin(editor):
    rules = "S -> N^a [0.5] | V [0.3] | N^b [0.2]\nN^a -> 'x' [1]\nN^b -> 'x' [1]\nV -> 'x' [1]"
    editor.open(f"# syntagma: annotated\n{rules}")
    reply = await editor.command("probabilities", sentence="x")
    assert [each["same_as"] for each in reply["parses"]] == [None, None, 0]
