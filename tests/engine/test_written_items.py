"""The chart's items for shorthand, against Python's regular expressions."""

import random
import re

import pytest

from grammar_core import Grammar, Parser, Rule, Symbol, read_grammar
from grammar_core.notation.expansion import expand
from grammar_core.notation.shorthand import Group, spell, spell_by_symbol
from grammar_core.render.chart_text import chart_lines
from tests.notation.test_expansion import LEXICON, S, grammar, random_pattern, star

PHRASES = "NP -> (Det) Adj* N {P NP}*\nDet -> 'the'\nAdj -> 'big'\nN -> 'dog'\nP -> 'on'\n"


def phrases(chart):
    return {
        (item.start, item.end, str(item))
        for cell in chart.cells()
        for item in chart.items(cell.start, cell.end)
        if item.rule.lhs.name == "NP"
    }


def test_a_repetition_keeps_its_rule_and_its_origin():
    parser = Parser(read_grammar(PHRASES))
    parse = parser.parse("the big big dog", algorithm="earley")
    assert phrases(parse.chart) == {
        (0, 0, "NP -> . (Det) Adj* N {P NP}*"),
        (0, 1, "NP -> (Det) . Adj* N {P NP}*"),
        (0, 2, "NP -> (Det) Adj* . N {P NP}*"),
        (0, 3, "NP -> (Det) Adj* . N {P NP}*"),
        (0, 4, "NP -> (Det) Adj* N . {P NP}*"),
        (0, 4, "NP -> (Det) Adj* N {P NP}* ."),
    }
    assert "⟨" not in "".join(chart_lines(parse, 80))
    table = parser.parse("big dog", algorithm="cky").chart
    assert phrases(table) == {(start, 2, "NP -> (Det) Adj* N {P NP}* .") for start in (0, 1)}


def test_without_its_shorthand_a_helper_is_elided():
    chart = Parser(grammar(("BA", (0, star(1))))).parse("b a", algorithm="cky").chart
    assert list(map(str, chart.items(0, 2))) == ["S -> B … ."]


def test_a_pattern_is_cut_after_each_symbol():
    pattern = (0, Group(((1, 2), ()), repeated=True))
    assert spell_by_symbol(pattern, ["@", "'a b'", "C"]) == ["@", "{'a b'", "C", "| ε}+"]


@pytest.mark.parametrize("algorithm", ["earley", "cky"])
def test_an_item_is_complete_where_its_pattern_matches(algorithm):
    rng, checked = random.Random(7), 0
    source = read_grammar("S -> 'a'").rules[0].source
    while checked < 40:
        written, patterns, expressions = [], {}, {}
        for _ in range(rng.randint(1, 2)):
            letters = []
            pattern, expression = random_pattern(rng, letters, 2)
            patterns[len(written)] = pattern
            written.append(Rule(S, tuple(map(Symbol, letters)), None, source))
            expressions[spell(pattern, letters)] = expression
        rules, helpers, _ = expand(written + LEXICON, patterns)
        if not helpers:
            continue
        checked += 1
        text = "".join(rng.choices("AB", k=5))
        parser = Parser(Grammar(rules, S, helpers=helpers))
        chart = parser.parse(list(text.lower()), algorithm=algorithm).chart
        cells = {(cell.start, cell.end) for cell in chart.cells()}
        for start in range(6):
            for end in range(start, 6):
                items = chart.items(start, end)
                assert bool(items) == ((start, end) in cells)
                assert not any("⟨" in str(item) for item in items)
                is_sought = start == 0 if algorithm == "earley" else start < end
                assert {
                    " ".join(map(str, item.rule.rhs))
                    for item in items
                    if item.rule.lhs.name == "S" and item.dot == len(item.rule.rhs)
                } == {
                    spelling
                    for spelling, expression in expressions.items()
                    if is_sought and re.fullmatch(expression, text[start:end])
                }
