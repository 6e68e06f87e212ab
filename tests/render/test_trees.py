from xml.etree import ElementTree

import pytest

from grammar_core.model import Tree
from grammar_core.model.width import columns
from grammar_core.render.latex import escape_latex
from grammar_core.render.tree_latex import tree_forest
from grammar_core.render.tree_svg import trees_svg
from grammar_core.render.tree_text import tree_lines

FISH = "(S (NP (N people)) (VP (V fish) (NP tanks) (PP with (NP rods))))"
SVG = "{http://www.w3.org/2000/svg}"


def test_drawing(tree):
    assert list(tree_lines(tree(FISH), 80)) == [
        "          S",
        "  ┌───────┴───────┐",
        "  NP              VP",
        "  │      ┌────────┼────────┐",
        "  N      V        NP       PP",
        "  │      │        │     ┌──┴──┐",
        "  │      │        │     │     NP",
        "  │      │        │     │     │",
        "people  fish    tanks  with  rods",
    ]


def test_wide_characters_stay_under_their_branches(tree):
    *_, branches, words = tree_lines(tree("(S (N 黒い猫が) (V x))"), 80)
    assert columns(words[: words.index("x")]) == branches.rindex("│")


def test_a_tree_that_is_too_wide_becomes_an_outline(tree):
    assert list(
        tree_lines(tree("(S (NP (N astronomers)) (VP (V photographed) (NP nebulae)))"), 30)
    ) == [
        "S",
        "├─ NP",
        "│  └─ N ─ astronomers",
        "└─ VP",
        "   ├─ V ─ photographed",
        "   └─ NP ─ nebulae",
    ]


def test_a_deep_tree_keeps_to_the_width_and_loses_no_word(deep_tree):
    lines = list(tree_lines(deep_tree, 80))
    assert max(map(columns, lines)) <= 80
    assert sum(line.endswith(" a") for line in lines) == 10_000


def test_svg_keeps_markup_as_text():
    words = ("<img src=x>", "&amp;", '"', "\x1b[2J")
    image = ElementTree.fromstring(trees_svg([Tree("</text>", words)] * 2))
    texts = [element.text for element in image.iter(SVG + "text")]
    assert texts == ["</text>", *words[:3], "\\x1b[2J"] * 2


def test_forest(tree):
    lines = tree_forest(tree("(S (NP owls) (VP say ] (X )))")).split("\n")
    assert lines[3:] == [
        "  [{S}",
        "    [{NP} [{owls}]]",
        "    [{VP}",
        "      [{say}]",
        "      [{]}]",
        r"      [{X} [{$\varepsilon$}]]]]",
        r"\end{forest}",
    ]


@pytest.mark.parametrize(
    ("text", "escaped"),
    [
        ("PRP$_#%&", r"PRP\$\_\#\%\&"),
        (r"\input{x}", r"\textbackslash{}input\{x\}"),
        ("NP^S", r"NP\textasciicircum{}S"),
        ("---", "-{}-{}-"),
    ],
)
def test_latex_escapes(text, escaped):
    assert escape_latex(text) == escaped


def test_exports_of_a_deep_tree(deep_tree):
    assert trees_svg([deep_tree]).count("<text") == 20_000
    forest = tree_forest(deep_tree)
    assert forest.count("[") == forest.count("]") == 20_000
