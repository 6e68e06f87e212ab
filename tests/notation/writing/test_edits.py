"""Edits are judged by reading the edited text."""

import random
import re
from decimal import Decimal
from itertools import pairwise

import pytest

from grammar_core.model import Rule, Span, Symbol, SyntagmaError
from grammar_core.notation import read_grammar
from grammar_core.notation.writing.edits import Edit, apply_edits, rule_edits
from tests.notation.spellings import random_spelling


def rules(lhs, *alternatives):
    made = []
    for alternative in alternatives:
        text, _, number = alternative.partition("@")
        rhs = tuple(Symbol(s.strip("'"), s[0] == "'") for s in text.split())
        made.append(Rule(Symbol(lhs), rhs, Decimal(number) if number else None))
    return {Symbol(lhs): made}


def edited(text, changes, start=None, **options):
    grammar = read_grammar(text, **options)
    return apply_edits(text, rule_edits(grammar, changes, start=start and Symbol(start)))


CASES = [
    ("S -> 'a' | \\\n  'b' # x\nA -> 'c'\n", rules("S", "'a'"), "S -> 'a'\n  # x\nA -> 'c'\n"),
    ("S -> 'a'\nA -> 'b' [1.0]\n", rules("A"), "S -> 'a'\n"),
    ("S -> 'a' | 'b' | 'c'  # x\n", rules("S", "'a'", "'c'"), "S -> 'a' | 'c'  # x\n"),
    ("S -> 'a' | 'b' | 'c'\n", rules("S", "'c'"), "S -> 'c'\n"),
    ("S -> | 'b'\n", rules("S", "'b'"), "S -> 'b'\n"),
    ('S -> "a" | "b"\r\n', rules("S", "'a'", "'z'", "'b'"), 'S -> "a" | "z" | "b"\r\n'),
    ("S -> 'a'\r\nA -> 'b' # x\r\nA -> 'c'", rules("A"), "S -> 'a'\r\n# x\r\n"),
    ("S -> 'a'\n   | 'b'\n   | 'c'\n", rules("S", "'b'", "'c'"), "S -> 'b'\n   | 'c'\n"),
    ("S -> 'a'\n   | 'b'\n", rules("S", "'a'", "'b'", "'c'"), "S -> 'a'\n   | 'b'\n   | 'c'\n"),
    ("S -> 'a' | \\\n# x\n  'b'\nA -> 'c'\n", rules("S", "'a'"), "S -> 'a'\n# x\nA -> 'c'\n"),
    (
        "S  -> A [1.0]\nA  -> 'a'\n",
        rules("A", "'a'@1", "'b'@0"),
        "S  -> A [1.0]\nA  -> 'a' [1.0]\nA  -> 'b' [0.0]\n",
    ),
    (
        "S   -> 'a' B C\nB   -> 'b'\nC   -> 'c'\n",
        rules("S", "'a' BC") | rules("BC", "B C"),
        "S   -> 'a' BC\nBC  -> B C\nB   -> 'b'\nC   -> 'c'\n",
    ),
    ("S -> n v\nold: adj, n, v\n", rules("n"), "S -> n v\nold: adj, v\n"),
    ("S -> n v\nman, fish: n, v\n", rules("n", "'man'"), "S -> n v\nman: n, v\nfish: v\n"),
    ("S -> n\nman: n\n", rules("n", "'man'", "'dog'"), "S -> n\nman: n\ndog: n\n"),
    ("S -> N\nN: dog, cat\n", rules("N", "'owl'", "'cat'", "'bat'"), "S -> N\nN: owl, cat, bat\n"),
    (
        "4 S --> a\n2 S --> b\n2 S --> c\n",
        rules("S", "'a'@0.5", "'b'@0.25", "'c'@0.125", "'d'@0.125"),
        "4 S --> a\n2 S --> b\n1 S --> c\n1 S --> d\n",
    ),
    (
        '<s> ::= <a> "x"\n<a> ::= "y"\n',
        rules("<s>", "<a> X") | rules("X", "'x'"),
        '<s> ::= <a> <X>\n<X> ::= "x"\n<a> ::= "y"\n',
    ),
    ("S -> 'a'\nA -> 'b'\nS -> A\n", rules("S", "A"), "%start S\nA -> 'b'\nS -> A\n"),
    ("S -> ('a') 'b' | 'c'\n", rules("S", "'a' 'b'", "'b'"), "S -> ('a') 'b'\n"),
    ("S -> ('a') 'b'\n", rules("S", "'b'"), "S -> 'b'\n"),
]


