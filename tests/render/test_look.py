"""Collapsed, annotated, mirrored and unfinished trees."""

import random
from itertools import pairwise
from xml.etree import ElementTree

import pytest

from grammar_core import Parser, read_grammar
from grammar_core.model import Tree
from grammar_core.model.width import ems, is_right_to_left
from grammar_core.render.layout import picture
from grammar_core.render.look import Look, Phrase, shown
from grammar_core.render.nodes import flatten
from grammar_core.render.tree_svg import trees_svg
from grammar_core.render.tree_text import tree_lines
from tests.textbook import FISH

SVG = "{http://www.w3.org/2000/svg}"


@pytest.fixture(scope="module")
def fish():
    return Parser(read_grammar(FISH)).parse("people fish tanks with rods").best.tree


def texts(svg):
    return [each.text for each in ElementTree.fromstring(svg).iter(f"{SVG}text")]


def random_tree(rng, start=0, depth=4):
    children, end = [], start
    for _ in range(rng.randint(0, 3)):
        if depth and rng.random() < 0.7:
            children.append(random_tree(rng, end, depth - 1))
            end = children[-1].end
        else:
            children.append(rng.choice(["a", "WWWWWW", "猫猫", "ספר"]))
            end += 1
    return Tree(rng.choice(["A", "LONG_LABEL"]), tuple(children), start, end)


def test_a_collapsed_phrase_keeps_its_span(fish):
    look = Look(frozenset({Phrase("VP", 1, 5), Phrase("PP", 3, 5), Phrase("X", 0, 9)}))
    *_, phrase, words = shown(fish, look)
    assert (phrase.label, words.label, words.start, words.end) == ("VP", "fish … rods", 1, 5)
    assert words.folded
    assert texts(trees_svg([fish], look)) == ["S", "NP", "N", "people", "VP", "fish … rods"]


def test_each_node_of_a_unit_cycle_can_be_collapsed():
    tree = Tree("S", ("a",), 0, 1)
    for _ in range(3):
        tree = Tree("S", (tree,), 0, 1)
    sizes = [len(shown(tree, Look(frozenset({Phrase("S", 0, 1, n)})))) for n in range(4)]
    assert sizes == [2, 3, 4, 5]


def test_rule_probabilities_multiply_to_the_trees(fish):
    product = 1.0
    for text in texts(trees_svg([fish], Look(probabilities=True))):
        product *= float(text) if text[0].isdigit() else 1
    assert product == pytest.approx(0.0008232)


def test_an_unfinished_tree():
    tree = Tree("S", (Tree("NP", ("the", "dog")), Tree("VP", ())))
    nodes = shown(tree, Look(matched=1))
    assert [node.label for node in nodes if node.pending] == ["dog", "VP"]
    assert "ε" not in [node.label for node in nodes]
    assert list(tree_lines(Tree("S", ()), 80, look=Look(matched=0))) == ["S?"]


def test_a_row_of_trees_has_no_root():
    stack = Tree("", (Tree("NP", ("I",)), "saw"))
    drawn = picture(stack, Look(rootless=True))
    assert [(each.node.label, each.node.parent) for each in drawn.labels] == [
        ("NP", None),
        ("I", 0),
        ("saw", None),
    ]
    lines = tree_lines(stack, 80, look=Look(rootless=True))
    assert [line.split() for line in lines] == [["NP"], ["│"], ["I", "saw"]]
    assert picture(Tree("", ()), Look(rootless=True)).labels == []


def test_labels_never_overlap_whatever_the_look():
    rng = random.Random(7)
    for _ in range(200):
        tree = random_tree(rng)
        phrases = [Phrase(n.label, n.start, n.end, n.repeat) for n in flatten(tree)]
        look = Look(
            frozenset(phrase for phrase in phrases if rng.random() < 0.15),
            direction=rng.choice(["ltr", "rtl"]),
            matched=rng.choice([None, 2]),
            rootless=rng.random() < 0.3,
        )
        drawn = picture(tree, look)
        for y in {label.y for label in drawn.labels}:
            row = [label for label in drawn.labels if label.y == y]
            for left, right in pairwise(row[::-1] if look.direction == "rtl" else row):
                assert left.x + left.width / 2 < right.x - right.width / 2
        for label in drawn.labels:
            assert label.width / 2 <= label.x <= drawn.width - label.width / 2
            assert label.y < drawn.height
        assert list(tree_lines(tree, rng.choice([10, 500]), look=look)) or not tree.children


@pytest.mark.parametrize(
    ("sentence", "expected"),
    [
        ("ذهب الولد", True),
        ("iPhone הוא טלפון", True),
        ("3 « ספר", True),
        ("שלום means peace", False),
        ("שלום peace", True),
        ("1 + 2", False),
    ],
)
def test_direction_is_that_of_most_words(sentence, expected):
    assert is_right_to_left(sentence.split()) == expected
    first, *_, last = picture(Tree("S", tuple(sentence.split()))).labels[1:]
    assert (first.x > last.x) == expected


# In bold Noto Sans, as Chromium measures them.
@pytest.mark.parametrize(
    ("word", "measured"), [("سسسس", 3.9), ("﷽", 7.2), ("औऔऔ", 3.1), ("ณญฒฌ", 3.6), ("1️⃣", 1.1)]
)
def test_wide_letters_have_room(word, measured):
    assert measured <= ems(word) <= 1.3 * measured


def test_hostile_words_stay_text_under_a_triangle():
    words = ("<img/onerror=x>", "&]]>\x00\x1b", "\ud800\uffff\u202e")
    tree = Tree('"><script>', words, 0, 3)
    svg = trees_svg([tree], Look(frozenset({Phrase(tree.label, 0, 3)})))
    assert texts(svg.encode()) == [tree.label, r"<img/onerror=x> &]]>\x00\x1b \ud800\uffff\u202e"]


def test_a_tree_10000_deep_is_collapsed(deep_tree):
    root = Phrase(deep_tree.label, deep_tree.start, deep_tree.end)
    assert len(picture(deep_tree, Look(frozenset({root}))).labels) == 2
