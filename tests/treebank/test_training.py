"""Inside-outside against brute force, and the text that it leaves."""

import math
import re
from collections import Counter
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise

import nltk
import pytest

from grammar_core import Limits, Parser, SyntagmaError, check, load_grammar, read_grammar
from grammar_core.treebank.training import train, trained_text
from grammar_core.treebank.training.expectation import Expecter, Round
from grammar_core.treebank.training.iterations import Training
from tests.engine.oracle import ROUNDS, Oracle, random_grammar, some_sentences

OWLS = """S -> NP VP [1.0]
VP -> V NP [0.7] | VP PP [0.3]
NP -> NP PP [0.2] | 'owls' [0.4] | 'mice' [0.3] | 'barns' [0.1]
PP -> 'near' NP [1.0]
V -> 'hunt' [1.0]
"""
CORPUS = ["owls hunt mice near barns", "owls hunt mice", "owls near barns hunt mice near owls"]


def brute_counts(grammar, words):
    """A rule's expected count is d log P / d log p, which holds for infinitely many trees too."""
    oracle = Oracle(grammar, words)
    ways, counts = oracle.ways, []

    def log_probability(rule, factor):
        changed = rule._replace(probability=rule.probability * Decimal(factor))
        oracle.ways = {
            item: [(changed if r is rule else r, parts) for r, parts in each]
            for item, each in ways.items()
        }
        return math.log(oracle.inside()[oracle.root])

    for rule in grammar.rules:
        counts.append((log_probability(rule, "1.00001") - log_probability(rule, "0.99999")) / 2e-5)
    return counts


def findings(grammar):
    return {each.code for each in check(grammar) if each.severity in ("error", "warning")}


def written(text, sentences, file="g.cfg", **reading):
    grammar = read_grammar(text, file=file, **reading)
    *_, last = train(grammar, sentences, iterations=2)
    result = trained_text(grammar, last.grammar, file=file).text
    assert findings(read_grammar(result, file=file)) <= findings(grammar)
    return result


@pytest.mark.parametrize("seed", range(20 * ROUNDS))
def test_expected_counts_match_brute_force(seed):
    grammar = random_grammar(seed, phrases=seed % 4 == 0)
    # The compiled grammar has other numbers than those of the round.
    blank = replace(grammar, rules=tuple(r._replace(probability=None) for r in grammar.rules))
    expecter = Expecter(blank, Limits(), exact=True)
    asked = Round([rule.probability for rule in grammar.rules], wants_counts=True)
    for words in some_sentences(grammar, seed, longest=3, count=2):
        evidence, oracle = expecter.evidence(asked, words), Oracle(grammar, words)
        assert isinstance(evidence, str) == (oracle.root not in oracle.ways)
        if not isinstance(evidence, str):
            assert math.exp(evidence.log_probability) == pytest.approx(oracle.inside()[oracle.root])
            found = dict(zip(evidence.rules, evidence.counts, strict=True))
            counts = [found.get(rule, 0) for rule in range(len(grammar.rules))]
            assert counts == pytest.approx(brute_counts(grammar, words), abs=1e-6)


def test_each_iteration_is_relative_frequency_over_nltks_weighted_trees():
    corpus = [*CORPUS, CORPUS[0], CORPUS[0]]
    parser = nltk.ChartParser(nltk.CFG.fromstring(re.sub(r"\[.*?\]", "", OWLS)))
    for before, after in pairwise(train(read_grammar(OWLS), corpus, iterations=3)):
        old = {str(rule): float(rule.probability) for rule in before.grammar.rules}
        counts, totals, likelihood = Counter(), Counter(), 0
        for sentence in corpus:
            trees = [tree.productions() for tree in parser.parse(sentence.split())]
            weights = [math.prod(old[str(rule)] for rule in tree) for tree in trees]
            likelihood += math.log(sum(weights))
            for tree, weight in zip(trees, weights, strict=True):
                for rule in tree:
                    counts[str(rule)] += weight / sum(weights)
                    totals[str(rule.lhs())] += weight / sum(weights)
        assert before.log_likelihood == pytest.approx(likelihood)
        for rule in after.grammar.rules:
            expected = counts[str(rule)] / totals[rule.lhs.name]
            assert float(rule.probability) == pytest.approx(expected, abs=1e-11)


