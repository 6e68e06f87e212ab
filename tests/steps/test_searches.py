"""Top-down, bottom-up and shift-reduce search, against the textbook and the engine."""

import pytest

from grammar_core import load_grammar, read_grammar, trace
from grammar_core.engine import Parser
from grammar_core.render.trace_json import step_writer
from tests.engine.oracle import random_grammar, some_sentences

SEARCHES = ["top-down", "bottom-up", "shift-reduce"]


def written(run):
    return list(map(step_writer(run), run))


def test_the_seventeen_states(data):
    run = trace(load_grammar(data / "textbook/old-man.cfg"), "The old man cried", "top-down")
    assert " ".join(f"({' '.join(s['symbols'])},{s['position']})" for s in written(run)) == (
        "(S,0) (NP VP,0) (art n VP,0) (n VP,1) (VP,2) (v,2) (,3) (v NP,2) (NP,3) (art n,3) "
        "(art adj n,3) (art adj n VP,0) (adj n VP,1) (n VP,2) (VP,3) (v,3) (,4)"
    )


@pytest.mark.parametrize("search", SEARCHES[1:])
def test_eight_rule_applications(data, search):
    run = trace(load_grammar(data / "textbook/beavis.cfg"), "Beavis ate the cat.", search)
    assert sum(step.rule is not None for step in run) == 8


@pytest.mark.parametrize("search", SEARCHES)
def test_each_parse_is_found_once(search):
    for seed in range(60):
        grammar = random_grammar(seed, weighted=False, phrases=seed % 2)
        parser = Parser(grammar)
        for words in some_sentences(grammar, seed, longest=4, count=2):
            run = trace(parser, words, search, all_parses=True, limit=150)
            trees = [step["tree"] for step in written(run) if step["success"]]
            parse = parser.parse(words)
            assert run.accepted in (None, parse.accepted)
            assert len(set(trees)) == len(trees)
            if run.ending.reason == "exhausted":
                assert len(trees) == parse.count, (seed, words)


@pytest.mark.parametrize("search", SEARCHES)
def test_shorthand_and_phrases(search):
    grammar = read_grammar("S -> Adj* N\nAdj -> 'old'\nN -> 'New York'")
    steps = written(trace(grammar, "old old New York", search))
    assert steps[-1]["tree"] == "(S (Adj old) (Adj old) (N New York))"
    assert "⟨" not in str(steps)


@pytest.mark.parametrize(
    ("search", "text", "rule"),
    [
        ("top-down", "S -> E S 'a' | 'a'\nE -> ", "S -> E S 'a'"),
        ("bottom-up", "S -> E 'a'\nE -> ", "E ->"),
        ("shift-reduce", "S -> A 'b'\nA -> B | 'a'\nB -> A", "A -> B"),
    ],
)
def test_a_loop_names_its_rule(search, text, rule):
    ending = trace(read_grammar(text), "a", search).finish()
    assert (ending.reason, str(ending.rule)) == ("loop", rule)


def test_a_choice_is_tried_first():
    grammar = read_grammar("E -> E '+' E | 'n'")
    left, right = (
        written(trace(grammar, "n + n + n", "shift-reduce", choices=[choice])) for choice in (0, 1)
    )
    assert [s["conflict"]["kind"] for s in left if s["conflict"]] == ["shift/reduce"]
    assert left[-1]["tree"] == "(E (E (E n) + (E n)) + (E n))"
    assert right[-1]["tree"] == "(E (E n) + (E (E n) + (E n)))"


@pytest.mark.parametrize("search", SEARCHES)
@pytest.mark.parametrize(
    ("sentence", "accepted"),
    [("owls hunt voles", True), ("owls hunt (", True), ("owls voles", False)],
)
def test_a_word_is_read_as_its_class_or_its_treebank_spelling(search, sentence, accepted):
    grammar = read_grammar(
        "# syntagma: unknown-words\nS -> N 'hunt' N | N 'hunt' '-LRB-'\nN -> 'owls' | '<unk>'\n"
    )
    run = trace(grammar, sentence, search, all_parses=True)
    assert run.accepted is Parser(grammar).parse(sentence).accepted is accepted
    assert not any("no rule has the word" in step.message for step in run)
