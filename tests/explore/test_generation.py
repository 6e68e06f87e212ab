import math
from collections import Counter
from itertools import islice, product
from random import Random

import pytest

from grammar_core import Cancelled, LimitExceeded, Parser, SyntagmaError, load_grammar, read_grammar
from grammar_core.explore.generation import (
    NoSentence,
    complete_sentence,
    random_sentences,
    sampling,
    shortest_sentences,
)
from tests.engine.oracle import WORDS, Oracle, begins_a_sentence, random_grammar
from tests.textbook import DOG_CAT, FISH

DOUBLING = "".join(f"A{n} -> A{n + 1} A{n + 1}\n" for n in range(40)) + "A40 -> 'a'\n"


def first(text, count, **options):
    sentences = shortest_sentences(read_grammar(text), **options)
    return [" ".join(words) for words in islice(sentences, count)]


def sampled(text, count, **options):
    sentences = random_sentences(read_grammar(text), **{"seed": 1} | options)
    return [" ".join(words) for words in islice(sentences, count)]


def strings(longest):
    return [words for n in range(longest + 1) for words in product(sorted(WORDS), repeat=n)]


def brute_force(grammar, longest):
    """The sentences of up to this length, as the least sets that the rules are true of."""
    phrases, size = {}, -1
    while size < (size := sum(map(len, phrases.values()))):
        for lhs, rhs, _, _ in grammar.rules:
            made = {()}
            for symbol in rhs:
                ends = {tuple(symbol.name.split())} if symbol.is_word else phrases.get(symbol, ())
                made = {a + b for a in made for b in ends if len(a + b) <= longest}
            phrases.setdefault(lhs, set()).update(made)
    return sorted(phrases.get(grammar.start, ()), key=lambda words: (len(words), words))


def assert_frequencies(samples, weights):
    counts, whole = Counter(samples), sum(weights.values())
    assert all(weights[each] for each in counts)
    for each, weight in weights.items():
        expected = len(samples) * weight / whole
        assert abs(counts[each] - expected) <= 4.5 * math.sqrt(expected * (1 - weight / whole)) + 2


def test_shortest_first_equals_brute_force():
    compared = 0
    for seed in range(400):
        grammar = random_grammar(seed, weighted=seed % 2, phrases=seed % 3 == 0)
        expected = brute_force(grammar, 5)
        compared += len(expected)
        if expected:
            assert list(shortest_sentences(grammar, max_length=5)) == expected, seed
        else:
            with pytest.raises(NoSentence):
                shortest_sentences(grammar, max_length=5)
    assert compared > 800


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("A -> A 'x' | 'y'", ["y", "y x", "y x x", "y x x x"]),
        ("S -> S | A A\nA -> A | 'b' |", ["", "b", "b b"]),
        ("S -> S S |", [""]),
        ("S -> 'a' | Dead | Undefined\nDead -> Dead 'a'\nLost -> Lost 'a' | 'a'", ["a"]),
        ("S -> 'New York' | 'New' 'York' | 'z'", ["z", "New York"]),
        ("S -> (D) N+\nD -> 'd'\nN -> 'n'", ["n", "d n", "n n", "d n n"]),
        ("S -> 'a' [1.0] | 'b' [0.0]", ["a", "b"]),
    ],
)
def test_the_first_four_or_all(text, expected):
    assert first(text, 4) == expected


def test_work_follows_the_sentences_and_not_the_parses_or_the_lexicon():
    assert first("X -> X X | X | 'a' |", 80)[-1].count("a") == 79
    lexicon = " | ".join(f"'w{n:03}'" for n in range(1000))
    assert first(f"S -> {'W ' * 8}\nW -> {lexicon}", 2)[1] == "w000 " * 7 + "w001"


def test_dense_unit_cycles_cost_little():
    others = " | ".join(f"A{n}" for n in range(60))
    grammar = read_grammar("".join(f"A{n} -> {others} | 'w{n}' | A0 A1\n" for n in range(60)))
    reports = []
    found = list(islice(shortest_sentences(grammar, progress=lambda: reports.append(1)), 100))
    assert Counter(map(len, set(found))) == {1: 60, 2: 40}
    assert len(reports) < 30


def test_deep_grammars_need_no_recursion():
    ring = "".join(f"A{n} -> A{(n + 1) % 1500}\n" for n in range(1500)) + "A700 -> 'a'"
    assert first(ring, 2) == ["a"]
    assert first("S -> " + "'a' " * 1500, 2) == sampled("S -> " + "'a' " * 1500, 1)


def test_exponentially_long_sentences_are_refused():
    with pytest.raises(LimitExceeded, match="shortest sentence has more than 20,000"):
        sampled(DOUBLING, 1)
    sentences = shortest_sentences(read_grammar(f"S -> 'b' | A0\n{DOUBLING}"))
    assert next(sentences) == ("b",)
    with pytest.raises(LimitExceeded, match="next sentence"):
        next(sentences)


