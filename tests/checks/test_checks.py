import random
from collections import Counter
from decimal import Decimal

import pytest

from grammar_core.checks import check, errors
from grammar_core.files import load_grammar
from grammar_core.model import Grammar, Rule, Symbol
from grammar_core.notation import read_grammar


def found(text, code, **options):
    return [d for d in check(read_grammar(text, **options)) if d.code == code]


def faults(text, **options):
    diagnostics = check(read_grammar(text, **options))
    return [(d.code, d.symbol) for d in diagnostics if d.severity in ("error", "warning")]


@pytest.mark.parametrize(
    ("name", "rules", "undefined", "unreachable", "left_recursive"),
    [("atis.cfg", 5517, 0, 0, 9), ("commandtalk.cfg", 28851, 24, 9, 535)],
)
def test_published_figures(data, name, rules, undefined, unreachable, left_recursive):
    grammar = load_grammar(data / "large" / name)
    diagnostics = check(grammar)
    counts = Counter(d.code for d in diagnostics)
    assert (len(grammar.rules), counts["syntax"]) == (rules, 0)
    assert len({d.symbol for d in diagnostics if d.code == "undefined-symbol"}) == undefined
    assert (counts["unreachable"], counts["left-recursion"]) == (unreachable, left_recursive)


@pytest.mark.parametrize("name", ["textbook/fish.pcfg", "textbook/dog-cat.cfg", "wild/sanglee.txt"])
def test_sound_grammars_have_no_faults(data, name):
    assert {d.severity for d in check(load_grammar(data / name))} <= {"information", "hint"}


@pytest.mark.parametrize(
    "text",
    [
        "S -> NP VP ]\nNP -> 'a'\nVP -> 'b'",
        "S NP VP\nNP -> 'a'\nVP -> 'b'",
        "S > NP VP\nNP -> 'a'\nVP -> 'b'",
        "-> NP VP\nNP -> 'a'\nVP -> 'b'",
        "S -> NP\nMy grammar\nNP -> 'a'",
        "%strat S\nNP -> 'a'\nS -> NP",
        "S -> NP 'b'\nNP 'a'",
        "S -> NP 'b'\nNP -> 'a N\nN -> 'n'",
        "S -> NP 'b'\nNP -> (N\nN -> 'n'",
        "S -> 'a' [0.5]\nS -> 'b' [0.5",
        "S -> 'a' [0.5]\n  | B [0.5\nB -> 'b' [1]",
        "S -> 'a' [0.5] |\n'b' [0.5]",
        "S -> NP runs\nNP -> owl ]",
        "S -> NP runs\nNP owl",
    ],
)
def test_a_bad_line_has_no_consequences(text):
    assert [code for code, _ in faults(text)] == ["syntax"]


def test_a_bad_line_hides_nothing_else():
    text = "S -> A [0.5] | C [0.4]\nA -> 'a\nX -> Y ]\nY -> 'y' [1]"
    assert faults(text) == [
        ("probability-sum", "S"),
        ("undefined-symbol", "C"),
        ("syntax", "A"),
        ("syntax", "X"),
        ("unreachable", "Y"),
    ]
    grammar = read_grammar(text)
    assert errors(grammar) == [d for d in check(grammar) if d.severity == "error"]


def test_unreachable_fades_every_rule():
    first, second = found("S -> 'a'\nX -> Y | 'x' # c\nY -> X\nX -> 'z'", "unreachable")
    assert first.message == "X is never used: no rule leads to it from S."
    assert [span[1:] for span in first.faded] == [(1, 0, 1, 12), (3, 0, 3, 8)]
    assert (second.symbol, second.severity) == ("Y", "warning")


def test_undefined_symbol_is_reported_at_each_use():
    text = "S -> Nuon Nuon | Noun dog\nNoun -> 'a' | 'b'"
    assert [(d.span.column, d.severity, d.message) for d in found(text, "undefined-symbol")] == [
        (5, "error", "No rule defines Nuon. Did you mean Noun?"),
        (10, "error", "No rule defines Nuon. Did you mean Noun?"),
        (22, "error", "No rule defines dog. If it is a word, quote it: 'dog'."),
    ]


def test_an_unused_category_is_suggested_first():
    (diagnostic,) = found("S -> NP XP\nNP -> 'a'\nVP -> 'b'", "undefined-symbol")
    assert diagnostic.message.endswith("Did you mean VP?")


@pytest.mark.parametrize(
    ("rule", "doubted"),
    [
        ("NP -> Det Nuon", ["Nuon"]),
        ("NP -> Det noun", ["noun"]),
        ("NP -> Det Adjective Noun", ["Adjective"]),
        ("NP -> Nuon", ["Nuon"]),
        ("NP -> PRON", ["PRON"]),
        ("NP -> Det Noun 0.7", ["0.7"]),
        ("NP -> 0.7 | 0.5 Noun", []),
        ("NP -> Det 'Nuon'", []),
        ("NP -> John | I | New York", []),
        ("Noun -> noun | TWA | Nouns", []),
        ("S -> s S | if S then S", []),
    ],
)
def test_unquoted_words_that_look_like_categories(rule, doubted):
    text = f"S -> NP runs\nNP -> Det Noun\nDet -> the | a\nNoun -> owl\n{rule}"
    diagnostics = found(text, "undefined-symbol")
    assert [(d.symbol, d.severity) for d in diagnostics] == [(s, "warning") for s in doubted]


@pytest.mark.parametrize("word", ["'a'", "a"])
def test_a_start_symbol_without_rules_is_the_one_fault(word):
    rules = f"Sentence -> NP\nNP -> {word}"
    assert faults(rules, start="X") == [("undefined-symbol", "X")]
    (diagnostic,) = errors(read_grammar(f"{rules}\n%start Sentense"))
    assert diagnostic.span[1:] == (2, 7, 2, 15)
    assert diagnostic.message == (
        "No rule defines the start symbol Sentense, so no sentence can be parsed. "
        "Did you mean Sentence?"
    )


