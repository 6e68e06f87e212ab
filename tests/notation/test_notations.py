"""Spellings that could be read in two ways, files that are no grammar, and the limits."""

# ruff: noqa: E501
import pytest

from grammar_core.checks import check
from grammar_core.model import SyntagmaError
from grammar_core.notation import LineCache, limits, line_tokens, read_grammar


def spelled(grammar):
    return "; ".join(
        str(rule) + ("" if rule.probability is None else f" [{float(rule.probability):.2g}]")
        for rule in grammar.as_written
    )


def codes(text, **options):
    found = check(read_grammar(text, **options))
    return [d.code for d in found if d.severity in ("error", "warning")]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("S -> , # ''\n, -> ,\n# -> #\n'' -> ''",
         "S -> , # ''; , -> ','; # -> '#'; '' -> \"''\""),
        ("S N : 1.0\nN # 1.0\n# # 1.0\n: ; 1.0", "S -> N : [1]; N -> # [1]; # -> '#' [1]; : -> ';' [1]"),
        ("S -> '' [1.0]\n'' -> \"''\" [1.0]", "S -> '' [1]; '' -> \"''\" [1]"),
        ("E -> E * E | ( E ) | [ E ] | x", "E -> E '*' E; E -> '(' E ')'; E -> '[' E ']'; E -> 'x'"),
        ("E -> E % E | E ; E | x", "E -> E '%' E; E -> E ';' E; E -> 'x'"),
        ("S -> 0 S 1 | 0 1", "S -> '0' S '1'; S -> '0' '1'"),
        ("N -> 1 | 2\nN -> 0.5", "N -> '1'; N -> '2'; N -> '0.5'"),
        ("S -> A B\nA -> a 0.3\nA -> b 0.7\nB -> c", "S -> A B [1]; A -> 'a' [0.3]; A -> 'b' [0.7]; B -> 'c' [1]"),
        ("3 S --> a\nS --> b", "S -> 'a' [0.75]; S -> 'b' [0.25]"),
        ("N -> rock'n'roll | 's | 're | why? | C++", "N -> \"rock'n'roll\"; N -> \"'s\"; N -> \"'re\"; N -> 'why?'; N -> 'C++'"),
        ("S -> A* @S|A Q|<A-B>\nA* -> 'a'\n@S|A -> 'b'", "S -> A* @S|A Q|<A-B>; A* -> 'a'; @S|A -> 'b'"),
        ("<e>::=<e>+<e>|(<e>)|x", "<e> -> <e> '+' <e>; <e> -> '(' <e> ')'; <e> -> 'x'"),
        ("S -> N\nN: owls, mice", "S -> N; N -> 'owls'; N -> 'mice'"),
        ("S -> N\nNew York: N\n12:30: N", "S -> N; N -> 'New York'; N -> '12:30'"),
        ("s ::= 'a' words\nwords ::=", "s -> 'a' words; words ->"),
        ("S : A A\nA : a | b", "S -> A A; A -> 'a'; A -> 'b'"),
        ("E -> λ x . E | λ", "E -> 'λ' 'x' '.' E; E ->"),
        ("S -> 'a' /* one\ntwo */\nS -> '/*' '*/'", "S -> 'a'; S -> '/*' '*/'"),
        ("# syntagma: notation gr\n%start S\nD\tε\nS\ta\nS\tN\nN\tb", "D ->; S -> 'a'; S -> N; N -> 'b'"),
    ],
)  # fmt: skip
def test_readings(text, expected):
    grammar = read_grammar(text)
    assert (spelled(grammar), grammar.problems) == (expected, ())


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("S -> A B\nA -> a # 0.7\nB -> b", "hash"),
        ("S -> A B\nA -> a 0.7\nB -> b", "probability-last"),
        ("1 S --> a\n2 S --> b", "lt"),
        ("<s> ::= a { <s> }", "ebnf"),
    ],
)
def test_a_doubt_names_the_override_that_settles_it(text, name):
    (doubt,) = read_grammar(text).problems
    assert (doubt.code, f"--notation {name}" in doubt.message) == ("ambiguous-notation", True)
    named = read_grammar(f"# syntagma: notation {name}\n{text}")
    assert (named.notation, named.problems) == (name, ())
    assert spelled(named) != spelled(read_grammar(text))


@pytest.mark.parametrize(
    "text", ["N -> dog, cat, mouse", "S -> a S | epsilon", "S -> (S)S | ε", "0.5 S -> a | b"]
)
def test_other_doubts(text):
    assert [code for code in codes(text) if code != "cycle"] == ["ambiguous-notation"]


