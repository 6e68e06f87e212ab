from collections import Counter
from itertools import combinations, islice

import pytest

from grammar_core import Parser, Tree, read_grammar
from grammar_core.explore.difference import differences
from grammar_core.explore.dividers import dividers
from grammar_core.notation.trees import read_tree
from grammar_core.render.folding import fold
from tests.engine.oracle import random_grammar, some_sentences
from tests.textbook import FISH


def nodes(tree):
    return [node for node in tree.walk() if isinstance(node, Tree)]


def brackets(tree):
    return Counter((node.label, node.start, node.end) for node in nodes(tree))


def marks(mismatches):
    return [(each.node.label, each.start, each.end, each.kind) for each in mismatches]


def ambiguous_parses():
    for seed in range(120):
        grammar = random_grammar(seed, weighted=seed % 2, phrases=seed % 3 == 0)
        parser = Parser(grammar)
        for words in some_sentences(grammar, seed):
            if (parse := parser.parse(list(words))).count > 1:
                yield parse


def test_an_attachment_differs_in_one_bracket_and_three_rules():
    first, second = Parser(read_grammar(FISH)).parse("people fish tanks with rods").trees()
    left, right = differences(first.tree, second.tree)
    assert marks(left) == [("VP", 1, 5, "children")]
    assert marks(right) == [("VP", 1, 5, "children"), ("NP", 2, 5, "bracket")]
    assert [str(each.node.rule) for each in left] == ["VP -> V NP PP"]
    assert [str(each.node.rule) for each in right] == ["VP -> V NP", "NP -> NP PP"]


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("(A (B (A (C (A x)))))", "(A (C (A (B (A x)))))"),
        ("(S (A (B )) (A (C )))", "(S (A (C )) (A (B )))"),
    ],
)
def test_the_same_parts_in_another_order_differ(first, second):
    left, right = differences(read_tree(first), read_tree(second))
    assert [each.node.label for each in left + right] == ["A", "A"]


def test_deep_trees_without_spans():
    first, second = Tree("A", ("x",)), Tree("B", ("x",))
    for _ in range(2000):
        first, second = Tree("S", ("y", first)), Tree("S", ("y", second))
    left, _ = differences(first, second)
    assert marks(left) == [("S", 1999, 2001, "children"), ("A", 2000, 2001, "bracket")]
    assert len(fold(first, [left[1].place]).places) == 2001


def test_marks_and_folds_in_random_grammars():
    pairs = 0
    for parse in ambiguous_parses():
        for first, second in combinations([each.tree for each in islice(parse.trees(), 3)], 2):
            pairs += 1
            assert differences(first, first) == ([], [])
            left, right = differences(first, second)
            assert left or right
            lacking = Counter(mark[:3] for mark in marks(left) if mark[3] == "bracket")
            assert lacking == brackets(first) - brackets(second)
            whole = nodes(first)
            assert all(whole[each.place] is each.node for each in left)

            shown = fold(first, [each.place for each in left])
            assert {each.place for each in left} <= set(shown.places) - shown.folded
            kept = [(whole[at].label, whole[at].start, whole[at].end) for at in shown.places]
            assert kept == [(node.label, node.start, node.end) for node in nodes(shown.tree)]
    assert pairs > 100


def test_dividers_against_the_listed_parses():
    finite = infinite = 0
    for parse in ambiguous_parses():
        found = dividers(parse, 1000)
        if parse.count <= 200:
            finite += 1
            having = Counter(
                each for scored in parse.trees() for each in set(brackets(scored.tree))
            )
            shares = {each: n / parse.count for each, n in having.items() if n < parse.count}
            shares = {each: share for each, share in shares.items() if each[1] < each[2]}
            assert dict(found) == pytest.approx(shares)
            distances = [round(abs(share - 0.5), 9) for _, share in found]
            assert distances == sorted(distances)
        elif found and infinite < 15:
            infinite += 1
            for constituent, _ in (found[0], found[-1]):
                assert parse.narrowed(require=[constituent]).accepted
                assert parse.narrowed(exclude=[constituent]).accepted
    assert finite > 10
    assert infinite > 5


def test_infinitely_many_parses_are_divided_by_their_probability():
    grammar = read_grammar("S -> A [0.3] | 'x' [0.7]\nA -> A [0.5] | 'x' [0.5]")
    # A parse has 0.6 of an A on average, but 0.3 of the probability has any.
    assert dividers(Parser(grammar).parse("x"), 5) == [(("A", 0, 1), pytest.approx(0.3))]
