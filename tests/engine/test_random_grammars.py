"""Both algorithms against brute force, on grammars with empty rules, cycles and phrases."""

import math
from itertools import islice

import pytest

from grammar_core.engine import Parser
from grammar_core.model import Tree
from tests.engine.oracle import (
    ROUNDS,
    WORDS,
    Oracle,
    begins_a_sentence,
    prefix_probability,
    random_grammar,
    some_sentences,
)

ALGORITHMS = ("earley", "cky")


def cases(seeds, *, longest=5, **options):
    for seed in range(seeds * ROUNDS):
        grammar = random_grammar(seed, phrases=seed % 4 == 3, **options)
        parser = Parser(grammar)
        for words in some_sentences(grammar, seed, longest=longest):
            parses = [parser.parse(words, algorithm=algorithm) for algorithm in ALGORITHMS]
            yield grammar, words, parses, f"seed {seed}: {words}"


def close(probability):
    return pytest.approx(probability, rel=1e-9, abs=0)


def assert_derives(grammar, tree, words):
    assert " ".join(tree.leaves()).split() == list(words)
    for node in tree.walk():
        if isinstance(node, Tree):
            assert node.rule in grammar.rules
            labels = [c if isinstance(c, str) else c.label for c in node.children]
            assert labels == [symbol.name for symbol in node.rule.rhs]
            assert " ".join(node.leaves()).split() == list(words[node.start : node.end])


@pytest.mark.parametrize("weighted", [True, False])
def test_counts_and_the_order_of_all_trees(weighted):
    kinds = set()
    for grammar, words, parses, case in cases(300, weighted=weighted):
        oracle = Oracle(grammar, words)
        count = oracle.count()
        kinds.add(count if count in (0, 1, math.inf) else "several")
        trees = [[t.tree for t in islice(parse.trees(), 60)] for parse in parses]
        assert trees[0] == trees[1], case
        assert len(set(trees[0])) == min(count, 60), case
        for tree in trees[0][:8]:
            assert_derives(grammar, tree, words)
        for parse in parses:
            assert parse.accepted == (count > 0), case
            assert parse.count == count, case
        if count <= 60:
            assert list(map(str, trees[0])) == [text for _, _, text in oracle.trees()], case
    assert kinds == {0, 1, "several", math.inf}


@pytest.mark.usefixtures("arithmetic")
def test_counts_and_inside_probabilities():
    for grammar, words, parses, case in cases(150):
        oracle = Oracle(grammar, words)
        inside = oracle.inside()
        for parse in parses:
            assert parse.count == oracle.count(), case
            assert math.exp(parse.log_probability) == close(inside.get(oracle.root, 0)), case
            for symbol in grammar.alternatives:
                for i in range(len(words) + 1):
                    for j in range(i, len(words) + 1):
                        found = math.exp(parse.inside(symbol.name, i, j))
                        assert found == close(inside.get((symbol, i, j), 0)), case


def test_the_best_trees_of_infinitely_many():
    for grammar, words, parses, case in cases(150):
        expected = Oracle(grammar, words).best_probabilities(8)
        for parse in parses:
            found = [scored.log_probability for scored in islice(parse.trees(), 8)]
            assert found == sorted(found, reverse=True), case
            assert list(map(math.exp, found)) == close(expected), case


@pytest.mark.usefixtures("arithmetic")
def test_prefix_probabilities_and_next_words():
    for grammar, words, parses, case in cases(60, longest=3):
        prefixes = [prefix_probability(grammar, words[:n]) for n in range(len(words) + 1)]
        following = {word: prefix_probability(grammar, (*words, word)) for word in WORDS}
        oracle = Oracle(grammar, words)
        following[None] = oracle.inside().get(oracle.root, 0)
        expected = {word: value / prefixes[-1] for word, value in following.items() if value}
        for parse in parses:
            assert list(map(math.exp, parse.prefix_log_probabilities)) == close(prefixes[1:]), case
            assert {w: math.exp(p) for w, p in parse.next_words().items()} == close(expected), case
            for position, word in enumerate(words):
                if prefixes[position + 1]:
                    bits = -parse.next_words(position)[word] / math.log(2)
                    assert parse.surprisals[position] == pytest.approx(bits, abs=1e-9), case


def test_failures():
    for grammar, words, parses, case in cases(200, longest=4, weighted=False):
        for sentence in (words, (*words, "b", "a"), words[:-1]):
            failures = [Parser(grammar).parse(sentence, algorithm=a).failure for a in ALGORITHMS]
            assert failures[0] == failures[1], case
            assert (failures[0] is None) == (Oracle(grammar, sentence).count() > 0), case
            if failures[0]:
                lengths = range(len(sentence) + 1)
                viable = [n for n in lengths if begins_a_sentence(grammar, sentence[:n])]
                assert failures[0].position == max(viable, default=0), case
                prefix = sentence[: failures[0].position]
                expected = [w for w in WORDS if begins_a_sentence(grammar, (*prefix, w))]
                assert list(failures[0].expected) == expected, case
        assert parses[0].accepted == parses[1].accepted


def test_charts_are_the_textbooks():
    for grammar, words, (earley, cky), case in cases(200, longest=6):
        oracle = Oracle(grammar, words)
        expected = oracle.earley_items()
        cells = earley.chart.cells()
        items = [item for cell in cells for item in earley.chart.items(cell.start, cell.end)]
        assert len(items) == len(expected), case
        assert {(i.rule, i.dot, i.start, i.end) for i in items} == expected, case
        assert {(c.start, c.end) for c in cells} == {(i, j) for _, _, i, j in expected}, case
        complete = {(r.lhs.name, i, j) for r, dot, i, j in expected if dot == len(r.rhs)}
        assert {(s, c.start, c.end) for c in cells for s in c.symbols} == complete, case

        table = {
            (rule, i, j)
            for (_, i, j), ways in oracle.ways.items()
            for rule, _ in ways
            if i < j or not words
        }
        cells = cky.chart.cells()
        found = {(x.rule, x.start, x.end) for c in cells for x in cky.chart.items(c.start, c.end)}
        assert found == table, case
        symbols = {(rule.lhs.name, i, j) for rule, i, j in table}
        assert {(s, c.start, c.end) for c in cells for s in c.symbols} == symbols, case


def test_items_sum_to_the_inside_and_prefix_probabilities():
    """Stolcke's two identities: complete items make a category, and scanned ones the prefix."""
    for grammar, words, (earley, _), case in cases(120):
        if any(" " in word for word in grammar.words):
            continue
        inside = Oracle(grammar, words).inside()
        inner, scanned = {}, [0.0] * len(words)
        for cell in earley.chart.cells():
            for item in earley.chart.items(cell.start, cell.end, probabilities=True):
                if item.dot == len(item.rule.rhs):
                    key = (item.rule.lhs, item.start, item.end)
                    inner[key] = inner.get(key, 0) + math.exp(item.log_inner)
                if item.operation == "scan":
                    scanned[item.end - 1] += math.exp(item.log_forward)
        assert inner == close({key: inside[key] for key in inner}), case
        assert scanned == close(list(map(math.exp, earley.prefix_log_probabilities))), case