@pytest.mark.parametrize("seed", range(30 * ROUNDS))
def test_the_likelihood_never_falls_and_is_that_of_the_file(seed):
    made = random_grammar(seed, weighted=seed % 2, phrases=seed % 5 == 0)
    numbers = [f" [{rule.probability}]" * (seed % 2) for rule in made.rules]
    grammar = read_grammar("".join(f"{r}{n}\n" for r, n in zip(made.rules, numbers, strict=True)))
    corpus = [
        words for words in some_sentences(grammar, seed) if Parser(grammar).parse(words).accepted
    ]
    likelihoods = []
    for iteration in train(grammar, corpus, iterations=4, seed=seed % 3 or None) if corpus else ():
        saved = read_grammar(trained_text(grammar, iteration.grammar).text)
        parser = Parser(saved)
        likelihoods.append(math.fsum(parser.parse(words).log_probability for words in corpus))
        assert iteration.log_likelihood == pytest.approx(likelihoods[-1], abs=1e-9)
        assert iteration.number == 0 or findings(saved) <= findings(grammar)
        # A fall would be taken for convergence, so an iteration that stands still must be a peak.
        if iteration.converged:
            assert_is_a_fixed_point(parser, corpus)
    assert all(after >= before - 1e-12 for before, after in pairwise(likelihoods))


def assert_is_a_fixed_point(parser, corpus):
    counts, totals = Counter(), Counter()
    for words in corpus:
        for rule, count in parser.parse(words).expected_counts(weighted=True).items():
            counts[rule] += count
            totals[rule.lhs] += count
    for rule, count in counts.items():
        assert float(rule.probability) == pytest.approx(count / totals[rule.lhs], abs=1e-5)


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (
            "# Top\nS  ->  'a' [0.5]|'b' [.5]   # why\n\nX -> 'x' [0.10] | 'y' [0.90]\n",
            "# Top\nS  ->  'a' [0.75]|'b' [0.25]   # why\n\nX -> 'x' [0.10] | 'y' [0.90]\n",
        ),
        ("S -> 'a' | 'b'  # why\n", "S -> 'a' [0.75] | 'b' [0.25]  # why\n"),
        ("S -> 'a' [0.2] | 'b'\n", "S -> 'a' [0.75] | 'b' [0.25]\n"),
        (
            "S -> 'a' [0.2] | 'b' [0.4] | 'a' [0.4]\n",
            "S -> 'a' [0.25] | 'b' [0.25] | 'a' [0.5]\n",
        ),
        (
            "S -> 'a' [0.4] | 'b' [0.4] | 'c' [0.2] | 'd' [0.0]\n",
            "S -> 'a' [0.749999999999] | 'b' [0.25] | 'c' [0.000000000001] | 'd' [0.0]\n",
        ),
    ],
)
def test_only_the_numbers_change_and_nltk_loads_them(before, after):
    assert written(before, ["a", "a", "b", "a"]) == after
    assert nltk.PCFG.fromstring(after.replace("# why", "")).start().symbol() == "S"


@pytest.mark.parametrize(
    ("file", "before", "after"),
    [
        ("g.gr", "3\tROOT\ta\n1\tROOT\tb\n", "0.75\tROOT\ta\n0.25\tROOT\tb\n"),
        ("g.gr", "ROOT\ta\nROOT\tb\n", "0.75\tROOT\ta\n0.25\tROOT\tb\n"),
        (
            "g.txt",
            "[S] ||| a ||| -0.693147\n[S] ||| b ||| -0.693147\n",
            "[S] ||| a ||| -0.287682072452\n[S] ||| b ||| -1.386294361120\n",
        ),
    ],
)
def test_relative_and_log_weights_keep_their_notation(file, before, after):
    assert written(before, ["a", "a", "b", "a"], file) == after


def test_shorthand_is_written_out():
    text = written("S -> (D) N  # why\nD -> 'd'\nN -> 'n'\n", ["d n", "n", "n", "n"])
    assert text.startswith("S -> D N [0.25]  # why\nS -> N [0.75]\n")
    repeated = read_grammar(written("S -> A+\nA -> 'a'\n", ["a", "a a a"]))
    assert Parser(repeated).parse("a " * 9).log_probability > -10


def test_lexicons_and_a_chosen_start_go_into_the_one_file():
    lexicon = ("w.cfg", "# Words\nN -> 'a' | 'b'\n")
    text = written(
        "# syntagma: lexicon w.cfg\nS -> N\n", ["a", "b"], open_lexicon=lambda _: lexicon
    )
    assert text == "S -> N [1.0]\n\n# Words\nN -> 'a' [0.5] | 'b' [0.5]\n"
    assert read_grammar(written(OWLS, ["owls"], start="NP")).start.name == "NP"


def test_an_unused_recursion_is_given_numbers_that_end():
    text = written("S -> 'n' | 'x' X\nX -> X X X | Y Y Y Y\nY -> X X | 'a'\n", ["n"])
    assert not findings(read_grammar(text))


def test_a_sum_that_diverges_is_normalised_first():
    training = Training(read_grammar("S -> S [1.0] | 'a' [1.0]"), ["a"])
    assert training.notes == ["Normalised the probabilities of S to start from."]
    first = next(training.run(lambda *_: ["Lost."]))
    assert first.unparsed == ((1, 1, "Lost."),)
    assert next(train(read_grammar("S -> S [1.0] | 'a' [1.0]"), ["a"])).log_likelihood == 0