@pytest.mark.parametrize(
    "text",
    [
        "Hello world, this is a note.",
        "the dog barks\nthe cat sleeps\na dog sees the cat",
        "[server]\nhost = localhost\nalias = host",
        "name: foo\nversion: 1.2\nauthor: somebody",
        "import os\nx = 1\ny = x + 2\nprint(y)",
        "int main() {\n  p->x = 1;\n  q->y = 2;\n  return 0;\n}",
        '{"a": 1}',
        "(S (NP a) (VP b))",
        "s --> np, vp.\nnp --> [john].\nvp --> [runs].",
        "S -> NP[sg] VP[sg]\nNP[sg] -> 'a'\nVP[sg] -> 'b'",
    ],
)
def test_what_is_no_grammar_gets_one_diagnostic(text):
    assert [d.code for d in check(read_grammar(text))] == ["unsupported-notation"]


@pytest.mark.parametrize("text", ["S", "S NP", "S NP VP", "S ->\nNP Det", "S -\nNP", "S -> (A"])
def test_a_file_just_begun_is_no_foreign_one(text):
    assert set(codes(text)) == {"syntax"}


@pytest.mark.parametrize(
    ("text", "severities"),
    [
        ("S -> 'a' [1/3] | 'b' [2/3]", []),
        ("S -> 'a' [1/2] | 'b' [0.495]", ["error"]),
        ("S -> 'a' [33%] | 'b' [33%] | 'c' [33%]", []),
        ("[S] ||| a ||| -0.69\n[S] ||| b ||| -0.69", []),
        ("[S] ||| a ||| -0.6900\n[S] ||| b ||| -0.6900", ["error"]),
        ("3\tS\ta\n1\tS\tb", ["information"]),
    ],
)
def test_a_sum_is_judged_by_the_digits_that_were_written(text, severities):
    assert [d.severity for d in check(read_grammar(text))] == severities


def test_shorthand_cannot_carry_a_probability():
    text = "S -> ('a') 'b' [1.0]"
    assert (codes(text), read_grammar(text).is_probabilistic) == (["probability-missing"], False)


@pytest.mark.parametrize("lexicon", ["owls: N\nhunt: V", "owls N\nhunt V", "N\towls\nV\thunt"])
def test_a_lexicon_file_has_its_own_notation(lexicon):
    text = "# syntagma: lexicon my words\nS -> N V"
    grammar = read_grammar(text, file="g", open_lexicon=lambda name: (name, lexicon))
    assert spelled(grammar) == "S -> N V; N -> 'owls'; V -> 'hunt'"
    assert grammar.files == ("g", "my words")
    span = grammar.rules[1].source.lhs
    assert (span.file, lexicon[span.column : span.end_column]) == ("my words", "N")


def test_a_lexicon_that_will_not_open_is_reported_at_its_directive():
    def refuse(name):
        raise SyntagmaError(f"No {name}.")

    (problem,) = read_grammar("S -> a\n# syntagma: lexicon w", open_lexicon=refuse).problems
    assert (problem.span.line, problem.message) == (1, "No w.")


def test_tokens():
    text = "1. S -> (A) b | \\\n   ε  # why"
    grammar = read_grammar(text + "\nA -> a")
    kinds = [[token.kind for token in line_tokens(grammar, grammar.file, n)] for n in (0, 1)]
    assert (
        " ".join(kinds[0]) == "label definition arrow operator category operator word bar operator"
    )
    assert kinds[1] == ["word", "comment"]


def test_an_edit_keeps_the_words_and_weights_of_other_categories():
    cache = LineCache()
    before = read_grammar("1 S A\n3 S b\n1 A c\n1 A d", cache=cache)
    after = read_grammar("1 S A\n3 S b\n1 A c\n3 A e", cache=cache)
    assert after.rules[1] is before.rules[1]
    assert spelled(after) == "S -> A [0.25]; S -> 'b' [0.75]; A -> 'c' [0.25]; A -> 'e' [0.75]"


def test_limits(monkeypatch):
    def nested(depth):
        return "S -> " + "{'a' | " * depth + "'b'" + "}" * depth

    assert codes(nested(100)) == []
    assert codes(nested(101)) == codes(nested(20_000)) == ["limit-exceeded"]
    assert codes("S -> " + "a " * 5_000_000) == ["limit-exceeded"]
    assert codes("\n" * 10_000_001) == ["limit-exceeded"]
    monkeypatch.setattr(limits, "MOST_CHARACTERS", 10)
    assert codes("S -> 'owls'") == ["limit-exceeded"]


@pytest.mark.parametrize("text", [" -> \n. S", "S a\n'' \x01"])
def test_nonsense_named_as_columns_is_reported(text):
    assert "syntax" in codes(text, notation="columns")
