"""Leo's links change no answer, and keep the chart of a right-recursive list linear."""

import math
import random
from itertools import islice

import pytest

from grammar_core.engine import Limits, Parser
from grammar_core.notation import read_grammar
from tests.engine.oracle import Oracle, random_grammar, some_sentences

LISTS = {
    "left": "L -> L 'a' [0.5] | 'a' [0.5]",
    "right": "L -> 'a' L [0.5] | 'a' [0.5]",
    "right, ending empty": "L -> 'a' L [0.5] | [0.5]",
    "right, of categories": "L -> I L [0.5] | I [0.5]\nI -> 'a' [1]",
    "right, through unit rules": "L -> 'a' T [1]\nT -> U [0.5] | [0.5]\nU -> L [1]",
    "right, with an empty tail": "L -> 'a' L E [0.5] | 'a' [0.5]\nE -> [1]",
    "right, below the start": "S -> L [1] | L 'a' 'b' [0]\nL -> 'a' L [0.5] | 'a' [0.5]",
    "right, by turns": "L -> 'a' M [0.5] | 'a' [0.5]\nM -> 'a' L [0.5] | 'a' [0.5]",
}


@pytest.mark.parametrize("name", LISTS)
def test_a_long_list_fits_in_a_small_chart(name):
    length = 3000
    parser = Parser(read_grammar(LISTS[name]), Limits(chart_megabytes=2))
    parse = parser.parse(["a"] * length)
    expected = math.log(0.5) * (length + (name == "right, ending empty"))
    assert parse.count == 1
    assert parse.log_probability == pytest.approx(expected)
    (only,) = parse.trees()
    assert only.log_probability == pytest.approx(expected)
    assert only.tree.leaves() == ["a"] * length
    assert len(parse.prefix_log_probabilities) == length


def right_recursive_grammar(rng):
    """Mostly deterministic, so that links are made, with a little noise that must stop them."""
    lines = []
    for lhs in "SAB":
        shapes = ["'a' {}", "'b' {}", "W {}", "{}", "'a' {} E", "'c'", "", "'a' 'b' {}", "{} 'c'"]
        sides = {rng.choice(shapes).format(rng.choice("SAB")) for _ in range(rng.randint(1, 3))}
        lines += [f"{lhs} -> {side} [0.{rng.randint(1, 3)}]" for side in sorted(sides)]
    return read_grammar("\n".join([*lines, "W -> 'a' [0.5] | 'c' [0.4]", "E -> [0.5]"]))


@pytest.mark.parametrize("seed", range(4))
def test_earley_agrees_with_cky_on_long_sentences(seed):
    rng = random.Random(seed)
    for case in range(100):
        grammar = right_recursive_grammar(rng) if case % 3 else random_grammar(rng.random())
        parser = Parser(grammar)
        for words in some_sentences(grammar, case, longest=16, count=2):
            earley, cky = (parser.parse(words, algorithm=a) for a in ("earley", "cky"))
            assert earley.count == cky.count
            assert earley.log_probability == pytest.approx(cky.log_probability)
            assert list(islice(earley.trees(), 12)) == list(islice(cky.trees(), 12))


@pytest.mark.parametrize("name", LISTS)
def test_the_shown_chart_has_what_the_links_skipped(name):
    grammar, words = read_grammar(LISTS[name]), ["a"] * 10
    chart = Parser(grammar).parse(words, algorithm="earley").chart
    items = {
        (item.rule, item.dot, item.start, item.end)
        for cell in chart.cells()
        for item in chart.items(cell.start, cell.end)
    }
    assert items == Oracle(grammar, words).earley_items()
