import math
import random
import re
from collections import Counter
from decimal import Decimal

import pytest

from grammar_core.analysis.growth import grows
from grammar_core.checks import check
from grammar_core.notation import read_grammar


def faults(text, **options):
    diagnostics = check(read_grammar(text, **options))
    return [d for d in diagnostics if d.severity in ("error", "warning")]


def ending(text, **options):
    lost = [d.message for d in faults(text, **options) if d.code == "not-tight"]
    assert len(lost) <= 1
    return float(re.search(r"probability ([\d.e-]+)", lost[0])[1]) if lost else 1


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("S -> S S [0.5] | 'a' [0.5]", 1),
        ("S -> S S [0.6] | 'a' [0.4]", 2 / 3),
        ("S -> S S [0.5001] | 'a' [0.4999]", 4999 / 5001),
        ("S -> S S [0.499] | 'a' [0.499]", 1),
        ("S -> S S [0.501] | 'a' [0.501]", 1),
        ("S -> S S [0.50] | 'a' [0.49]", 0.98),
        ("S -> S S S [1/3] | 'a' [2/3]", 1),
        ("S -> S S S [0.3333333333333334] | 'a' [0.6666666666666666]", 1),
        ("S -> S S [0.3] | S S [0.3] | 'a' [0.4]", 2 / 3),
        ("S -> S S [0.5] | A [0.5]\nA -> A A [0.5] | 'a' [0.5]", 1),
        ("S -> A A [1.0]\nA -> A A [0.6] | 'a' [0.4]", 4 / 9),
        ("S -> 'a' [1.0]\nA -> A A [0.6] | 'a' [0.4]", 1),
        ("S -> 'a' [1.0] | A [0.0]\nA -> A A [0.6] | 'a' [0.4]", 1),
        ("S -> S 'a' [1.0] | 'a' [0.0]", 0),
        ("3\tS\tS S\n2\tS\ta", 2 / 3),
        ("S -> S S [-0.510826] | 'a' [-0.916291]", 2 / 3),
    ],
)
def test_the_probability_of_ending(text, expected):
    assert ending(text) == pytest.approx(expected, abs=1e-6)


def test_the_finding_stands_at_the_recursion_and_shows_it():
    (lost,) = faults("S -> A [1.0]\nA -> A A [0.6] | 'a' [0.4]")
    assert (lost.symbol, lost.span.line) == ("A", 1)
    assert lost.message.startswith(
        "A derivation from S ends with probability 0.666667; the rest is lost to endless ones. "
        "On average each A makes 1.2 more A: A -> A A has 0.6."
    )


def test_a_small_loss_is_never_shown_as_none():
    assert ending("S -> S S [0.50000001] | 'a' [0.49999999]") == 0.99999996
    (lost,) = faults("S -> 'a' [1] | A [1e-40]\nA -> A A [0.6] | 'a' [0.4]")
    assert "probability just under 1;" in lost.message


@pytest.mark.parametrize(
    ("text", "codes"),
    [
        ("S -> S S [0.7] | 'a' [0.4]", ["probability-sum"]),
        ("S -> S S [0.2] | 'a' [0.4]", ["probability-sum"]),
        ("S -> S S [1.5] | 'a' [0.4]", ["probability-range"]),
        ("S -> S S [0.6] | 'a'", ["probability-missing"]),
        ("S -> S S [0.6]\nS -> 'a' [0.1]\nS -> 'b [0.3]", ["syntax"]),
        ("S -> 'a' [0.5] | X [0.5]", ["undefined-symbol"]),
        ("S -> 'a' [0.5] | X [0.5]\nX -> X X [1.0]", ["unproductive"]),
        ("S -> S S [1.0]", ["empty-language"]),
        ("S -> S S [0.6] | A [0.4]\nA -> 'a' [0.5]", ["not-tight", "probability-sum"]),
    ],
)
def test_another_fault_is_not_also_a_loss(text, codes):
    assert [d.code for d in faults(text)] == codes


def test_beside_another_fault_the_probability_is_a_bound():
    lost, _ = faults("S -> S S [0.6] | X [0.4]")
    assert "probability 0.666667 at most;" in lost.message


def test_against_the_mass_of_ever_higher_trees():
    chance, seen = random.Random(7), Counter()
    for _ in range(250):
        rules = []
        for lhs in "ABC":
            cuts = [0, *sorted(chance.choices(range(21), k=2)), 20]
            sides = [["'w'"], *(chance.choices("ABC", k=chance.randrange(4)) for _ in range(2))]
            rules += [(lhs, rhs, (cuts[i + 1] - cuts[i]) / 20) for i, rhs in enumerate(sides)]
        text = "\n".join(f"{lhs} -> {' '.join(rhs)} [{p}]" for lhs, rhs, p in rules)
        zeros = [d.span.line for d in faults(text) if d.code == "zero-probability"]
        assert zeros == [number for number, rule in enumerate(rules) if rule[2] == 0]
        mass = dict.fromkeys("ABC", 0.0)
        for _ in range(1000):
            below, mass = mass, dict.fromkeys("ABC", 0.0)
            for lhs, rhs, p in rules:
                mass[lhs] += p * math.prod(below.get(symbol, 1) for symbol in rhs)
        if mass["A"] - below["A"] < 1e-11:
            assert ending(text) == pytest.approx(mass["A"], abs=2e-6), text
            seen[mass["A"] > 1 - 1e-6] += 1
    assert min(seen[True], seen[False]) > 50


@pytest.mark.parametrize("size", [3, 12, 60])
@pytest.mark.parametrize("links", [0, 3])
def test_growth_of_matrices_with_a_known_radius(size, links):
    chance = random.Random(size)
    for radius in map(Decimal, ["0.5", "0.999999", "1", "1.000001", "2"]):
        # Rows that sum to the radius, in another basis.
        basis = [Decimal(chance.randint(1, 99)) for _ in range(size)]
        rows = [{(i + 1) % size, *chance.choices(range(size), k=links)} for i in range(size)]
        matrix = [
            {j: radius / len(row) * basis[i] / basis[j] for j in row} for i, row in enumerate(rows)
        ]
        assert grows(matrix) == (radius > 1)


@pytest.mark.parametrize(("more", "expected"), [(5, 1), (6, 2 / 3)])
def test_a_large_tangle(more, expected):
    pick = random.Random(1).randrange
    text = "\n".join(
        f"A{i} -> A{pick(2000)} A{pick(2000)} [0.{more}] | 'a' [0.{10 - more}]" for i in range(2000)
    )
    assert ending(text) == pytest.approx(expected, abs=1e-6)


def test_a_ring_of_10000_rules():
    ring = "".join(f"A{i} -> 'a' A{i + 1} [1.0]\n" for i in range(10_000))
    assert ending(ring + "A10000 -> A0 A0 [0.75] | 'a' [0.25]") == 0.333333
