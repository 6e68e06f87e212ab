import re
from decimal import Decimal
from pathlib import Path

import nltk
import pytest

from grammar_core import Parser, Rule, Symbol, SyntagmaError, read_grammar, write_grammar
from grammar_core.notation import NOTATIONS, notation_named
from grammar_core.notation.writing import spell_number, spell_rule, spell_symbol


def convert(text, notation, **reading):
    written = write_grammar(read_grammar(text, **reading), notation)
    return re.sub(" +", " ", written.text), " ".join(written.notes)


def test_the_table_in_the_manual():
    page = (Path(__file__).parents[3] / "docs" / "converting.md").read_text("utf-8")
    table = dict(re.findall(r"^\| `([a-z-]+)` \| `(.*)` \|$", page, re.MULTILINE))
    assert set(table) == set(NOTATIONS)
    for name, line in table.items():
        text, _ = convert("NP -> Det 'owl' [0.5]\nDet -> 'a' [1]\nNP -> 'I' [0.5]", name)
        assert line.replace("⇥", "\t").replace("\\|", "|") in text.split("\n")


@pytest.mark.parametrize("name", NOTATIONS)
def test_comments_stay_in_order(name):
    text, _ = convert(
        "# title\n# test: a b\n\nS -> A 'b' [1.0]  # why\n# 0.5\nA -> 'a' [1.0]\n# end", name
    )
    assert re.findall(r"# (title|test: a b|why|0\.5|end)$", text, re.MULTILINE) == [
        *("title", "test: a b", "why", "0.5", "end")
    ]


def test_lexicons_are_folded_in_and_old_directives_dropped():
    grammar = read_grammar(
        "# coding: latin-1\n# syntagma: notation unquoted\n# syntagma: lexicon words\nS -> N N",
        open_lexicon=lambda name: (name, "# nouns\nN -> owls"),
    )
    assert write_grammar(grammar, "nltk") == ("S -> N N\n\n# nouns\nN -> 'owls'\n", ())


def test_renaming_avoids_collisions_and_reaches_tests_and_directives():
    text, notes = convert(
        "# test: my => (S (PRP$ my))\n# syntagma: ignore unreachable PRP$\n"
        "S -> PRP$ | PRPS\nPRP$ -> 'my'\nPRPS -> 'its'",
        "nltk",
    )
    assert text == (
        "# test: my => (S (PRPS_2 my))\n# syntagma: ignore unreachable PRPS_2\n"
        "S -> PRPS_2 | PRPS\nPRPS_2 -> 'my'\nPRPS -> 'its'\n"
    )
    assert "PRP$ to PRPS_2" in notes


@pytest.mark.parametrize(
    ("rules", "probabilities", "note"),
    [
        ("'a' [2e-05] | 'b' [0.99998]", [0.00002, 0.99998], ""),
        ("'a' [0.333] | 'b' [0.666]", [0.333, 0.666], ""),
        ("'a' [0.33] | 'b' [0.33] | 'c' [0.33]", [1 / 3] * 3, "summed to 0.99"),
        ("'a' [0.1] | 'b' [0.3]", [0.25, 0.75], "summed to 0.4"),
        ("'a' [1.005]", [1], "Normalised S"),
        ("'a' [0] | 'b' [0]", [0.5, 0.5], "Normalised S"),
        ("'a' [0.4] | 'b' [0.2] | 'c'", [0.4, 0.2, 0.4], "had no probability 0.4"),
        ("'a' [1/3] | 'b' [2/3]", [1 / 3, 2 / 3], "Rounded"),
        ("'a' [1.0] | 'b' [1e-400]", [1, 0], "too small"),
    ],
)
def test_probabilities_for_nltk(rules, probabilities, note):
    text, notes = convert(f"S -> {rules}", "nltk")
    found = [production.prob() for production in nltk.PCFG.fromstring(text).productions()]
    assert found == pytest.approx(probabilities, rel=1e-12)
    assert note in notes
    assert bool(note) == bool(notes)