@pytest.mark.parametrize(("text", "changes", "expected"), CASES)
def test_edits_keep_the_manner_of_the_file(text, changes, expected):
    assert edited(text, changes) == expected


def test_a_start_symbol_is_declared_or_its_declaration_changed():
    assert edited("# x\nS -> 'a'\nA -> S\n", {}, "A") == "# x\n%start A\nS -> 'a'\nA -> S\n"
    assert edited("%start S\nS -> 'a'\nA -> S\n", {}, "A") == "%start A\nS -> 'a'\nA -> S\n"
    assert edited("S -> 'a'\n", rules("T", "S"), "T") == "T -> S\nS -> 'a'\n"


def test_a_start_symbol_chosen_by_the_caller_is_not_written():
    grammar = read_grammar(text := "S -> A | 'b'\nA -> 'a'\n", start="A")
    assert apply_edits(text, rule_edits(grammar, rules("S", "A"))) == "S -> A\nA -> 'a'\n"


def test_helpers_of_shorthand_get_names_when_it_cannot_stay():
    text = "S -> 'a'* 'b' | 'c'\n"
    grammar = read_grammar(text)
    (helper,) = grammar.helpers
    kept = [rule for rule in grammar.alternatives[helper] if helper not in rule.rhs]
    result = apply_edits(text, rule_edits(grammar, {helper: kept}))
    assert "S_1" in result
    assert not read_grammar(result).helpers


def test_each_file_is_edited_in_its_own_notation():
    words = "N\towls\nN\tmice\nV\thunt\n"
    grammar = read_grammar("S -> N V\n", file="g", lexicons=[("words", words)])
    edits = rule_edits(grammar, rules("N", "'owls'", "'mice'", "'bats'"))
    assert {edit.span.file for edit in edits} == {"words"}
    assert apply_edits(words, edits) == "N\towls\nN\tmice\nN\tbats\nV\thunt\n"


def test_a_change_that_would_alter_other_rules_is_refused():
    with pytest.raises(SyntagmaError, match="rules of S"):
        edited("S -> N sleeps\nN -> owls | mice\n", rules("sleeps", "'dozes'"))


def test_overlapping_edits_are_an_error():
    with pytest.raises(ValueError, match="overlap"):
        apply_edits("abc", [Edit(Span("", 0, 0, 0, 2), ""), Edit(Span("", 0, 1, 0, 3), "")])


def random_changes(grammar, chance):
    categories = list(grammar.alternatives)
    left, right = grammar.style.brackets or ("", "")
    fresh = Symbol(f"{left}New{right}")
    pool = [*categories, fresh, Symbol("bats", True), Symbol("o'er", True)]
    changes = {fresh: [Rule(fresh, (Symbol("moths", True),))]}
    for lhs in chance.sample(categories, chance.randint(1, 3)):
        kept = [rule for rule in grammar.alternatives[lhs] if chance.random() < 0.6]
        for _ in range(chance.randint(not kept, 2)):
            rhs = tuple(chance.choices(pool, k=chance.choice([0, 1, 1, 1, 2, 3])))
            kept.insert(chance.randint(0, len(kept)), Rule(lhs, rhs))
        changes[lhs] = kept
    if grammar.is_probabilistic:
        for lhs, kept in changes.items():
            cuts = [0, *sorted(chance.sample(range(1, 20), len(kept) - 1)), 20]
            shares = (Decimal(b - a) / 20 for a, b in pairwise(cuts))
            changes[lhs] = [r._replace(probability=p) for r, p in zip(kept, shares, strict=True)]
    return changes


def listed(alternatives):
    return {
        lhs: sorted((r.rhs, round(float(r.probability or 0), 6)) for r in rules)
        for lhs, rules in alternatives.items()
    }


@pytest.mark.parametrize("batch", range(6))
def test_any_change_in_any_notation_reads_back(batch):
    for seed in range(100 * batch, 100 * batch + 100):
        chance = random.Random(seed)
        text = random_spelling(chance).text
        grammar = read_grammar(text)
        changes = random_changes(grammar, chance)
        start = chance.choice([None, None, *list(changes)[:2]])
        try:
            result = apply_edits(text, rule_edits(grammar, changes, start=start))
        except SyntagmaError as error:
            pytest.fail(f"{seed}: {error}\n{text}")
        after = read_grammar(result)
        assert listed(after.alternatives) == listed({**grammar.alternatives, **changes}), seed
        assert after.start == (start or grammar.start), seed
        for comment in ("see the notes", "who hunts what"):
            assert result.count(comment) == text.count(comment), seed
        assert len(set(re.findall(r"\r\n?|\n", result))) == 1, seed