@pytest.mark.parametrize(
    ("numbers", "message"),
    [
        ("0.33 0.33 0.33", None),
        ("0.5 0.49", None),
        ("0.3333 0.3333 0.3333", None),
        ("1 1e-5000", None),
        (" ".join(["0." + "3" * 100] * 3), None),
        ("0.3 0.3 0.3", "0.9 (0.3 + 0.3 + 0.3)"),
        ("0.7 0.40", "1.1 (0.7 + 0.40)"),
        ("0.500 0.497", "0.997 (0.500 + 0.497)"),
        ("0.5", "0.5"),
        ("1e-5000", "1e-5000"),
        ("1 " * 10, "10 (1 + 1 + 1 + 1 + 1 + 1 + 1 + 1 + 2 more)"),
    ],
)
def test_probability_sum(numbers, message):
    text = "\n".join(f"S -> 'w{i}' [{number}]" for i, number in enumerate(numbers.split()))
    expected = [f"S's probabilities sum to {message}, not 1."] if message else []
    assert [d.message for d in check(read_grammar(text))] == expected


def test_missing_and_impossible_probabilities_are_reported_in_place_of_the_sum():
    text = "S -> A [0.5] | B | 'c'\nA -> 'a' [1.5] | 'b' [-0.1]\nB -> 'b'"
    assert [(d.code, d.span.line, d.span.column) for d in errors(read_grammar(text))] == [
        ("probability-missing", 0, 15),
        ("probability-missing", 0, 19),
        ("probability-range", 1, 10),
        ("probability-range", 1, 22),
    ]


@pytest.mark.parametrize(
    ("rhs", "kind"),
    [
        ("A A", None),
        ("'a'", None),
        ("", None),
        ("| A S", "an empty rule"),
        ("A", "a unit rule"),
        ("A A A", "a long rule"),
        ("A 'a'", "a mixed rule"),
        ("'a' 'a'", "a mixed rule"),
        ("A 'a' A", "a long, mixed rule"),
    ],
)
def test_not_cnf(rhs, kind):
    messages = [d.message for d in found(f"S -> {rhs}\nA -> 'a'", "not-cnf")]
    assert [message.split(".")[0] for message in messages] == [f"Not in CNF: {kind}"] * bool(kind)


def test_not_cnf_is_a_warning_once_cnf_is_asked_for():
    text = "S -> 'a' 'b'"
    assert check(read_grammar(text))[0].severity == "hint"
    assert check(read_grammar(text), cnf=True)[0].severity == "warning"
    assert check(read_grammar("# syntagma: cnf\n" + text))[0].severity == "warning"


def test_left_recursion_shows_its_cycle():
    first, _ = found("NP -> E Det 'n'\nDet -> 'the' | NP 's'\nE ->", "left-recursion")
    assert first.message == (
        "NP is left-recursive: NP -> E Det 'n' (E can be empty), Det -> NP 's'. "
        "Earley and CKY handle this; a top-down parser loops."
    )
    assert [related.span[1:3] for related in first.related] == [(0, 6), (1, 15)]


def test_left_recursion_and_reachability_against_brute_force():
    def distances(edges, origin):
        reached, frontier = {}, {origin}
        for distance in range(1, 7):
            frontier = {b for a, b in edges if a in frontier}
            reached = dict.fromkeys(frontier, distance) | reached
        return reached

    chance = random.Random(5)
    names = "ABCDEF"
    for _ in range(400):
        rules = [
            (lhs, chance.choices([*names, "'w'"], k=chance.choice([0, 1, 1, 2, 2, 3, 3])))
            for lhs in [*names, *chance.choices(names, k=3)]
        ]
        empty = set()
        for _ in names:
            empty |= {lhs for lhs, rhs in rules if set(rhs) <= empty}
        corners = {(a, b) for a, rhs in rules for i, b in enumerate(rhs) if set(rhs[:i]) <= empty}
        cycles = {a: distances(corners, a)[a] for a in names if a in distances(corners, a)}
        reachable = {"A", *distances({(a, b) for a, rhs in rules for b in rhs}, "A")}
        text = "\n".join(f"{lhs} -> {' '.join(rhs)}" for lhs, rhs in rules)
        assert {d.symbol: len(d.related) for d in found(text, "left-recursion")} == cycles
        assert {d.symbol for d in found(text, "unreachable")} == set(names) - reachable


def test_a_ring_of_10000_rules():
    size = 10_000
    diagnostics = check(
        read_grammar("\n".join(f"A{i} -> A{(i + 1) % size} A0" for i in range(size)))
    )
    assert Counter(d.code for d in diagnostics) == {
        "left-recursion": size,
        "unproductive": size - 1,
        "empty-language": 1,
    }
    assert "A0 -> A1 A0, A1 -> A2 A0, A2 -> A3 A0, and so on back to A0." in diagnostics[1].message


def test_the_grammars_file_comes_before_its_lexicons():
    grammar = read_grammar("\nS -> X", file="m", lexicons=[("z", "]"), ("a", "]")])
    assert [d.span.file for d in errors(grammar)] == ["m", "a", "z"]


def test_a_grammar_built_in_code():
    s, x, y = Symbol("S"), Symbol("X"), Symbol("Y")
    grammar = Grammar((Rule(s, (s, x), Decimal("0.5")), Rule(y, (), Decimal(2))), s)
    assert {d.code for d in check(grammar)} == {
        "empty-language",
        "left-recursion",
        "not-cnf",
        "probability-range",
        "probability-sum",
        "undefined-symbol",
        "unreachable",
    }
