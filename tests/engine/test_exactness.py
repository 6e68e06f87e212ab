"""Cases whose answers are known in closed form, where floats or truncation would go wrong."""

import math
from itertools import islice

import pytest

LOG_TEN = math.log(10)


def brackets(parse, most=10):
    return [str(tree) for tree, _ in islice(parse.trees(), most)]


def test_an_empty_rule_has_its_probability(parse):
    go = parse("S -> Adv 'go' [1]\nAdv -> 'now' [0.6] | [0.4]", "go")
    assert brackets(go) == ["(S (Adv ) go)"]
    assert math.exp(go.log_probability) == pytest.approx(0.4)


def test_a_unit_cycle_is_summed(parse):
    x = parse("A -> B [0.5] | 'x' [0.5]\nB -> A [1]", "x")
    assert (x.count, x.log_probability) == (math.inf, 0)
    assert [math.exp(p) for _, p in islice(x.trees(), 3)] == pytest.approx([0.5, 0.25, 0.125])


def test_each_place_of_an_empty_constituent_is_a_parse(parse):
    assert parse("NP -> M M M 'kite'\nM -> 'red' |", "red kite").count == 3


def test_a_cycle_outside_every_parse_is_not_counted(parse):
    assert parse("S -> 'x' | A 'y'\nA -> A | 'x'", "x").count == 1


def test_cycles_without_probabilities_come_shortest_first(parse):
    assert brackets(parse("A -> A | 'x'", "x"), 3) == ["(A x)", "(A (A x))", "(A (A (A x)))"]


@pytest.mark.parametrize("length", [1, 20, 31, 32, 33, 70])
def test_catalan_numbers(parse, length):
    n = length - 1
    assert parse("X -> X X | 'a'", "a " * length).count == math.comb(2 * n, n) // (n + 1)


def test_a_count_beyond_floats(parse):
    words = " | ".join(f"W{n}" for n in range(200))
    grammar = f"L -> L W | W\nW -> {words}\n" + "".join(f"W{n} -> 'a'\n" for n in range(200))
    assert parse(grammar + "W -> V\nV -> 'b'", "a " * 25).count == 200**25
    empties = "".join(f"E{n} -> E{n + 1} E{n + 1}\n" for n in range(11)) + "E11 -> | F\nF ->"
    assert parse(f"S -> E0 'a' E0\n{empties}", "a").count == 2**4096


def test_a_big_count_beside_an_infinite_one(parse):
    grammar = "S -> X | C 'b'\nX -> X X | 'a'\nC -> C | X"
    assert parse(grammar, "a " * 41).count == math.comb(80, 40) // 41


def test_a_count_that_is_a_multiple_of_a_modulus(parse):
    """2**50 - 1 is the first modulus, so its residue of 0 must not be taken for "no parse"."""
    lines = [f"C{n} -> C{n + 1} T | 'a'" for n in range(49)]
    grammar = "\n".join(["S -> C0 T T T T T T 'b'", *lines, "C49 -> 'a'\nT -> | U\nU ->"])
    assert parse(grammar, "a b").count == 64 * (2**50 - 1)


def test_a_tiny_rule_probability(parse):
    tiny = parse("S -> 'a' [1e-5000] | 'b' [1]", "a")
    assert tiny.best.log_probability == pytest.approx(-5000 * LOG_TEN)
    assert tiny.log_probability == pytest.approx(-5000 * LOG_TEN)
    assert tiny.prefix_log_probabilities == pytest.approx([-5000 * LOG_TEN])


@pytest.mark.parametrize("exponent", [5, 50, 100])
def test_a_tiny_sentence_probability_beside_a_likely_dead_end(parse, exponent):
    """The categories of one cell come to differ by more than a float can span."""
    grammar = f"""
    S -> A [0.5] | B 'b' [0.5]
    A -> A 'a' [1e-{exponent}] | 'a' [1e-{exponent}]
    B -> B 'a' [0.9] | 'a' [0.1]
    """
    long = parse(grammar, "a " * 100)
    expected = math.log(0.5) - 100 * exponent * LOG_TEN
    assert long.log_probability == pytest.approx(expected, abs=1e-6)
    assert long.best.log_probability == pytest.approx(expected, abs=1e-6)
    assert long.inside("B", 0, 100) == pytest.approx(math.log(0.1 * 0.9**99))


