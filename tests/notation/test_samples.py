"""Real files, the textbooks' sentences and the manual's examples give their stated answers."""

import csv
import math
from pathlib import Path

import pytest

from grammar_core import Parser, check, load_grammar, read_grammar
from grammar_core.notation import NOTATIONS

MANUAL = (Path(__file__).parents[2] / "docs" / "notation.md").read_text(encoding="utf-8")


def faults(grammar):
    return [d for d in check(grammar) if d.severity in ("error", "warning")]


def test_one_grammar_in_sixteen_spellings(data):
    paths = sorted((data / "notations").iterdir())
    assert len(paths) == 16
    for path in paths:
        grammar = load_grammar(path)
        assert faults(grammar) == [], path
        parse = Parser(grammar).parse("owls hunt mice near barns")
        assert parse.count == 2, path
        assert grammar.is_probabilistic != path.name.startswith("plain"), path
        if grammar.is_probabilistic:
            assert math.exp(parse.log_probability) == pytest.approx(0.00252 + 0.00168), path


def test_files_from_the_wild(data):
    with open(data / "wild" / "sources.tsv", encoding="utf-8") as table:
        rows = list(csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE))
    assert len(rows) == 11
    for row in rows:
        grammar = load_grammar(data / "wild" / row["file"])
        if "feature" in row["notation"]:
            assert [d.code for d in check(grammar)] == ["unsupported-notation"]
            continue
        assert (grammar.problems, grammar.start.name) == ((), row["start"]), row
        if row["rules"]:
            assert len(grammar.as_written) == int(row["rules"]), row
        if row["accepts"]:
            assert Parser(grammar).parse(row["accepts"]).accepted, row


@pytest.mark.parametrize("name", ["large/alvey.fcfg", "gum/dev.ptb", "gum/LICENSE.txt"])
def test_real_files_that_are_no_context_free_grammar(data, name):
    assert [d.code for d in check(load_grammar(data / name))] == ["unsupported-notation"]


@pytest.mark.parametrize(
    ("name", "sentence", "count"),
    [
        ("beavis.cfg", "Beavis ate the cat.", 1),
        ("old-man.cfg", "The old man cried", 1),
        ("old-man-boat.cfg", "The old man the boat", 1),
        ("large-can.cfg", "The large can can hold the water", 1),
        ("large-can.cfg", "The large can can hold water", 0),
        ("dog-cat.cfg", "The dog chases a cat", 1),
        ("flights.cfg", "Book the flight through Houston", 3),
        ("fish.pcfg", "people fish tanks with rods", 2),
    ],
)
def test_textbook_sentences_as_typed(data, name, sentence, count):
    grammar = load_grammar(data / "textbook" / name)
    assert faults(grammar) == []
    assert Parser(grammar).parse(sentence).count == count


@pytest.mark.parametrize("example", MANUAL.split("```\n")[1::2], ids=lambda text: text[2:30])
def test_the_manuals_examples(example):
    name, sentence = example.splitlines()[0].removeprefix("# ").split(", parses: ")
    grammar = read_grammar(example)
    assert (grammar.notation, grammar.problems) == (name, ())
    assert Parser(grammar).parse(sentence, exact=True).accepted


def test_the_manual_names_every_family():
    assert [name for name in NOTATIONS if f"`{name}`" not in MANUAL] == []
