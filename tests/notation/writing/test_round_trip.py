"""Write-then-read is the identity, on seeded random grammars and on every sample."""

import math
import random
from dataclasses import replace
from decimal import Decimal

import nltk
import pytest

from grammar_core import Grammar, Parser, Rule, Symbol, load_grammar, read_grammar, write_grammar
from grammar_core.notation import NOTATIONS, format_text, notation_named

CATEGORIES = ["S", "NP", "VP", "Det", "ROOT", "n", "adj", "X_1", "名詞", "Größe"]
WORDS = ["owls", "hunt", "the", "Houston", "café", "日本", "a", "I"]
ODD_CATEGORIES = [
    *["PRP$", "PRPS", "-LRB-", ",", ".", ":", "''", "``", "#", "$", "VP'", "P+D", "S/NP", "NP^S"],
    *["Q|<A-B>", "संज्ञा", "a", "owls", "ε", "1", "Adj*", "<x>", "[y]", "A B", "A->B", "%", "@NP"],
    *["Grammar", "Lexicon", "x²", "NP-SBJ", "a:", "=", "\\"],
]
ODD_WORDS = [
    *["it's", '"', "'", "''", 'say "it\'s"', "New York", "#", "|", "||", "|||", "->", "→", "::="],
    *["(", ")", "[", "]", "{", "}", "*", "+", "?", ";", ":", ",", ".", "=", "\\", "a\\b", "%"],
    *["0.5", "1", "1.", "1/2", "10%", "[0.5]", "(0.5)", "-3", "ε", "<eps>", "S", "NP", "<S>", "“"],
    *["n't", "'s", "(a)", "a*", "a:", "#tag", "%start", "//", "किताब", "🦉", " ", "a\tb", "’"],
]


def random_grammar(seed, *, odd, numbers):
    chance = random.Random(seed)
    categories = chance.sample(CATEGORIES, chance.randint(1, 5))
    words = chance.sample(WORDS, chance.randint(1, 4))
    if odd:
        categories += chance.sample(ODD_CATEGORIES, chance.randint(0, 3))
        words += chance.sample(ODD_WORDS, chance.randint(0, 5))
    else:
        words = [word for word in words if word not in categories]
    symbols = [*map(Symbol, categories), *(Symbol(word, True) for word in words)]
    rules = []
    for name in categories:
        cuts = sorted(chance.sample(range(1, 1000), chance.randint(0, 3)))
        for low, high in zip([0, *cuts], [*cuts, 1000], strict=True):
            rhs = tuple(chance.choices(symbols, k=chance.choice([0, 1, 1, 1, 2, 2, 3, 4])))
            rules.append(
                Rule(Symbol(name), rhs, Decimal(high - low).scaleb(-3) if numbers else None)
            )
    if chance.random() < 0.5:
        chance.shuffle(rules)
    return Grammar(tuple(rules), Symbol(chance.choice(categories)))


def bare(symbol, notation):
    return Symbol(symbol.name[1:-1]) if notation.brackets and not symbol.is_word else symbol


def assert_same_numbers(grammar, read, notation):
    for old, new in zip(grammar.rules, read.rules, strict=True):
        if old.probability is None or notation.number == "none":
            assert new.probability is None
        elif notation.weights == "probability":
            assert str(new.probability) == str(old.probability)
        else:
            assert float(new.probability) == pytest.approx(float(old.probability), rel=1e-9)


@pytest.mark.parametrize("name", NOTATIONS)
def test_ordinary_grammars_come_back_as_they_were(name):
    notation = notation_named(name)
    for seed in range(60):
        grammar = random_grammar(seed, odd=False, numbers=seed % 2)
        text, _ = write_grammar(grammar, name)
        read = read_grammar(text)
        assert not read.problems, text
        assert bare(read.start, notation) == grammar.start, text
        assert [
            (bare(rule.lhs, notation), tuple(bare(symbol, notation) for symbol in rule.rhs))
            for rule in read.rules
        ] == [rule[:2] for rule in grammar.rules], text
        assert_same_numbers(grammar, read, notation)
        assert format_text(text) == text


