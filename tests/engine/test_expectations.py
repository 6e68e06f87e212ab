"""Narrowing, shares of constituents and expected counts, against every tree listed one by one."""

import math
import random
from collections import Counter
from dataclasses import replace
from decimal import Decimal
from itertools import islice

import pytest

from grammar_core.engine import Constituent, Parser
from grammar_core.model import LimitExceeded, Tree
from grammar_core.notation import read_grammar
from tests.engine.oracle import ROUNDS, Oracle, random_grammar, some_sentences


def cases(seeds):
    for seed in range(seeds * ROUNDS):
        grammar = random_grammar(seed, phrases=seed % 4 == 3)
        parser = Parser(grammar)
        for words in some_sentences(grammar, seed, longest=4, count=2):
            if (parse := parser.parse(words)).accepted:
                yield grammar, parse, random.Random(seed), f"seed {seed}: {words}"


def nodes(tree):
    return [node for node in tree.walk() if isinstance(node, Tree)]


def brackets(tree):
    return [Constituent(n.label, n.start, n.end) for n in nodes(tree) if n.start < n.end]


def average(trees, parts, weighted):
    weights = [math.exp(tree.log_probability) if weighted else 1 for tree in trees]
    totals = Counter()
    for tree, weight in zip(trees, weights, strict=True):
        for part in parts(tree.tree):
            totals[part] += weight / sum(weights)
    return pytest.approx(dict(totals), rel=1e-9)


def demands(trees, rng):
    seen = sorted({bracket for tree in trees for bracket in brackets(tree.tree)})
    return [rng.sample(seen, min(rng.randint(0, most), len(seen))) for most in (3, 2)]


def meets(tree, require, exclude):
    has = set(brackets(tree.tree))
    return has.issuperset(require) and has.isdisjoint(exclude)


@pytest.mark.usefixtures("arithmetic")
def test_finitely_many_parses():
    proper_subsets = 0
    for _, parse, rng, case in cases(250):
        if parse.count > 200:
            continue
        trees = list(parse.trees())
        for weighted in (False, True):
            rules = average(trees, lambda tree: [node.rule for node in nodes(tree)], weighted)
            assert parse.expected_counts(weighted=weighted) == rules, case
            assert parse.constituents(weighted=weighted) == average(trees, brackets, weighted), case
        for _ in range(3 if len(trees) > 1 else 1):
            require, exclude = demands(trees, rng)
            kept = [tree for tree in trees if meets(tree, require, exclude)]
            proper_subsets += 0 < len(kept) < len(trees)
            narrowed = parse.narrowed(require).narrowed(exclude=exclude)
            assert (narrowed.count, list(narrowed.trees())) == (len(kept), kept), case
            assert narrowed.constituents(weighted=True) == average(kept, brackets, True), case
            total = sum(math.exp(tree.log_probability) for tree in kept)
            assert math.exp(narrowed.log_probability) == pytest.approx(total), case
    assert proper_subsets > 15


def test_narrowing_infinitely_many_parses():
    counts = set()
    for _, parse, rng, case in cases(120):
        if parse.count < math.inf or not parse.words:
            continue
        trees = list(islice(parse.trees(), 25))
        require, exclude = demands(trees, rng)
        kept = [tree for tree in trees if meets(tree, require, exclude)]
        narrowed = parse.narrowed(require, exclude)
        assert list(islice(narrowed.trees(), len(kept))) == kept, case
        counts.add(narrowed.count)
        for bracket in require:
            halves = parse.narrowed([bracket]), parse.narrowed(exclude=[bracket])
            total = sum(math.exp(half.log_probability) for half in halves)
            assert total == pytest.approx(math.exp(parse.log_probability)), case
        assert all(map(math.isnan, parse.constituents().values())), case
        assert parse.rules_used == set(parse.expected_counts(weighted=True)), case
        assert set(narrowed.constituents()) == set(narrowed.constituents(weighted=True)), case
    assert counts >= {0, math.inf}


def test_an_expected_count_is_the_slope_of_the_log_probability():
    """Which holds round cycles too, where the trees cannot be listed."""
    cyclic = [case for case in cases(40) if case[1].count == math.inf]
    assert len(cyclic) > 8
    for grammar, parse, rng, case in cyclic:
        rule = rng.choice(grammar.rules)
        nudged = rule._replace(probability=rule.probability * Decimal("1.000001"))
        other = replace(grammar, rules=tuple(nudged if r is rule else r for r in grammar.rules))
        before, after = (Oracle(g, parse.words) for g in (grammar, other))
        slope = math.log(after.inside()[after.root] / before.inside()[before.root]) / 1e-6
        count = parse.expected_counts(weighted=True).get(rule, 0)
        assert count == pytest.approx(slope, rel=1e-4, abs=1e-5), case


def test_narrowing_more_parses_than_a_float_can_count():
    def catalan(n):
        return math.comb(2 * n, n) // (n + 1)

    parse = Parser(read_grammar("X -> X X | 'a'")).parse(["a"] * 36)
    bracket = Constituent("X", 3, 8)
    assert parse.narrowed([bracket]).count == catalan(4) * catalan(31)
    assert parse.narrowed(exclude=[bracket]).count == catalan(35) - catalan(4) * catalan(31)
    assert parse.constituents()[bracket] == pytest.approx(catalan(4) * catalan(31) / catalan(35))


def test_excluding_a_cycle_leaves_finitely_many():
    parse = Parser(read_grammar("S -> A | 'x'\nA -> S")).parse("x")
    assert parse.count == math.inf
    assert parse.narrowed(exclude=[("A", 0, 1)]).count == 1
    assert str(parse.narrowed([("A", 0, 1)]).best.tree) == "(S (A (S x)))"


def test_demands_that_make_no_sense():
    parse = Parser(read_grammar("S -> 'a' 'b'")).parse("a b")
    assert not parse.narrowed([("Nowhere", 0, 1)]).accepted
    assert parse.narrowed(exclude=[("Nowhere", 0, 1)]).count == 1
    with pytest.raises(IndexError, match="no words from 1 to 1"):
        parse.narrowed([("S", 1, 1)])
    chain = "\n".join(f"A{n} -> A{n + 1}" for n in range(13)) + "\nA13 -> 'a'"
    with pytest.raises(LimitExceeded, match="At most 12"):
        Parser(read_grammar(chain)).parse("a").narrowed([(f"A{n}", 0, 1) for n in range(13)])