def test_sentences_without_a_parse_are_counted_with_their_reasons():
    grammar = read_grammar("S -> 'a' S [0.5] | 'a' [0.5] | 'z' [0.0]")
    *_, last = train(grammar, ["a", "", "q", "z", "q ", "a a a a"], limits=Limits(words=3))
    assert (last.sentences, last.words) == (1, 1)
    assert [each[:2] for each in last.unparsed] == [(3, 2), (4, 1), (6, 1)]
    assert "probability 0" in last.unparsed[1].reason
    with pytest.raises(SyntagmaError, match="no sentences"):
        train(grammar, ["", " "])


def test_it_stops_at_convergence_unless_the_iterations_are_given():
    grammar = read_grammar("S -> 'a' | 'b'")
    assert [each.converged for each in train(grammar, ["a", "a", "b"])] == [False, False, True]
    assert [each.number for each in train(grammar, ["a"], iterations=5)] == [0, 1, 2, 3, 4, 5]


def test_a_seed_breaks_symmetry_repeatably():
    grammar = read_grammar("S -> A A | B B\nA -> 'a' | 'b'\nB -> 'a' | 'b'")
    equal, one, again = ([*train(grammar, ["a a", "b b"], seed=s)][-1] for s in (None, 1, 1))
    assert equal.log_likelihood == pytest.approx(2 * math.log(0.25))
    assert one.log_likelihood == again.log_likelihood == pytest.approx(2 * math.log(0.5), abs=1e-4)


def test_every_notation_learns_the_same(data):
    for path in (data / "notations").iterdir():
        grammar = load_grammar(path)
        *_, last = train(grammar, ["owls hunt mice", "owls hunt barns"], iterations=1)
        saved = read_grammar(
            trained_text(grammar, last.grammar, file=path.name).text, file=path.name
        )
        assert saved.notation == grammar.notation
        assert findings(saved) <= findings(grammar)
        assert math.exp(Parser(saved).parse("owls hunt mice").log_probability) == pytest.approx(
            1 / 8
        )


@pytest.mark.parametrize(("word", "length"), [("a", 12), ("a", 40), ("b", 15), ("b", 40)])
def test_underflow_is_harmless_or_else_avoided(word, length):
    grammar = read_grammar(
        "S -> A [0.5] | B [0.5]\nA -> A 'a' [0.5] | 'a' [0.5]\n"
        "B -> B 'a' [1e-12] | B 'b' [1e-12] | 'a' [0.499999999999] | 'b' [0.499999999999]"
    )
    words = (word,) * length
    asked = Round([rule.probability for rule in grammar.rules], wants_counts=True)
    evidence = Expecter(grammar, Limits(), exact=True).evidence(asked, words)
    step, rule = (0.5, 2) if word == "a" else (1e-12, 5)
    assert evidence.log_probability == pytest.approx(math.log(0.25) + (length - 1) * math.log(step))
    assert dict(zip(evidence.rules, evidence.counts, strict=True))[rule] == pytest.approx(
        length - 1
    )


def test_an_unused_last_resort_gains_nothing():
    *_, last = train(read_grammar("S -> 'a' [0.5] | 'b' [0.5] | 'z' [1e-30]"), ["a"], iterations=2)
    assert [str(rule.probability) for rule in last.grammar.rules[1:]] == ["1E-12", "1E-30"]


@pytest.mark.parametrize(
    ("text", "sentences"),
    [
        ("S -> A 'x' [0.5] | 'y' [0.5]\nA -> A A [0.5] | [0.5]", ["x", "x", "x", "y"]),
        ("S -> A 'x' | 'y'\nA -> A A |", ["x", "x", "x", "y"]),
    ],
)
def test_a_category_whose_empty_trees_have_no_average_size_stays(text, sentences):
    first, *_, last = train(read_grammar(text), sentences, iterations=3)
    assert [float(rule.probability) for rule in last.grammar.rules] == [0.75, 0.25, 0.5, 0.5]
    assert last.log_likelihood > first.log_likelihood


def test_last_resorts_leave_a_sum_of_one():
    grammar = read_grammar("S -> 'a' [0.5] | 'b' [0.5] | 'x' [1e-30] | 'y' [1e-30] | 'z' [1e-30]")
    *_, last = train(grammar, ["a", "a", "b"], iterations=1)
    numbers = [Fraction(rule.probability) for rule in last.grammar.rules]
    assert 1 - Fraction(1, 10**12) <= sum(numbers) <= 1
    assert not findings(read_grammar(trained_text(grammar, last.grammar).text))
