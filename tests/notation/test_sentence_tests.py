import math
import random

import pytest

from grammar_core.notation import NOTATIONS, read_grammar, write_grammar
from grammar_core.notation.sentence_tests import SentenceTest, grammar_tests, read_test, suite_tests
from grammar_core.notation.suite_names import grammar_names, suite_names
from grammar_core.notation.trees import read_tree
from grammar_core.notation.writing.sentence_tests import expectation_edits, spell_test
from grammar_core.notation.writing.text_edits import apply_edits

TREE = read_tree("(S a)")


@pytest.mark.parametrize(
    ("line", "test"),
    [
        ("owls hunt  ", SentenceTest("owls hunt")),
        ("*owls", SentenceTest("owls", starred=True)),
        ("* : * 2", SentenceTest("* 2", starred=True)),
        ("12: a", SentenceTest("a", count=12)),
        ("1 : 1 : 2", SentenceTest("1 : 2", count=1)),
        ("3:30 is late", SentenceTest("3:30 is late")),
        ("infinite : a", SentenceTest("a", count=math.inf)),
        ("2 : a=>(S a)", SentenceTest("a", count=2, tree=TREE)),
        ("p => q", SentenceTest("p => q")),
        ('"* => (" => (S a)', SentenceTest("* => (", literal=True, tree=TREE)),
        ('"hi" she said', SentenceTest('"hi" she said')),
        ('*""', SentenceTest("", literal=True, starred=True)),
    ],
)
def test_reading(line, test):
    read = read_test(line)
    assert read._replace(place=None) == test
    assert line[read.sentence_span.column : read.sentence_span.end_column] == test.sentence


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("3 :", "no sentence"),
        ("*", "no sentence"),
        ("=> (S a)", "no sentence"),
        ("1,380 : a", "whole number"),
        ("-1 : a", "whole number"),
        ("* 3 : a", "not both"),
        ('"a b', "never closed"),
        ("*a => (S a)", "cannot have a tree"),
        ("0 : a => (S a)", "cannot have a tree"),
        ("a =>", "Expected a tree"),
        ("a => (S a", "closing bracket"),
    ],
)
def test_a_malformed_line_hides_no_other(line, message):
    before, test, after = suite_tests(f"\ufeffa\r\n  # remark\r\n\r\n{line}\r\n# test: b", "s")
    assert message in test.problem.message
    assert test.problem.span[:2] == ("s", 3)
    assert (before.sentence, after.sentence) == ("a", "b")


def test_what_is_written_reads_back():
    rng = random.Random(0)
    pieces = ["a", "*", ":", "3", "3:", "1.5", '"', '"a"', "=>", "(", "#", "infinite", "test:"]
    expectations = [{}, {"starred": True}, {"count": 0}, {"count": 7, "tree": TREE}, {"tree": TREE}]
    for _ in range(3000):
        sentence = " ".join(rng.choices(pieces, k=rng.randint(0, 4)))
        old, new = (SentenceTest(sentence, **rng.choice(expectations)) for _ in range(2))
        line = spell_test(old)
        [read] = suite_tests(line)
        assert read._replace(literal=False, place=None) == old, line
        [edited] = suite_tests(apply_edits(line, expectation_edits(read, new)))
        assert edited._replace(literal=False, place=None) == new, line


@pytest.mark.parametrize("notation", NOTATIONS)
def test_comments_in_every_notation(notation):
    text = "# test: 1 : a b => (S (A a) b)\nS -> A 'b' [1.0]\n# test: *b\nA -> 'a' [1.0]\n"
    tests = grammar_tests(read_grammar(write_grammar(read_grammar(text), notation).text))
    assert [(t.sentence, t.expectation) for t in tests] == [("a b", "tree"), ("b", "rejected")]


@pytest.mark.parametrize(
    "text",
    [
        "S -> 'a' # test: a",
        "S -> 'a' | '# test: b'\n  #test:a",
        "// test: a\nS -> a",
        "% test: a\nS -> a",
        "(* test: a *)\nS = 'a' ;",
        "/* test: a */\n<s> ::= 'a'",
        "# test: a\nS -> # | a\n# -> b",
        "S -> a # 0.5 # test: a\nS -> b # 0.5",
        "S -> 'a' | \\\n# test: a\n  'b'",
        "# # test: b\n# a test: b\n# test: a\nS -> a",
    ],
)
def test_kinds_of_comment(text):
    assert [test.sentence for test in grammar_tests(read_grammar(text))] == ["a"]


def test_lexicon_files():
    grammar = read_grammar("S -> N", lexicons=[("words", "N -> 'a'\n# test: a")])
    assert [test.span for test in grammar_tests(grammar)] == [("words", 1, 8, 1, 9)]


def test_which_suites_belong_to_which_grammar():
    names = ["g.bak", "g.cfg", "g.pcfg", "g.cnf.cfg", "go.cfg", "g_sentences.txt"]
    names += [f"{name}.sentences" for name in ("g", "g.cnf", "g.pcfg", "g.verbs", "go")]
    assert suite_names("g.cfg", names) == ["g.sentences", "g_sentences.txt", "g.verbs.sentences"]
    assert suite_names("g.cnf.cfg", names) == ["g.cnf.sentences"]
    assert grammar_names("g.sentences", names) == ["g.cfg", "g.pcfg", "g.bak"]
    assert grammar_names("g.pcfg.sentences", names) == ["g.pcfg"]
