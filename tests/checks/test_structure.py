"""Empty languages, unproductive symbols, cycles and duplicates, and the summary."""

import random
from collections import Counter

import pytest

from grammar_core.checks import check, errors, summary
from grammar_core.files import load_grammar
from grammar_core.notation import read_grammar

NAMES = "ABCD"
WORDS = ["'x'", "'y'"]


def found(text, code, **options):
    return [d for d in check(read_grammar(text, **options)) if d.code == code]


def faults(text, **options):
    diagnostics = check(read_grammar(text, **options))
    return [(d.code, d.symbol) for d in diagnostics if d.severity in ("error", "warning")]


def random_grammars(seed, number=600):
    chance = random.Random(seed)
    for _ in range(number):
        symbols = [*NAMES, *WORDS * chance.randrange(3)]
        rules = [
            (lhs, tuple(chance.choices(symbols, k=chance.choice([0, 1, 1, 1, 2, 2, 3]))))
            for lhs in [*NAMES, *chance.choices(NAMES, k=chance.randrange(5))]
        ]
        yield rules, "%start A\n" + "\n".join(f"{lhs} -> {' '.join(rhs)}" for lhs, rhs in rules)


def longest_phrases(rules, height, given=WORDS):
    """For each symbol with a tree of at most this height, the most words in one."""
    lengths = dict.fromkeys(given, 1)
    for _ in range(height):
        below = dict(lengths)
        for lhs, rhs in rules:
            if all(symbol in below for symbol in rhs):
                lengths[lhs] = max(lengths.get(lhs, 0), sum(below[symbol] for symbol in rhs))
    return lengths


def closure(edges):
    for _ in NAMES:
        edges = edges | {(a, d) for a, b in edges for c, d in edges if b == c}
    return edges


def test_unproductive_and_empty_against_brute_force():
    seen = Counter()
    for rules, text in random_grammars(1):
        dead = set(NAMES) - set(longest_phrases(rules, 5))
        needs = closure({(a, b) for a, rhs in rules for b in rhs if {a, b} <= dead})
        causes = set()
        for a in dead:
            outside = [b for b in NAMES if not {(a, b), (b, a)} <= needs and b != a]
            causes |= {a} - set(longest_phrases(rules, 5, WORDS + outside))
        assert bool(causes) == bool(dead)
        assert sorted(d.symbol for d in found(text, "unproductive")) == sorted(causes - {"A"})
        assert len(found(text, "empty-language")) == ("A" in dead)
        seen["A" in dead, causes == dead] += 1
    assert len(seen) == 4


def test_cycles_against_brute_force():
    seen = 0
    for rules, text in random_grammars(2):
        empty = set(longest_phrases(rules, 5, []))
        steps = {
            (a, b)
            for a, rhs in rules
            for i, b in enumerate(rhs)
            if {*rhs[:i], *rhs[i + 1 :]} <= empty
        }
        cyclic = sorted(a for a, b in closure(steps) if a == b)
        assert sorted(d.symbol for d in found(text, "cycle")) == cyclic
        seen += len(cyclic)
    assert seen > 100


def test_duplicates_against_brute_force():
    seen = 0
    for rules, text in random_grammars(3):
        lines = [number + 1 for number, rule in enumerate(rules) if rule in rules[:number]]
        assert [d.span.line for d in found(text, "duplicate-rule")] == lines
        seen += len(lines)
    assert seen > 20


def test_the_summary_against_brute_force():
    seen = set()
    for rules, text in random_grammars(4, 1500):
        about = summary(read_grammar(text))
        # A finite language has all its sentences in trees that repeat no symbol on a path.
        low, high = (longest_phrases(rules, height).get("A") for height in (5, 25))
        assert (about.empty, about.finite) == (high is None, low == high), text
        places = [(i, len(rhs)) for _, rhs in rules for i, s in enumerate(rhs) if s in NAMES]
        assert about.left_linear == all(i == 0 for i, _ in places)
        assert about.right_linear == all(i == length - 1 for i, length in places)
        assert about.cnf == (not found(text, "not-cnf"))
        words = {s for _, rhs in rules for s in rhs if s in WORDS}
        assert about[:3] == (len(rules), len(NAMES), len(words))
        seen |= set(enumerate(about[3:]))
    assert len(seen) == 10


