import pickle
from itertools import islice

import pytest

from grammar_core import Cancelled, Limits, Parser, Tree, load_grammar, read_grammar
from grammar_core.explore.suites import SentenceTest, run_test, run_tests, updated
from grammar_core.explore.suites.coverage import spell_alternative
from grammar_core.files import load_tests
from grammar_core.notation.trees import read_tree
from tests.engine.oracle import random_grammar, some_sentences

CATALAN = "X -> X X | 'a'"


def outcome(text, line):
    return run_tests(read_grammar(text), [line]).outcomes[0]


def right_branching(words, label="X"):
    return f"({label} (X a) " * (words - 1) + "(X a)" + ")" * (words - 1)


@pytest.mark.parametrize(
    ("text", "line"),
    [
        (CATALAN, "5 : a a a a"),
        (CATALAN, "A a."),
        (CATALAN, '*"A a."'),
        (CATALAN, "0 : b"),
        ("S -> S | 'a'", "infinite : a => (S (S (S a)))"),
        ("S -> A\nA ->", '"" => (S (A))'),
        ("S -> '(' 'New York' ')'", "( New York ) => (S -LRB- New York -RRB-)"),
        ("S -> '-LRB-'", "-LRB- => (S -LRB-)"),
        ("<a b> ::= <c d>\n<c d> ::= 'x'", "x => (<a b> (<c d> x))"),
        ("S -> (D) A* N\nD -> d\nA -> a\nN -> n", "a a n => (S (A a) (A a) (N n))"),
        ("X -> X X [0.3] | 'a' [0.7]", f"a a a a => {right_branching(4)}"),
        ("S -> A [0.3] | B [0.4] | A [0.3]\nA -> 'a' [1]\nB -> 'a' [1]", "a => (S (A a))"),
    ],
)
def test_passing(text, line):
    assert outcome(text, line)[1:3] == ("passed", "")


@pytest.mark.parametrize(
    ("text", "line", "reason"),
    [
        (CATALAN, "*a a a", "should not parse, but has 2 parses"),
        (CATALAN, "3 : a a a", "Expected 3 parses, but found 2."),
        (CATALAN, "a b", 'no word "b"'),
        (CATALAN, "a a => (X a a)", "no rule X -> 'a' 'a'"),
        (CATALAN, "a a => (X a)", 'no more words where the sentence has "a"'),
        ("S -> X\n" + CATALAN, "a => (X a)", "the start symbol is S"),
        ("S -> A [0.2] | 'a' [0.8]\nA -> 'a' [1]", "a => (S (A a))", "4 times as likely"),
        ("S -> A [0] | 'a' [1]\nA -> 'a' [1]", "a => (S (A a))", "its probability is 0"),
        ("S -> S 'a'", "a", "no sentence"),
    ],
)
def test_failing_and_updating(text, line, reason):
    failed = outcome(text, line)
    assert failed.status == "failed"
    assert reason in failed.message
    assert pickle.loads(pickle.dumps(failed))[:6] == failed[:6]
    assert outcome(text, updated(failed)).passed


@pytest.mark.parametrize("weighted", [False, True])
def test_a_tree_passes_just_if_it_is_a_parse_and_none_is_likelier(weighted):
    seen = set()
    for seed in range(150):
        grammar = random_grammar(seed, weighted=weighted, phrases=True)
        whole = Parser(grammar)
        fewer = Parser(type(grammar)(grammar.rules[:-1] or grammar.rules, grammar.start))
        for words in some_sentences(grammar, seed):
            for parser in (whole, fewer):
                parse = parser.parse(words)
                if parse.count > 30:
                    continue
                parses = list(parse.trees())
                right = {
                    str(tree)
                    for tree, score in parses
                    if not weighted or score == pytest.approx(parses[0].log_probability)
                }
                for tree, _ in islice(whole.parse(words).trees(), 4):
                    test = SentenceTest(" ".join(words), True, tree=read_tree(str(tree)))
                    result = run_test(parser, test, explain=False)
                    assert result.passed == (str(tree) in right), (seed, str(tree))
                    used = {n.rule for t, _ in parses for n in t.walk() if isinstance(n, Tree)}
                    assert {parser.grammar.rules[index] for index in result.rules} == used
                    seen.add(result.passed)
    assert seen == {True, False}


def test_one_tree_among_more_than_could_be_listed():
    result = outcome(CATALAN, f"{'a ' * 40} => {right_branching(40)}")
    assert result.passed
    assert result.count == 680425371729975800390


@pytest.mark.parametrize("words", [4, 12])
def test_an_updated_tree_keeps_its_reading(words):
    left = "(X " * (words - 1) + "(X a)" + " (X a))" * (words - 1)
    for tree in (left, right_branching(words)):
        wrong = outcome(CATALAN, f"{'a ' * words} => {tree.replace('(X a)', '(Y a)')}")
        assert str(updated(wrong).tree) == tree


@pytest.mark.parametrize("ambiguity", [False, True])
@pytest.mark.parametrize(
    ("sentence", "unused"),
    [
        ("d a a n", ["S -> D N", "S -> N+ (D)", "S -> D A* N D"]),
        ("d n", ["S -> N+ (D)", "S -> D A* N D", "A -> 'a'", "A -> 'a'"]),
        ("n n", ["S -> D A* N", "S -> D N", "S -> D A* N D", "D -> 'd'", "A -> 'a'", "A -> 'a'"]),
    ],
)
def test_coverage_is_of_alternatives_as_written(sentence, unused, ambiguity):
    text = "T -> S X\nS -> D A* N | D N | N+ (D) | D A* N D\nD -> 'd'\nA -> 'a' | 'a'\nN -> 'n'\n"
    grammar = read_grammar(f"{text}X -> {'X X | ' * ambiguity}'x'")
    report = run_tests(grammar, [sentence + " x" * (6 if ambiguity else 1), "*d a n d x"])
    missed = [index for index, hits in enumerate(report.coverage.hits) if not hits]
    assert [spell_alternative(grammar, index) for index in missed] == unused
    assert (report.sentence_coverage, report.overgeneration) == ((1, 1), (1, 1))


def test_a_hopeless_sentence_loses_nothing_else():
    parser = Parser(read_grammar(CATALAN), Limits(words=2000))
    report = run_tests(parser, ["a " * 2001, "*" + "a " * 2000, "a => X", "a a"], time_limit=0.1)
    assert [o.status for o in report.outcomes] == ["undecided", "undecided", "malformed", "passed"]
    assert updated(report.outcomes[1]) is None


def test_cancelling():
    def cancel(*_):
        raise Cancelled

    with pytest.raises(Cancelled):
        run_test(Parser(read_grammar(CATALAN)), SentenceTest("a"), progress=cancel)


@pytest.mark.parametrize(("name", "tests"), [("atis", 98), ("commandtalk", 162)])
def test_published_suites(data, name, tests):
    grammar = load_grammar(data / "large" / f"{name}.cfg")
    report = run_tests(grammar, load_tests(grammar))
    assert (report.passed, report.failed) == (tests, 0)


def test_the_pieces_of_a_rule_that_trees_hide_are_covered():
    text = "# syntagma: annotated\nS -> N^S S<N>\nS<N> -> 'hunt' N^S\nN^S -> 'owls' | 'mice'\n"
    assert run_tests(read_grammar(text), ["owls hunt owls"]).coverage.hits == (1, 1, 1, 0)