@pytest.mark.parametrize("name", NOTATIONS)
def test_odd_symbols_are_kept_or_reported_and_never_merged(name):
    notation = notation_named(name)
    for seed in range(120):
        grammar = random_grammar(seed, odd=True, numbers=seed % 2)
        text, notes = write_grammar(grammar, name)
        read, report = read_grammar(text), "\n".join(notes)
        assert not [problem for problem in read.problems if problem.severity == "error"], text
        pairs = {(grammar.start, read.start)}
        for old, new in zip(grammar.rules, read.rules, strict=True):
            rhs = []
            for symbol in old.rhs:
                is_split = f"Split {symbol} " in report
                rhs += (
                    [Symbol(part, True) for part in symbol.name.split()] if is_split else [symbol]
                )
            pairs.update(zip([old.lhs, *rhs], [new.lhs, *new.rhs], strict=True))
        assert len(pairs) == len(dict(pairs)) == len({new for _, new in pairs}), text
        for old, new in pairs:
            assert old.is_word == new.is_word, text
            if old not in (new, bare(new, notation)):
                assert new.name in report, text
        assert_same_numbers(grammar, read, notation)


def test_nltk_reads_the_same_grammar_from_what_is_written_for_it():
    for seed in range(300):
        text, _ = write_grammar(random_grammar(seed, odd=True, numbers=seed % 2), "nltk")
        ours, theirs = read_grammar(text), (nltk.PCFG if seed % 2 else nltk.CFG).fromstring(text)
        assert theirs.start().symbol() == ours.start.name
        for rule, production in zip(ours.rules, theirs.productions(), strict=True):
            assert [rule.lhs, *rule.rhs] == [
                Symbol(str(item), isinstance(item, str))
                for item in (production.lhs(), *production.rhs())
            ], text
            if seed % 2:
                assert production.prob() == float(rule.probability)


@pytest.mark.parametrize("arrow", ["->", "-->", "→", "⟶", "=>"])
def test_the_dimensions_of_a_notation_combine(arrow):
    for seed in range(40):
        chance = random.Random(seed)
        notation = replace(
            notation_named(chance.choice(["nltk", "parentheses", "semicolon", "colon", "hash"])),
            arrow=arrow,
            quotes_words=chance.random() < 0.5,
            numbered=chance.random() < 0.3,
        )
        grammar = random_grammar(seed, odd=False, numbers=seed % 2)
        text, _ = write_grammar(grammar, notation)
        assert [rule[:3] for rule in read_grammar(text).rules] == [r[:3] for r in grammar.rules]
        assert arrow in text


@pytest.mark.parametrize("name", NOTATIONS)
def test_every_sample_keeps_its_answer_in_every_notation(data, name):
    for path in sorted((data / "notations").iterdir()):
        grammar = load_grammar(path)
        text, _ = write_grammar(grammar, name)
        parse = Parser(read_grammar(text)).parse("owls hunt mice near barns")
        assert parse.count == 2, text
        if grammar.is_probabilistic and name != "ebnf":
            found = [math.exp(log_probability) for _, log_probability in parse.trees()]
            assert found == pytest.approx([0.00252, 0.00168]), text


def test_every_sample_comes_back_from_its_own_style(data):
    paths = [*data.glob("notations/*"), *data.glob("textbook/*"), *data.glob("wild/*.*cfg")]
    grammars = [grammar for grammar in map(load_grammar, paths) if grammar.rules]
    assert len(grammars) > 20
    for grammar in grammars:
        if grammar.notation != "nltk" or grammar.file.endswith("nltk.pcfg"):
            read = read_grammar(write_grammar(grammar, grammar.style).text)
            assert [rule[:3] for rule in read.rules] == [rule[:3] for rule in grammar.rules]
            assert read.start == grammar.start