def test_written_weights_and_fractions_are_kept_where_they_mean_the_same():
    assert convert("7 S --> a\n3 S --> b", "gr")[0] == "7\tS\ta\n3\tS\tb\n"
    assert convert("S -> a [1/3] | b [2/3]", "parentheses")[0] == "S -> a (1/3) | b (2/3)\n"


def test_a_logarithm_gives_the_digits_that_it_stands_for():
    text, notes = convert("[S] ||| a ||| -0.356674944\n[S] ||| b ||| -1.203972804", "nltk")
    assert text == "S -> 'a' [0.7]\nS -> 'b' [0.3]\n"
    assert "[S] is now S" in notes


@pytest.mark.parametrize(
    ("text", "name", "line", "note"),
    [
        ("S -> to 'a'\nto -> 'to'", "unquoted", "to -> 'to'", "Quoted"),
        ("S -> to 'a'\nto -> 'to'", "gr", "to_2\tto", "also a word"),
        ("S -> 'New York' | 'a'", "columns", "S\tNew York", "Split 'New York'"),
        ("S -> 'a' | 'b' Lost", "unquoted", "Lost -> Lost Lost", "undefined"),
        ("S -> 'a' [0.5] | 'b' [0.25]", "lt", "0.25 S --> b", "S (0.75)"),
        ("S -> 'a' [0.5] | 'b' [0.2] | 'c'", "gr", "0.3\tS\tc", "had no probability"),
        ("1. S -> A\n2. A -> 'a'", "nltk", "S -> A", "rule numbers"),
        ("S -> 'a' [1.0]", "ebnf", 'S = "a" ;', "Left out the probabilities"),
        ("# syntagma: notation nltk\nS -> a b", "nltk", "# syntagma: notation nltk", "Named"),
    ],
)
def test_what_changes_is_reported(text, name, line, note):
    written, notes = convert(text, name)
    assert line in written.split("\n")
    assert note in notes


@pytest.mark.parametrize("name", NOTATIONS)
def test_shorthand_keeps_its_sentences(name):
    source = "NP -> (Det) Adj* N+ {NP | Det}\nDet -> the\nAdj -> old\nN -> owl"
    text, notes = convert(source, name)
    assert ("Expanded" in notes) == (name not in ("unquoted", "ebnf"))
    before, after = Parser(read_grammar(source)), Parser(read_grammar(text))
    for sentence in ("owl the", "the old old owl owl owl the", "the the", "owl owl old owl the"):
        assert after.parse(sentence).count == before.parse(sentence).count


def test_the_start_symbol_survives_a_file_name():
    grammar = read_grammar("S -> ROOT\nROOT -> 'a'")
    for name, file in (("gr", None), ("nltk", "out.gr")):
        text, _ = write_grammar(grammar, name, file=file)
        assert read_grammar(text, file="out.gr").start == Symbol("S")


@pytest.mark.parametrize(
    ("text", "name", "message"),
    [
        ("S -> 'a'\nS -> \"b", "gr", "would be lost. <grammar>:2:"),
        ("# nothing", "nltk", "no rules"),
        ("S -> 'a' [-0.5]", "cdec", "negative"),
        ("S -> 'a'", "yacc", "no notation called"),
    ],
)
def test_refusals(text, name, message):
    with pytest.raises(SyntagmaError, match=message):
        convert(text, name)


def test_the_pieces_follow_a_file_s_own_style():
    style = read_grammar("S → N N (1.0)\nN → owls (1.0)").style
    word = Symbol("to", True)
    rule = Rule(Symbol("P"), (word, Symbol("|", True)), Decimal("0.50"))
    assert spell_rule(rule, style) == "P → to '|' (0.50)"
    assert spell_symbol(word, style, {Symbol("to")}) == "'to'"
    assert spell_number(Decimal("2e-30"), style) == "2e-30"
    assert spell_number(Decimal("2e-5"), notation_named("nltk")) == "0.00002"