@pytest.mark.parametrize(
    ("text", "finite"),
    [
        ("S -> 'a'\nX -> X 'a' | 'a'", True),
        ("S -> 'a' | S 'a' Undefined", True),
        ("S -> 'a' | A\nA -> S", True),
        ("S -> 'a' | S E\nE -> E E |", True),
        ("S -> 'a' | S E\nE -> E E | 'e' Undefined |", True),
        ("S -> 'a' | S E\nE -> 'e' |", False),
        ("S -> S S | 'a'", False),
        ("S -> 'a' E*\nE ->", True),
        ("S -> 'a' E*\nE -> 'e'", False),
    ],
)
def test_finite(text, finite):
    assert summary(read_grammar(text)).finite == finite


def test_the_summary_counts_shorthand_as_written():
    assert summary(read_grammar("S -> (D) A* 'n'\nD -> 'd'\nA -> 'a'"))[:3] == (3, 3, 3)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("", [("empty-language", None)]),
        ("S -> S 'a'", [("empty-language", "S")]),
        ("S -> A\nA -> B\nB -> B 'b'", [("empty-language", "S"), ("unproductive", "B")]),
        ("S -> 'a' | A\nA -> B 'a'\nB -> A 'b'", [("unproductive", "A"), ("unproductive", "B")]),
        ("S -> A 'a'\nA -> Missing", [("undefined-symbol", "Missing")]),
        ("S -> A 'a'\nA -> A 'b'\nA -> 'c", [("syntax", "A")]),
        ("S -> 'a' | A\nA -> 'b'* A+ 'c'", [("unproductive", "A")]),
        ("S -> 'a' A*\nA -> 'b' |", [("cycle", "S")]),
        ("S -> 'a' A*\nA -> 'b'", []),
        ("S -> (A) 'n' | A 'n' A\nA -> 'a'", []),
        ("S -> (A) 'n' | A* 'n'\nA -> 'a'", []),
        ("S -> (A) 'n' | (A) 'n'\nA -> 'a'", [("duplicate-rule", "S")]),
        ("S -> (A) 'n' | 'n'\nA -> 'a'", [("duplicate-rule", "S")]),
        ("S -> 'A' | A\nA -> 'a'", []),
        ("S -> N v\ndog: N\ndog: N", [("duplicate-rule", "N")]),
    ],
)
def test_each_cause_is_reported_once(text, expected):
    assert faults(text) == expected


def test_evidence():
    assert [d.message for d in errors(read_grammar("S -> A 'a' | S 'b'\nA -> S"))] == [
        "The grammar has no sentences, since no derivation from S ends: S -> A 'a' needs A, "
        "S -> S 'b' needs S. Add an alternative that ends the recursion."
    ]
    first, _ = found("A -> E B E | 'a'\nB -> A\nE ->", "cycle")
    assert "A -> E B E (E can be empty), B -> A." in first.message
    assert [each.span.line for each in first.related] == [0, 1]


def test_a_duplicate_in_a_lexicon_names_the_first():
    (copy,) = found("S -> N\nN -> 'a'", "duplicate-rule", file="m", lexicons=[("w", "N -> 'a'")])
    assert copy.message.startswith("N -> 'a' is already written on line 2 of m.")
    assert (copy.span.file, copy.related[0].span.file) == ("w", "m")


def test_a_clitic_is_no_slip_for_a_category():
    assert faults("S -> NP , .\nNP -> a | NP 's\n, -> ,\n. -> .") == []


def test_real_grammars_have_only_true_faults(data):
    cycles = [d for d in check(load_grammar(data / "gum/gum.pcfg")) if d.severity == "warning"]
    assert {d.code for d in cycles} == {"cycle"}
    assert {"NP", "FRAG"} <= {d.symbol for d in cycles}
    large = check(load_grammar(data / "large/commandtalk.cfg"))
    assert not {"unproductive", "empty-language"} & {d.code for d in large}
    for path in (data / "notations").glob("*.*cfg"):
        assert {d.severity for d in check(load_grammar(path))} <= {"information", "hint"}


def test_a_ring_of_10000_unit_rules():
    size = 10_000
    ring = "".join(f"A{i} -> A{(i + 1) % size}\n" for i in range(size))
    grammar = read_grammar(ring + "A7 -> 'a'")
    counts = Counter(d.code for d in check(grammar))
    assert counts == dict.fromkeys(["cycle", "left-recursion", "not-cnf"], size)
    assert summary(grammar)[3:] == (False, True, True, True, False)
