"""Diagnoses of random grammars, against trying everything."""

import random
from dataclasses import replace
from functools import cache
from itertools import pairwise, product

import pytest

from grammar_core.engine import Parser
from grammar_core.explore.diagnosis import diagnose
from grammar_core.model import Rule, Symbol
from tests.engine.oracle import ROUNDS, WORDS, Oracle, begins_a_sentence, random_grammar


def rejected(vocabulary, grammars=60):
    for seed in range(grammars * ROUNDS):
        grammar = random_grammar(seed, weighted=seed % 2 == 0, phrases=seed % 3 == 0)
        parser, chance = Parser(grammar), random.Random(seed)
        for _ in range(3):
            parse = parser.parse(chance.choices(vocabulary, k=chance.randrange(5)))
            if not parse.accepted:
                yield parser, diagnose(parse, time_limit=60)


def derives(grammar, words):
    oracle = Oracle(grammar, words)
    return oracle.root in oracle.ways


def neighbours(words):
    for at in range(len(words) + 1):
        yield words[:at] + words[at + 1 :]
        for word in WORDS:
            yield (*words[:at], word, *words[at:])
            yield (*words[:at], word, *words[at + 1 :])


def test_repairs_parse_and_no_smaller_edit_does():
    sizes = set()
    for parser, diagnosis in rejected([*WORDS, *WORDS, "aa", "x"]):
        accepts = cache(lambda words, parser=parser: parser.parse(words).accepted)
        repairs = diagnosis.repairs.found
        assert diagnosis.repairs.limit is None
        assert bool(repairs) == begins_a_sentence(parser.grammar, ()) != diagnosis.is_language_empty
        assert diagnosis.summary
        if not repairs or len(repairs[0].edits) > 4:
            continue
        (size,) = {len(repair.edits) for repair in repairs}
        sizes.add(size)
        nearer = {diagnosis.words}
        for _ in range(size - 1):
            nearer |= {each for words in nearer for each in neighbours(words)}
        assert not any(map(accepts, nearer))
        for repair in repairs:
            assert derives(parser.grammar, repair.words)
            assert any(repair.words in neighbours(words) for words in nearer)
    assert sizes == {1, 2, 3, 4}


def test_offered_categories_are_exactly_those_that_work():
    several = 0
    for parser, diagnosis in rejected(["a", "x", "x", "y"], 150):
        grammar, unknown = parser.grammar, diagnosis.failure.unknown_words
        used = {s for rule in grammar.rules for s in rule.rhs if not s.is_word}
        lexical = {r.lhs for r in grammar.rules if len(r.rhs) == 1 and r.rhs[0].is_word}
        lexical |= used - grammar.alternatives.keys()
        working = set()
        for choice in product(lexical, repeat=len(unknown)) if unknown else ():
            pairs = list(zip(unknown, choice, strict=True))
            rules = [Rule(category, (Symbol(word, True),)) for word, category in pairs]
            extended = replace(grammar, rules=(*grammar.rules, *rules))
            if Parser(extended).parse(diagnosis.words).accepted:
                working.add(tuple((word, category.name) for word, category in pairs))
        assert {addition.entries for addition in diagnosis.additions.found} <= working
        offered = {(word, category) for word in unknown for category in diagnosis.categories(word)}
        assert offered == set().union(*working)
        several += len(unknown) > 1 and bool(working)
    assert several > 5


def test_covers_are_the_fewest_constituents():
    for parser, diagnosis in rejected([*WORDS, "a", "x"]):
        words, cover = diagnosis.words, diagnosis.cover.found
        ways = Oracle(parser.grammar, words).ways
        spans = {(i, j) for _, i, j in ways if i < j} | set(pairwise(range(len(words) + 1)))
        fewest = [0]
        for end in range(1, len(words) + 1):
            fewest.append(1 + min(fewest[i] for i, j in spans if j == end))
        assert len(cover) == fewest[-1]
        assert [0, *(p.end for p in cover)] == [*(p.start for p in cover), len(words)]
        for start, end, tree, categories in cover:
            assert set(categories) == {s.name for s, i, j in ways if (i, j) == (start, end)}
            if tree:
                assert (tree.label, tree.start, tree.end) == (categories[0], start, end)
                assert " ".join(tree.leaves()) == " ".join(words[start:end])


@pytest.mark.parametrize("vocabulary", [WORDS, ["a", "x"]])
def test_what_is_expected_can_come_next(vocabulary):
    for parser, diagnosis in rejected(vocabulary, 30):
        prefix = diagnosis.words[: diagnosis.failure.position]
        assert bool(diagnosis.expectations.found) == bool(diagnosis.failure.expected)
        for symbol, example, rules in diagnosis.expectations.found:
            assert all(item.rule.rhs[item.dot] == symbol for item in rules)
            if not (symbol.is_word and " " in symbol.name):
                assert begins_a_sentence(parser.grammar, (*prefix, example.split()[0]))
