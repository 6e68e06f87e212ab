import math
import sys
from decimal import Decimal

import nltk
import pytest

from grammar_core import (
    Parser,
    SyntagmaError,
    Tree,
    check,
    grammar_from_nltk,
    load_grammar,
    read_grammar,
    to_nltk,
    tree_from_nltk,
)

FISH = """
%start S
NP -> NP NP [0.1] | 'people' [0.6] | 'fish' [0.3]
S -> NP VP [1.0]
VP -> 'fish' [0.25] | 'fish' NP [0.75]
"""


def test_a_pcfg_is_what_nltk_reads_from_the_same_text():
    ours, theirs = to_nltk(read_grammar(FISH)), nltk.PCFG.fromstring(FISH)
    assert isinstance(ours, nltk.PCFG)
    assert (ours.start(), ours.productions()) == (theirs.start(), theirs.productions())


def test_a_pcfg_comes_back_with_its_digits():
    grammar, expected = grammar_from_nltk(nltk.PCFG.fromstring(FISH)), read_grammar(FISH)
    assert grammar.start == expected.start
    assert [(str(r), str(r.probability)) for r in grammar.rules] == [
        (str(r), str(r.probability)) for r in expected.rules
    ]


def test_both_parsers_find_the_same_best_tree():
    grammar = load_grammar("examples/english.pcfg")
    words = "the linguist saw the owl with the telescope".split()  # noqa: SIM905
    theirs = next(nltk.ViterbiParser(to_nltk(grammar)).parse(words))
    tree, log_probability = Parser(grammar_from_nltk(to_nltk(grammar))).parse(words).best
    assert tree_from_nltk(theirs) == tree
    assert to_nltk(tree) == nltk.Tree.convert(theirs)
    assert math.exp(log_probability) == pytest.approx(theirs.prob())


def test_a_grammar_from_nltk_can_be_checked():
    grammar = grammar_from_nltk(nltk.CFG.fromstring("S -> S Nuon | ''\nNoun -> 'owl'"))
    assert grammar.rules[1].rhs == ()
    assert {"undefined-symbol", "unreachable"} <= {fault.code for fault in check(grammar)}


def test_names_that_nltk_cannot_read_are_kept_in_objects():
    grammar = to_nltk(read_grammar("S -> PRP$ | PRP$\nPRP$ -> 'my'"))
    assert type(grammar) is nltk.CFG
    assert [str(p) for p in grammar.productions()] == ["S -> PRP$", "PRP$ -> 'my'"]


def test_identical_rules_add_up():
    grammar = to_nltk(read_grammar("S -> 'a' [0.25] | 'b' [0.5] | 'a' [0.25]"))
    assert [p.prob() for p in grammar.productions()] == [0.5, 0.5]


def test_only_the_sums_that_nltk_refuses_are_normalised_and_only_if_asked():
    grammar = read_grammar("S -> A [0.1] | 'b' [0.3]\nA -> 'a' [0.333] | 'c' [0.666]")
    with pytest.raises(SyntagmaError, match=r"S's probabilities sum to 0\.4.*normalize=True"):
        to_nltk(grammar)
    productions = to_nltk(grammar, normalize=True).productions()
    assert [p.prob() for p in productions] == [0.25, 0.75, 0.333, 0.666]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("S -> 'a'\nS -> 'b' \"c\n", "line 2"),
        ("", "no rules"),
        ("S -> 'a' [0.5] | 'b' [0.5] | 'c'", "S -> 'c' has no probability"),
        ("S -> 'a' [1.0] | 'b' [1e-5000]", "too small"),
        ("S -> 'a' [0]", "sum to 0"),
    ],
)
def test_what_nltk_cannot_hold_is_refused(text, message):
    with pytest.raises(SyntagmaError, match=message):
        to_nltk(read_grammar(text), normalize=True)


def test_a_feature_grammar_is_refused():
    with pytest.raises(SyntagmaError, match="feature grammar"):
        grammar_from_nltk(nltk.grammar.FeatureGrammar.fromstring("S -> NP[NUM=?n]\nNP -> 'a'"))


def test_a_tree_gets_its_positions():
    tree = tree_from_nltk(nltk.Tree.fromstring("(S (A a b) (E ) (C c))"))
    spans = [(n.label, n.start, n.end) for n in tree.walk() if isinstance(n, Tree)]
    assert spans == [("S", 0, 3), ("A", 0, 2), ("E", 2, 2), ("C", 2, 3)]


def test_a_deep_tree_goes_both_ways():
    tree = Tree("X", ("a",))
    for _ in range(20_000):
        tree = Tree("X", ("a", tree))
    back = tree_from_nltk(to_nltk(tree))
    assert back == tree
    assert back.end == 20_001


def test_odd_trees_and_wrong_types_are_refused():
    with pytest.raises(SyntagmaError, match="leaf must be a string"):
        tree_from_nltk(nltk.Tree("NP", [("owl", "NN")]))
    loop = nltk.Tree("S", [])
    loop.append(loop)
    with pytest.raises(SyntagmaError, match="contains itself"):
        tree_from_nltk(loop)
    for convert in (to_nltk, grammar_from_nltk, tree_from_nltk):
        with pytest.raises(TypeError, match="not Decimal"):
            convert(Decimal(1))


def test_without_nltk_the_error_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "nltk", None)
    with pytest.raises(ImportError, match="pip install nltk"):
        to_nltk(Tree("S", ()))
