"""Runs, derivations and the comparison."""

from itertools import islice, pairwise

import pytest

from grammar_core.engine import Parser
from grammar_core.model import Cancelled, Symbol, Tree
from grammar_core.notation import read_grammar
from grammar_core.render.trace_text import trace_lines
from grammar_core.steps.comparison import compare_algorithms
from grammar_core.steps.derivation import derivation
from grammar_core.steps.trace import trace
from tests.engine.oracle import random_grammar, some_sentences
from tests.textbook import DOG_CAT, FISH

DOG = Parser(read_grammar(DOG_CAT))
SENTENCE = "the dog chases a cat"


def test_steps_are_made_as_they_are_read_and_can_be_read_again():
    run = trace(DOG, SENTENCE, "earley")
    first = list(islice(run, 3))
    assert (run.made, run.ending) == (first, None)
    assert list(run)[:3] == first
    assert run.ending.reason == "exhausted"


def test_a_run_that_is_cut_short_gives_no_verdict():
    length = len(list(trace(DOG, "the dog chases a", "earley")))
    whole, cut = (trace(DOG, "the dog chases a", "earley", limit=n) for n in (length, length - 1))
    assert (whole.accepted, whole.ending.reason) == (False, "exhausted")
    assert (cut.accepted, cut.ending.reason, len(cut.made)) == (None, "limit", length - 1)


def test_a_search_stops_at_its_first_parse_unless_asked_for_all():
    grammar = read_grammar("S -> A | B\nA -> 'a' 'b'\nB -> 'a' 'b'")
    one, every = (trace(grammar, "a b", "top-down", all_parses=flag) for flag in (False, True))
    assert (one.finish().reason, one.successes) == ("found", [len(one.made) - 1])
    assert (every.finish().reason, len(every.successes)) == ("exhausted", 2)


@pytest.mark.parametrize("algorithm", ["top-down", "cky", "leftmost"])
def test_an_interrupted_run_goes_on_where_it_was(algorithm):
    expected = [step.message for step in trace(DOG, SENTENCE, algorithm)]
    for moment in range(1, 12):
        calls = []

        def progress(calls=calls, moment=moment):
            calls.append(None)
            if len(calls) == moment:
                raise Cancelled

        run = trace(DOG, SENTENCE, algorithm, progress=progress)
        with pytest.raises(Cancelled):
            run.finish()
        assert [step.message for step in run] == expected


@pytest.mark.parametrize("order", ["leftmost", "rightmost"])
def test_each_form_rewrites_the_outermost_category_of_the_one_before(order):
    trees = [
        parse.best.tree
        for seed, grammar in enumerate(map(random_grammar, range(40)))
        for words in some_sentences(grammar, seed, count=2)
        if (parse := Parser(grammar).parse(words)).accepted
    ]
    assert len(trees) > 30
    for tree in trees:
        steps = list(derivation(tree, order))
        for before, step in pairwise(steps):
            old, form = before.state.symbols, step.state
            places = [at for at, symbol in enumerate(old) if not symbol.is_word]
            at = places[0 if order == "leftmost" else -1]
            assert (old[at], form.position, form.length) == (step.rule.lhs, at, len(step.rule.rhs))
            assert form.symbols == (*old[:at], *step.rule.rhs, *old[at + 1 :])
        assert steps[-1].state.symbols == tuple(Symbol(word, True) for word in tree.leaves())
        assert [step for step in steps if step.success] == steps[-1:]


def test_a_deep_tree_without_rules_has_a_derivation():
    tree = Tree("S", ())
    for _ in range(5000):
        tree = Tree("S", (tree, "a"))
    *_, last = derivation(tree, "rightmost")
    assert (str(last.rule), len(last.state.symbols)) == ("S ->", 5000)


def test_the_comparison_counts_the_steps_of_each_run():
    parser, sentence = Parser(read_grammar(FISH)), "people fish tanks"
    efforts = {effort.algorithm: effort for effort in compare_algorithms(parser, sentence)}
    assert list(efforts) == ["top-down", "bottom-up", "shift-reduce", "chart", "earley", "cky"]
    assert str(efforts["top-down"].ending.rule) == "NP -> NP NP"
    assert efforts["shift-reduce"].first_success == len([*trace(parser, sentence, "shift-reduce")])
    assert efforts["earley"].steps == len([*trace(parser, sentence, "earley")])


def test_control_characters_do_not_reach_the_terminal():
    for algorithm in ("top-down", "shift-reduce", "earley", "cky", "leftmost"):
        run = trace(read_grammar("S -> 'a\x1b[31m' 'b'"), "a\x1b[31m b", algorithm)
        assert "\x1b" not in "".join(trace_lines(run))


@pytest.mark.parametrize("algorithm", ["top-down", "chart", "earley", "cky"])
def test_a_repetition_that_begins_its_rule_is_spelled_out(algorithm):
    grammar = read_grammar("S -> {A|B}* 'b'\nA -> 'a'\nB -> 'c'")
    text = " ".join(step.message for step in trace(grammar, "a c b", algorithm))
    assert "{A | B}* 'b'" in text
    assert "⟨" not in text