@pytest.mark.parametrize("generate", [first, sampled])
def test_from_any_category_or_why_not(generate):
    assert set(generate(DOG_CAT, 30, start="N")) == {"cat", "dog"}
    with pytest.raises(SyntagmaError, match="Cannot start from Nope"):
        generate(DOG_CAT, 1, start="Nope")
    for text, reason in [
        ("", "has no rules"),
        ("S -> 'a' A\nA -> A 'a'", "A has no way out"),
        ("S -> S 'a' | B 'b'", "No rule defines B"),
        ("S -> 'a' 'a' 'a'", "shortest sentence has length 3"),
    ]:
        with pytest.raises(NoSentence, match=reason):
            generate(text, 1, max_length=2)


@pytest.mark.parametrize("generate", [shortest_sentences, random_sentences])
def test_progress_can_cancel(generate):
    def stop():
        raise Cancelled

    with pytest.raises(Cancelled):
        next(generate(read_grammar(FISH), progress=stop))


@pytest.mark.parametrize("cost", [-1, 10**18], ids=["by length", "by trial"])
def test_frequencies_match_the_probabilities(monkeypatch, cost):
    monkeypatch.setattr(sampling, "table_cost", lambda *_: cost)
    compared = 0
    for seed in range(120):
        grammar = random_grammar(seed, phrases=seed % 3 == 0)
        oracles = {words: Oracle(grammar, words) for words in brute_force(grammar, 3)}
        weights = {words: each.inside().get(each.root, 0) for words, each in oracles.items()}
        if len(weights) > 2 and sum(weights.values()) > 0.05:
            samples = list(islice(random_sentences(grammar, seed=seed, max_length=3), 1000))
            assert_frequencies(samples, weights)
            compared += 1
    assert compared > 10


@pytest.mark.parametrize(
    ("text", "shares"),
    [
        # A derivation ends with probability 1/9.
        ("S -> S S [0.9] | 'a' [0.1]", {"a": 0.9, "a a": 0.081, "other": 0.019}),
        # Critical: 0.982 of the derivations end within 1,000 words.
        ("S -> S S [0.5] | 'a' [0.5]", {"a": 0.5, "a a": 0.125, "other": 0.357}),
        ("S -> A [0.5] | 'b' [0.5]\nA -> A [0.999999999] | 'a' [1e-9]", {"a": 1, "b": 1}),
        ("S -> E 'a' [0.5] | 'b' [0.5]\nE -> E E [0.5] | [0.5]", {"a": 1, "b": 1}),
        ("S -> S 'x' S [1.0] | 'a' [3e-400] | 'b' [1e-400]", {"a": 3, "b": 1}),
        ("S -> 'a' [3] | 'b' [1] | 'c' [0]", {"a": 3, "b": 1}),
        ("S -> 'a' | 'a' | 'b' | Undefined", {"a": 1, "b": 1}),
    ],
)
def test_samples_end_and_are_conditioned_on_ending(text, shares):
    samples = sampled(text, 1000, max_length=50 if "e-400" in text else None)
    assert_frequencies([each if each in shares else "other" for each in samples], shares)


def test_the_seed_decides_the_samples():
    assert sampled(FISH, 20) == sampled(FISH, 30)[:20] != sampled(FISH, 20, seed=2)


def test_nothing_is_sampled_at_probability_zero():
    with pytest.raises(NoSentence, match="probability 0"):
        sampled("S -> S S [1.0] | 'a' [0.0]", 1)


@pytest.mark.parametrize("name", ["large/atis.cfg", "gum/gum.pcfg"])
@pytest.mark.filterwarnings("ignore::UnicodeWarning")
def test_sentences_of_real_grammars_parse(data, name):
    grammar = load_grammar(data / name)
    parser = Parser(grammar)
    shortest = list(islice(shortest_sentences(grammar), 2000))
    assert len(set(shortest)) == 2000
    samples = islice(random_sentences(grammar, seed=0, max_length=15), 20)
    assert all(parser.parse(words).accepted for words in [*shortest[::100], *samples])


def test_next_words_are_those_that_begin_a_sentence():
    offered = 0
    for seed in range(60):
        grammar = random_grammar(seed, weighted=seed % 2, phrases=seed % 3 == 0)
        parser = Parser(grammar)
        for words in Random(seed).sample(strings(2), 4):
            completion = complete_sentence(parser, " ".join(words) + " ")
            expected = {word for word in WORDS if begins_a_sentence(grammar, [*words, word])}
            assert set(completion.words) == expected, seed
            assert completion.can_end == (words in brute_force(grammar, 2))
            offered += len(expected)
    assert offered > 30


def test_completion_finishes_a_word_and_then_goes_on():
    parser = Parser(
        read_grammar("S -> 'the' N [1]\nN -> 'cat' [0.2] | 'cow' [0.5] | 'dog days' [0.3]")
    )
    begun, words, _ = complete_sentence(parser, "The C")
    assert (begun, list(words)) == ("C", ["cow", "cat"])
    assert math.exp(words["cow"]) == pytest.approx(0.5)
    assert list(complete_sentence(parser, "the").words) == ["cow", "dog", "cat"]
    assert list(complete_sentence(parser, "the dog").words) == ["days"]
    assert complete_sentence(parser, "the cat") == ("", {}, True)
    assert complete_sentence(parser, "the x") == ("", {}, False)
