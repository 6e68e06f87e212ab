"""Textbook examples, and real grammars with published answers."""

import math

import nltk
import pytest

from grammar_core import Parser, load_grammar
from grammar_core.engine import kernel_kind
from grammar_core.files import read_text
from tests.textbook import DOG_CAT, FISH, FLIGHTS


@pytest.mark.parametrize("algorithm", ["earley"])
def test_earley_items(parse):
    chart = parse(DOG_CAT, "The dog chases a cat").chart
    found = {}
    for start, end, _ in chart.cells():
        for item in chart.items(start, end):
            if item.rule.lhs.name in ("S", "NP", "VP"):
                found.setdefault((start, end), set()).add(str(item))
    assert found == {
        (0, 0): {"S -> . NP VP", "NP -> . Det N"},
        (0, 1): {"NP -> Det . N"},
        (0, 2): {"NP -> Det N .", "S -> NP . VP"},
        (2, 2): {"VP -> . V", "VP -> . V NP"},
        (2, 3): {"VP -> V .", "VP -> V . NP"},
        (0, 3): {"S -> NP VP ."},
        (3, 3): {"NP -> . Det N"},
        (3, 4): {"NP -> Det . N"},
        (3, 5): {"NP -> Det N ."},
        (2, 5): {"VP -> V NP ."},
        (0, 5): {"S -> NP VP ."},
    }
    assert [item.operation for item in chart.items(0, 1)] == ["scan", "complete"]
    assert {item.operation for item in chart.items(0, 0)} == {"predict"}


@pytest.mark.parametrize("algorithm", ["cky"])
def test_cky_cells(parse):
    cells = parse(FLIGHTS, "Book the flight through Houston").chart.cells()
    assert {(start, end): " ".join(symbols) for start, end, symbols in cells} == {
        (0, 1): "Nominal Noun S VP Verb",
        (1, 2): "Det",
        (2, 3): "Nominal Noun",
        (3, 4): "Preposition",
        (4, 5): "NP Proper-Noun",
        (1, 3): "NP",
        (3, 5): "PP",
        (0, 3): "S VP",
        (2, 5): "Nominal",
        (1, 5): "NP",
        (0, 5): "S VP",
    }


def test_the_trees_are_those_of_nltk(parse):
    sentence = "book the flight through Houston to TWA on the meal money"
    theirs = nltk.ChartParser(nltk.CFG.fromstring(FLIGHTS)).parse(sentence.split())
    ours = [str(tree) for tree, _ in parse(FLIGHTS, sentence).trees()]
    assert sorted(ours) == sorted(tree.pformat(margin=10**6) for tree in theirs)
    assert parse(FLIGHTS, "Book the flight through Houston").count == 3


def test_probabilities(parse):
    fish = parse(FISH, "people fish tanks with rods")
    assert [math.exp(p) for _, p in fish.trees()] == pytest.approx([0.0008232, 0.00024696])
    assert math.exp(fish.log_probability) == pytest.approx(0.00107016)
    prefixes = [0.5, 0.22, 0.04381, 0.0202952, 0.00202952]
    assert list(map(math.exp, fish.prefix_log_probabilities)) == pytest.approx(prefixes)
    assert fish.surprisals[0] == pytest.approx(1)


@pytest.mark.parametrize(("name", "total"), [("atis", 98), ("commandtalk", 162)])
def test_published_counts(data, algorithm, name, total):
    parser = Parser(load_grammar(data / "large" / f"{name}.cfg"))
    lines = read_text(data / "large" / f"{name}_sentences.txt").splitlines()
    cases = [line.split(" : ") for line in lines if line[:1].isdigit()]
    assert len(cases) == total
    for count, sentence in cases:
        parse = parser.parse(sentence, algorithm=algorithm)
        assert parse.count == int(count), sentence
        if 0 < parse.count < 30:
            assert len(set(parse.trees())) == parse.count, sentence


def test_a_treebank_grammar(data, algorithm):
    parser = Parser(load_grammar(data / "gum" / "gum.pcfg"))
    rows = [line.split("\t") for line in read_text(data / "gum" / "expected.tsv").splitlines()[1:]]
    assert len(rows) == 40
    for _, best, total, sentence in rows if kernel_kind() == "compiled" else rows[::3]:
        parse = parser.parse(sentence, algorithm=algorithm)
        assert parse.best.log_probability == pytest.approx(float(best), abs=1e-6), sentence
        assert parse.log_probability == pytest.approx(float(total), abs=1e-6), sentence

    parse = parser.parse(rows[0][3], algorithm=algorithm)
    assert math.fsum(map(math.exp, parse.next_words(4).values())) == pytest.approx(1)
    ended = parse.prefix_log_probabilities[-1] + parse.next_words()[None]
    assert ended == pytest.approx(parse.log_probability)


def test_auto_suits_the_grammar(data):
    gum = Parser(load_grammar(data / "gum" / "gum.pcfg"))
    assert gum.parse("the man").algorithm == "cky"
    assert gum.parse("the man " * 500).algorithm == "earley"
    assert Parser(load_grammar(data / "large" / "commandtalk.cfg")).parse("").algorithm == "earley"
