"""Checking with what earlier versions left gives what a first check gives."""

import os
import random
from collections import Counter

from grammar_core.analysis.facts import Facts
from grammar_core.checks import CHECKS, Checker, check, duplicate_rule
from grammar_core.notation import LineCache, read_grammar
from tests.edits import Author

ROUNDS = int(os.environ.get("SYNTAGMA_TEST_ROUNDS", "1"))


def test_any_edits_give_the_diagnostics_of_a_fresh_check():
    seen = set()
    for seed in range(60 * ROUNDS):
        chance = random.Random(seed)
        author, cache, checker = Author(chance), LineCache(), Checker()
        facts = None
        texts = [author.text(), author.text() if seed % 4 == 0 else None]
        for _ in range(20):
            for _ in range(chance.choice([1, 1, 1, 3])):
                which = chance.randrange(2) if texts[1] is not None else 0
                start, end, new = author.edit(texts[which])
                texts[which] = texts[which][:start] + new + texts[which][end:]
            lexicons = [("words", texts[1])] if texts[1] is not None else []
            grammar = read_grammar(texts[0], lexicons=lexicons, cache=cache)
            fresh = read_grammar(texts[0], lexicons=lexicons)
            assert [rule[:3] for rule in grammar.rules] == [rule[:3] for rule in fresh.rules]
            assert [p.symbols for p in grammar.pages.values()] == [
                p.symbols for p in fresh.pages.values()
            ]
            facts = Facts(grammar, previous=facts)
            assert list(facts.categories_used.items()) == list(Facts(fresh).categories_used.items())
            expected = check(fresh)
            seen.update(each.code for each in expected)
            if chance.random() < 0.5:
                assert checker.check(grammar).diagnostics == expected, (seed, texts)
            listed, unlisted = checker.check(grammar, enough=2)
            assert Counter(d.code for d in listed) + Counter(unlisted) == Counter(
                d.code for d in expected
            ), (seed, texts)
            assert first_two(listed) == first_two(expected), (seed, texts)
    about_the_text = {"unsupported-notation", "limit-exceeded", "invalid-directive"}
    assert seen >= {module.CODE for module in CHECKS} - about_the_text


def first_two(diagnostics):
    late = [each for each in diagnostics if each.code == "not-cnf"][2:]
    return [each for each in diagnostics if each not in late]


def test_more_digits_allow_for_less_rounding():
    cache, checker = LineCache(), Checker()
    for number, codes in ("0.5", []), ("0.500", ["probability-sum"]), ("0.5", []):
        grammar = read_grammar(f"S -> 'a' [{number}]\nS -> 'b' [0.495]", cache=cache)
        assert [each.code for each in checker.check(grammar).diagnostics] == codes


def test_only_the_edited_category_is_looked_at_again(monkeypatch):
    looked_at = []
    monkeypatch.setattr(
        duplicate_rule, "_copies", lambda rules: looked_at.append(rules[0].lhs.name)
    )
    cache, checker = LineCache(), Checker()
    for middle in "A -> 'a'", "A -> 'c'", "A -> 'c'\n\nA -> 'd'":
        checker.check(read_grammar(f"S -> A B\n{middle}\nB -> 'b'", cache=cache))
    assert looked_at == ["S", "A", "B", "A", "A"]
