"""Every transformation against the engine, on grammars with empty rules and cycles."""

import math
import random
from dataclasses import replace
from decimal import Decimal
from functools import cache, lru_cache
from itertools import pairwise, product

import nltk
import pytest

from grammar_core import Parser, SyntagmaError, check, read_grammar, write_grammar
from grammar_core.transform import (
    TRANSFORMATIONS,
    cnf_stages,
    remove_left_recursion,
    rule_to_cnf,
    transform_grammar,
)
from tests.engine.oracle import ROUNDS, random_grammar

SENTENCES = [words for length in range(5) for words in product("ab", repeat=length)]
SENTENCES += [tuple("c"), tuple("ac"), tuple("cb"), tuple("ccc"), tuple("abcab")]


@cache
def grammars(kind, count=25):
    """A "tight" one sums to 1 and loses nothing; a "leaky" one sums to less; a "plain" is a CFG."""
    found, seed = [], 0
    while len(found) < count * ROUNDS:
        seed += 1
        grammar = random_grammar(seed, weighted=kind != "plain")
        if kind == "tight":
            rng, rules = random.Random(seed), []
            for own in grammar.alternatives.values():
                cuts = [0, *sorted(rng.choices(range(11), k=len(own) - 1)), 10]
                shares = [Decimal(b - a) / 10 for a, b in pairwise(cuts)]
                rules += [r._replace(probability=p) for r, p in zip(own, shares, strict=True)]
            grammar = replace(grammar, rules=tuple(rules))
        grammar = read_grammar(write_grammar(grammar, "nltk").text) if kind != "leaky" else grammar
        parse = Parser(grammar).parse(())
        if parse.failure and not parse.failure.expected:
            continue
        if kind == "tight" and abs(parse._prefix_weights[0]) > 1e-12:
            continue
        found.append(grammar)
    return found


@lru_cache(maxsize=100)
def behaviour(grammar):
    parses = list(map(Parser(grammar).parse, SENTENCES))
    logs = [parse.log_probability for parse in parses]
    return [parse.accepted for parse in parses], [0 if p is None else math.exp(p) for p in logs]


def assert_same(before, after):
    (language, probabilities), (new_language, new_probabilities) = map(behaviour, (before, after))
    text = "\n".join(f"{rule} [{rule.probability}]" for rule in before.rules)
    assert new_language == language, text
    assert new_probabilities == pytest.approx(probabilities, rel=1e-9, abs=0), text


def codes(grammar, severities=("error", "warning")):
    return {d.code for d in check(grammar) if d.severity in severities}


def has_form(grammar, to):
    used = {symbol for rule in grammar.rules for symbol in rule.rhs}
    found = {d.code for d in check(grammar)}
    return {
        "cnf": "not-cnf" not in found,
        "no-left-recursion": "left-recursion" not in found,
        "no-empty": all(r.rhs or (r.lhs == grammar.start not in used) for r in grammar.rules),
        "no-unit": all(len(r.rhs) != 1 or r.rhs[0].is_word for r in grammar.rules),
        "pruned": not found & {"unreachable", "unproductive", "undefined-symbol"},
        "normalized": "probability-sum" not in found and grammar.is_probabilistic,
    }[to]


@pytest.mark.parametrize("to", TRANSFORMATIONS)
@pytest.mark.parametrize("kind", ["tight", "plain"])
def test_the_text_written_keeps_everything_and_adds_no_warning(kind, to):
    for grammar in grammars(kind):
        text = write_grammar(transform_grammar(grammar, to).grammar, grammar.style, exact=True).text
        result = read_grammar(text)
        assert has_form(result, to), text
        (nltk.PCFG if result.is_probabilistic else nltk.CFG).fromstring(text)
        if kind == "plain" and to == "normalized":
            assert behaviour(result)[0] == behaviour(grammar)[0]
        else:
            assert_same(grammar, result)
            assert codes(result) <= codes(grammar), text


@pytest.mark.parametrize("to", [to for to in TRANSFORMATIONS if to != "normalized"])
def test_a_grammar_that_loses_probability_keeps_its_sentences_and_says_so(to):
    for grammar in grammars("leaky"):
        result, notes = transform_grammar(grammar, to)
        result = read_grammar(write_grammar(result, "nltk", exact=True).text)
        assert has_form(result, to)
        assert_same(grammar, result)
        assert any("is missing" in note for note in notes)
        assert "probability-range" not in codes(result)


def test_each_stage_of_cnf_is_equivalent():
    for grammar in grammars("tight", 10):
        stages = cnf_stages(grammar)
        for stage in stages:
            assert_same(grammar, stage.grammar)
        assert stages[-1].grammar.rules == transform_grammar(grammar, "cnf").grammar.rules


@pytest.mark.parametrize("kind", ["tight", "leaky", "plain"])
def test_local_rewrites(kind):
    for grammar in grammars(kind, 20):
        for rule in grammar.rules:
            if len(rule.rhs) > 2 or (len(rule.rhs) < 2 and rule.lhs != grammar.start):
                result = rule_to_cnf(grammar, rule).grammar
                assert_same(grammar, result)
                if len(rule.rhs) != 1:
                    assert rule[:2] not in [other[:2] for other in result.rules]
        recursive = {d.symbol for d in check(grammar) if d.code == "left-recursion"}
        for symbol in (s for s in grammar.alternatives if s.name in recursive):
            try:
                result = remove_left_recursion(grammar, symbol).grammar
            except SyntagmaError as error:
                assert "derives nothing" in str(error)
                continue
            assert_same(grammar, result)
            assert {d.symbol for d in check(result) if d.code == "left-recursion"} < recursive
