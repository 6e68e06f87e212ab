"""Extracting and inlining, against the engine."""

import random
from decimal import Decimal

import pytest

from grammar_core import Parser
from grammar_core.editing.extract import Selection, extract, selected_symbols
from grammar_core.editing.inline import inline, obstacle
from grammar_core.model import Span, Symbol, SyntagmaError
from grammar_core.notation import read_grammar
from grammar_core.notation.writing.edits import apply_edits, reread

SENTENCES = ["", "a", "b", "a a", "a b", "b a", "b b", "a b a", "b b a", "a a b b"]
LINES = {
    "nltk": "{lhs} -> {quoted} [{probability}]",
    "first": "{probability} {lhs} -> {bare}",
    "relative": "{count} {lhs} --> {bare}",
    "plain": "{lhs} -> {quoted}",
}


def random_text(chance, notation):
    """With empty rules, cycles and duplicates."""
    lines = []
    for lhs in "SABC":
        counts = chance.choice([(1, 2, 7), (3, 7), (5, 5)])
        sides = [chance.choices("SABCaabb", k=chance.randrange(4)) for _ in counts[1:]]
        for count, rhs in zip(counts, [*sides, [chance.choice("ab")]], strict=True):
            quoted = " ".join(f"'{name}'" if name.islower() else name for name in rhs)
            fields = {"count": count, "probability": Decimal(count) / 10, "quoted": quoted}
            lines.append(LINES[notation].format(lhs=lhs, bare=" ".join(rhs) or "ε", **fields))
    return "\n".join(lines)


def assert_same_sentences(before, after, sentences=SENTENCES):
    one, other = Parser(before), Parser(after)
    for sentence in sentences:
        expected, found = one.parse(sentence), other.parse(sentence)
        assert found.accepted == expected.accepted
        assert found.log_probability == pytest.approx(expected.log_probability, abs=1e-9)


@pytest.mark.parametrize("notation", LINES)
def test_random_refactorings_keep_every_probability(notation):
    chance, inlined = random.Random(notation), 0
    for _ in range(25):
        grammar = read_grammar(random_text(chance, notation))
        index = chance.choice([i for i, rule in enumerate(grammar.rules) if rule.rhs])
        part = slice(*sorted(chance.sample(range(len(grammar.rules[index].rhs) + 1), 2)))
        after = reread(grammar, extract(grammar, Selection(index, part)))
        assert len(after.rules) == len(grammar.rules) + 1
        assert_same_sentences(grammar, after)
        for category in grammar.alternatives:
            if not obstacle(grammar, category):
                after = reread(grammar, inline(grammar, category))
                assert not any(category in rule.rhs for rule in after.rules)
                assert_same_sentences(grammar, after)
                inlined += 1
    assert inlined > 25


def test_every_notation(data):
    for path in sorted((data / "notations").iterdir()):
        grammar = read_grammar(path.read_text(encoding="utf-8"), file=path.name)
        results = [inline(grammar, c) for c in grammar.alternatives if not obstacle(grammar, c)]
        for index in set(range(len(grammar.as_written))) - grammar.patterns.keys():
            results.append(extract(grammar, Selection(index, slice(0, 1))))
        for edits in results:
            assert_same_sentences(grammar, reread(grammar, edits), ["owls hunt mice near barns"])


@pytest.mark.parametrize(
    "text", ["S -> A* 'b'\nA -> 'a' | 'b' 'a'", "S -> A 'a'\nA -> 'a'* 'b'+", "S -> (A)\nA -> 'a'+"]
)
def test_inlining_with_shorthand(text):
    grammar = read_grammar(text)
    after = reread(grammar, inline(grammar, Symbol("A")))
    assert Symbol("A") not in after.alternatives
    assert_same_sentences(grammar, after)


def test_extracting_then_inlining_restores_the_text_and_its_tests():
    text = "S -> A 'New York' A [1.0]\nA -> 'a' [1.0]\n# test: x => (S (A a) New York (A a))\n"
    grammar = read_grammar(text, file="g")
    edits = extract(grammar, selected_symbols(grammar, Span("g", 0, 8, 0, 19)))
    extracted = apply_edits(text, edits)
    assert extracted == (
        "S -> A NEW_YORK_A [1.0]\nNEW_YORK_A -> 'New York' A [1.0]\nA -> 'a' [1.0]\n"
        "# test: x => (S (A a) (NEW_YORK_A New York (A a)))\n"
    )
    assert apply_edits(extracted, inline(read_grammar(extracted), Symbol("NEW_YORK_A"))) == text


@pytest.mark.parametrize(("start", "end"), [(0, 1), (5, 5), (7, 12), (9, 10)])
def test_a_selection_must_lie_in_one_alternative(start, end):
    grammar = read_grammar("S -> A B | C 'd'", file="g")
    assert selected_symbols(grammar, Span("g", 0, start, 0, end)) is None


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("S -> A\nA -> 'a' A | 'b'", "recursive"),
        ("S -> A\nA -> 'a' 'b'* A*", "recursive"),
        ("S -> 'a'\nA -> 'b'", "no rule uses"),
        ("S -> " + "A " * 99 + "\nA -> 'a' | 'b'", "more than 10,000 rules"),
        ("S -> A [1.0]\nA -> 'a' [0.5] | 'b'", "no probability"),
        ("S -> A\nA -> 'a'\nA -> 'b", "line 3 has it"),
    ],
)
def test_refusals_to_inline(text, reason):
    with pytest.raises(SyntagmaError, match=reason):
        inline(read_grammar(text), Symbol("A"))


def test_the_trees_of_a_suite_follow():
    grammar = read_grammar("S -> A 'b' 'c'\nA -> 'a'")
    suites = {"g.sentences": "*a\na b c => (S (A a) b c)\n"}

    def suite_after(edits):
        return apply_edits(suites["g.sentences"], [e for e in edits if e.span.file in suites])

    assert suite_after(inline(grammar, Symbol("A"), suites)) == "*a\na b c => (S a b c)\n"
    edits = extract(grammar, Selection(0, slice(1, 3)), suites)
    assert suite_after(edits) == "*a\na b c => (S (A a) (B_C b c))\n"
