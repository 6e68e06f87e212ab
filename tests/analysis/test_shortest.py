"""Shortest phrases and first words, against a brute force."""

import random

from grammar_core.analysis.first_words import first_words
from grammar_core.analysis.shortest import Shortest
from grammar_core.model import Grammar, Rule, Symbol
from grammar_core.notation import read_grammar

CATEGORIES = [Symbol(name) for name in "ABCD"]
WORDS = [Symbol(name, True) for name in "ab"]
KEPT = 5


def beginnings(rules):
    """Each phrase of each symbol, cut off after KEPT words."""
    found = {s: {s.name} if s.is_word else set() for s in CATEGORIES + WORDS}
    size = -1
    while size < (size := sum(map(len, found.values()))):
        for rule in rules:
            texts = {""}
            for symbol in rule.rhs:
                texts = {(a + b)[:KEPT] for a in texts for b in found[symbol]}
            found[rule.lhs] |= texts
    return found


def test_random_grammars():
    chance = random.Random(5)
    for _ in range(300):
        sides = (chance.choices(CATEGORIES + WORDS, k=chance.randrange(4)) for _ in range(7))
        rules = tuple(Rule(chance.choice(CATEGORIES), tuple(side)) for side in sides)
        grammar = Grammar(rules, CATEGORIES[0])
        shortest, expected = Shortest(grammar), beginnings(rules)
        for category in CATEGORIES:
            texts = expected[category] - {""}
            assert (shortest.lengths.get(category) == 0) == ("" in expected[category])
            first = first_words(grammar, category, shortest.lengths)
            assert {word.name for word in first} == {text[0] for text in texts}
            phrase = shortest.phrase(category, KEPT)
            assert bool(phrase) == bool(texts)
            if phrase:
                assert "".join(phrase.words) in texts
                assert min(phrase.length, KEPT) == min(map(len, texts))


def test_an_exponential_empty_tree_is_not_walked():
    doubling = "".join(f"E{n} -> E{n + 1} E{n + 1}\n" for n in range(200))
    shortest = Shortest(read_grammar(f"S -> E0 'New York'\n{doubling}E200 ->"))
    assert shortest.phrase(Symbol("S"), 9) == (["New", "York"], 2)
    assert shortest.phrase(Symbol("E0"), 9) is None
