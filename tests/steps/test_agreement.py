"""Every algorithm that ends agrees with the engine, on grammars with empty rules and cycles."""

import json
from collections import Counter

import pytest

from grammar_core.engine import Parser
from grammar_core.notation import read_grammar
from grammar_core.render.trace_json import setup_json, step_writer
from grammar_core.render.trace_text import trace_lines
from grammar_core.steps.methods import ALGORITHMS
from grammar_core.steps.trace import trace
from tests.engine.oracle import ROUNDS, random_grammar, some_sentences

RUNS = [(algorithm, False) for algorithm in ALGORITHMS] + [("cky", True)]
AWKWARD = {
    "S -> Det? Adj* N+ {P | S}\nDet -> 'a'\nAdj -> 'b'\nN -> 'c'\nP -> 'd'": ["a b b c d", "c c d"],
    "S -> 'a' Nuon | 'a' 'b'": ["a b", "a", "a zebra", ""],
    "S -> A [0.5] | A [0.5]\nA -> 'a' [0] | 'b' [1]": ["a", "b", "a b"],
    "S -> to 'go'\nto -> 'to' | 'in order to'": ["to go", "in order to go", "in order go"],
    "S -> 'a' S |": ["", "a a", "b"],
}


@pytest.fixture(scope="module")
def parses():
    found = []
    for seed in range(80 * ROUNDS):
        grammar = random_grammar(seed, weighted=seed % 2 == 0, phrases=seed % 4 == 3)
        found += map(Parser(grammar).parse, some_sentences(grammar, seed, longest=4, count=2))
    return found


@pytest.mark.parametrize(("algorithm", "cnf"), RUNS)
def test_an_algorithm_that_ends_agrees_with_the_engine(parses, algorithm, cnf):
    verdicts = Counter()
    is_chart = algorithm in ("chart", "earley", "cky")
    for parse in parses:
        limit = 10_000 if is_chart else 150
        run = trace(parse.parser, parse.words, algorithm, limit=limit, all_parses=True, cnf=cnf)
        ending = run.finish()
        case = ([str(rule) for rule in parse.parser.grammar.rules], parse.words, ending)
        assert run.accepted in (parse.accepted, None), case
        assert ending.reason == "exhausted" or not is_chart, case
        if ending.reason == "loop":
            assert ending.rule in parse.parser.grammar.rules, case
        verdicts[run.accepted] += 1
    assert min(verdicts[True], verdicts[False]) >= 10


@pytest.mark.parametrize(("algorithm", "cnf"), [*RUNS, ("leftmost", False), ("rightmost", False)])
def test_every_kind_of_grammar_can_be_stepped_and_written(algorithm, cnf):
    for text, sentences in AWKWARD.items():
        parser = Parser(read_grammar(text))
        for sentence in sentences:
            run = trace(parser, sentence, algorithm, limit=300, cnf=cnf)
            assert run.accepted in (parser.parse(sentence).accepted, None), (text, sentence)
            steps = list(map(step_writer(run), run))
            assert all(step["message"].endswith(".") for step in steps)
            written = json.dumps([setup_json(run), steps], allow_nan=False, ensure_ascii=False)
            assert "\n".join(trace_lines(run)).endswith(run.ending.message), written
