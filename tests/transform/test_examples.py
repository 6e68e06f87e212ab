"""What the results look like, how large they get, and real grammars."""

from decimal import Decimal

import pytest

from grammar_core import Parser, Symbol, SyntagmaError, check, load_grammar, read_grammar
from grammar_core.files import read_text
from grammar_core.notation import write_grammar
from grammar_core.transform import (
    remove_left_recursion,
    rule_to_cnf,
    summing_to_one,
    transform_grammar,
)


def rules(text, to):
    return [
        f"{rule} [{rule.probability}]".removesuffix(" [None]")
        for rule in transform_grammar(read_grammar(text), to).grammar.rules
    ]


def reread(grammar, to):
    return read_grammar(
        write_grammar(transform_grammar(grammar, to).grammar, grammar.style, exact=True).text
    )


def test_cnf_shares_its_helpers_and_names_them_after_their_contents():
    assert rules("S -> 'the' A N | N A N | N '+' N\nA -> 'old'\nN -> 'owl'", "cnf") == [
        "S -> THE A_N",
        "S -> N A_N",
        "S -> N PLUS_N",
        "A -> 'old'",
        "N -> 'owl'",
        "THE -> 'the'",
        "PLUS -> '+'",
        "A_N -> A N",
        "PLUS_N -> PLUS N",
    ]


def test_a_name_in_use_is_not_taken():
    assert "THE_1 -> 'the'" in rules("S -> 'the' THE\nTHE -> 'a' | 'b'", "cnf")


def test_names_are_not_garbled_in_scripts_with_combining_marks():
    assert rules("S -> 'किताब' संज्ञा संज्ञा\nसंज्ञा -> 'x'", "cnf")[0] == "S -> W संज्ञा_संज्ञा"


def test_direct_left_recursion_gives_the_textbooks_answer():
    assert rules("E -> E '+' T [0.3] | T [0.7]\nT -> 'x' [1]", "no-left-recursion") == [
        "E -> T E_rest [1.0]",
        "T -> 'x' [1]",
        "E_rest -> '+' T E_rest [0.3]",
        "E_rest -> [0.7]",
    ]


def test_the_empty_sentence_keeps_its_probability():
    assert rules("S -> 'a' S [0.4] | [0.6]", "no-empty") == [
        "S0 -> S [0.4]",
        "S0 -> [0.6]",
        "S -> 'a' S [0.4]",
        "S -> 'a' [0.6]",
    ]


def test_nothing_blows_up_exponentially():
    size = 30
    lines = [f"A{n} -> A{(n + 1) % size} 'a' | A{(n + 1) % size} 'b' | 'c'" for n in range(size)]
    assert len(rules("\n".join(lines), "no-left-recursion")) <= 4 * size
    optional = "S -> " + "M " * 60 + "'kite'\nM -> 'red' |"
    assert len(rules(optional, "no-empty")) < 400


@pytest.mark.parametrize("to", ["cnf", "no-left-recursion", "no-empty"])
def test_a_long_ring(to):
    lines = [f"C{n} -> C{n + 1} [1]" for n in range(5000)]
    grammar = read_grammar("\n".join([*lines, "C5000 -> C0 'x' [0.5] | [0.5]"]))
    parse = Parser(transform_grammar(grammar, to).grammar).parse("x x")
    assert parse.log_probability == pytest.approx(Parser(grammar).parse("x x").log_probability)


def test_a_local_rewrite_leaves_the_other_rules_alone():
    grammar = read_grammar("S -> S 'a' | B B B\nB -> B 'b' | Nuon\nUnused -> 'u' B B")
    for result in (
        remove_left_recursion(grammar, Symbol("S")),
        rule_to_cnf(grammar, grammar.rules[1]),
    ):
        assert set(grammar.rules[2:]) <= set(result.grammar.rules)


def test_shorthand_is_expanded_first():
    grammar = read_grammar("NP -> (Det) Adj* N\nDet -> the\nAdj -> old\nN -> owl")
    result = reread(grammar, "cnf")
    assert not check(result)
    assert Parser(result).parse("the old old owl").count == 1


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("S -> S 'a'", "accepts no sentence"),
        ("S -> 'a'\nS -> 'b", ":2: Expected"),
        ("S -> 'a' [0.5] | 'b'", "no probability"),
        ("S -> S [1] | 'a' [0.5]", "diverges"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(SyntagmaError, match=cause):
        transform_grammar(read_grammar(text), "cnf")


def test_normalising():
    assert rules("S -> 'a' [0.2] | 'b' [0.6]", "normalized") == [
        "S -> 'a' [0.25]",
        "S -> 'b' [0.75]",
    ]
    assert rules("S -> 'a' [0.2] | 'b' | 'c'", "normalized")[1:] == [
        "S -> 'b' [0.4]",
        "S -> 'c' [0.4]",
    ]


@pytest.mark.parametrize(
    ("weights", "places", "expected"),
    [
        ("1 1 1", None, "0.334 0.333 0.333"),
        ("0.7 0.4", 2, "0.64 0.36"),
        ("0 0", None, "0.5 0.5"),
        ("5 0", None, "1.0 0"),
        ("9999 1", 2, "0.9999 0.0001"),
    ],
)
def test_written_digits_sum_to_one(weights, places, expected):
    assert (
        " ".join(map(str, summing_to_one(list(map(Decimal, weights.split())), places))) == expected
    )


@pytest.mark.parametrize("to", ["cnf", "no-left-recursion", "normalized"])
def test_every_notation(data, to):
    for path in sorted((data / "notations").iterdir()):
        grammar = load_grammar(path)
        result = reread(grammar, to)
        before, after = (Parser(g).parse("owls hunt mice near barns") for g in (grammar, result))
        assert after.count == 2, path.name
        assert not [d for d in check(result) if d.severity in ("error", "warning")], path.name
        if grammar.is_probabilistic:
            assert after.log_probability == pytest.approx(before.log_probability, abs=1e-7), (
                path.name
            )


@pytest.mark.parametrize(
    ("to", "gone"), [("cnf", "not-cnf"), ("no-left-recursion", "left-recursion")]
)
def test_real_grammars(data, to, gone):
    atis, gum = (
        reread(load_grammar(data / name), to) for name in ("large/atis.cfg", "gum/gum.pcfg")
    )
    for result in (atis, gum):
        assert not [
            d for d in check(result) if d.code == gone or d.severity in ("error", "warning")
        ]
    parser = Parser(atis)
    for line in read_text(data / "large" / "atis_sentences.txt").splitlines():
        if line[:1].isdigit():
            count, sentence = line.split(" : ")
            assert parser.parse(sentence).accepted == (count != "0"), sentence
    original, parser = Parser(load_grammar(data / "gum" / "gum.pcfg")), Parser(gum)
    for line in read_text(data / "gum" / "expected.tsv").splitlines()[1:4]:
        sentence = line.split("\t")[3]
        # gum.pcfg's rounded rules make its sentences sum to 1 + 2.9e-9, which is divided out.
        expected = original.parse(sentence).log_probability - 2.9e-9
        assert parser.parse(sentence).log_probability == pytest.approx(expected, abs=1e-10)