@pytest.mark.parametrize(
    "grammar",
    [
        "A -> A [1] | 'x' [0.5]",
        "A -> B [0.5] | C [0.5] | 'x' [0.1]\nB -> A [1]\nC -> A [1]",
        "A -> 'x' E [1]\nE -> E E [0.6] | [0.6]",
        "A -> A A [0.5] | [0.5] | 'x' [0.1]",
    ],
)
def test_a_sum_that_diverges(parse, grammar):
    x = parse(grammar, "x")
    assert x.log_probability == math.inf
    assert x.has_best
    assert math.isfinite(x.best.log_probability)
    assert x.next_words() == {}


def test_a_divergent_sum_outside_every_parse_does_no_harm(parse):
    x = parse("S -> 'x' [0.5] | A 'y' [0.5]\nA -> A [1] | 'x' [1]", "x")
    assert math.exp(x.log_probability) == pytest.approx(0.5)


def test_a_cycle_that_gains_has_no_best_tree(parse):
    x = parse("A -> B [0.8] | B [0.7] | 'x' [0.5]\nB -> A [1]", "x")
    assert not x.has_best
    assert [math.exp(p) for _, p in islice(x.trees(), 2)] == pytest.approx([0.5, 0.75])


@pytest.mark.parametrize(("split", "ends"), [(0.3, 1), (0.5, 1), (0.6, 2 / 3)])
def test_empty_derivations_through_a_quadratic(parse, split, ends):
    x = parse(f"S -> E 'x' [1]\nE -> E E [{split}] | [{1 - split:.1f}]", "x")
    assert math.exp(x.log_probability) == pytest.approx(ends, rel=1e-12)


def test_prefixes_of_a_grammar_that_loses_probability(parse):
    a = parse("S -> S S [0.6] | 'a' [0.4]", "a a")
    assert list(map(math.exp, a.prefix_log_probabilities)) == pytest.approx([2 / 3, 2 / 3 - 0.4])


def test_trees_of_probability_zero_come_last(parse):
    grammar = "S -> A [0] | B [1] | 'y' [0]\nA -> 'x' [1]\nB -> 'x' [1]"
    assert [(str(t), p) for t, p in parse(grammar, "x").trees()] == [
        ("(S (B x))", 0),
        ("(S (A x))", -math.inf),
    ]
    y = parse(grammar, "y")
    assert (y.accepted, y.log_probability, y.count, y.failure) == (True, -math.inf, 1, None)


def test_equal_probabilities_tie_by_rule_order(parse):
    for first, second in [((0.2, 0.3), (0.1, 0.6)), ((0.1, 0.6), (0.2, 0.3))]:
        grammar = f"S -> A [{first[0]}] | B [{second[0]}]\n"
        grammar += f"A -> 'x' [{first[1]}]\nB -> 'x' [{second[1]}]"
        assert brackets(parse(grammar, "x")) == ["(S (A x))", "(S (B x))"]


def test_identical_rules_are_one(parse):
    x = parse("S -> 'x' [0.25] | 'x' [0.5]", "x")
    assert x.count == 1
    assert math.exp(x.best.log_probability) == pytest.approx(0.75)


def test_missing_probabilities_leave_a_plain_grammar(parse):
    x = parse("S -> 'x' [0.25] | 'y'", "x")
    assert (x.log_probability, x.best.log_probability, x.surprisals) == (None, None, None)


@pytest.mark.parametrize("ring", [False, True])
def test_a_long_chain_of_unit_rules(parse, ring):
    size = 20_000
    lines = [f"C{n} -> C{n + 1} [1]" for n in range(size)]
    lines.append(f"C{size} -> 'x' [0.5]" + " | C0 [0.5]" * ring)
    x = parse("\n".join(lines), "x")
    assert x.count == (math.inf if ring else 1)
    assert math.exp(x.log_probability) == pytest.approx(1 if ring else 0.5)
    assert math.exp(x.prefix_log_probabilities[0]) == pytest.approx(1 if ring else 0.5)
    assert str(x.best.tree).count("(") == size + 1
