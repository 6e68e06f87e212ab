"""The tree view."""

from itertools import combinations, pairwise

import pytest
from playwright.sync_api import expect

from tests.textbook import FISH

BEST = "(S (NP (N people)) (VP (V fish) (NP (N tanks)) (PP (P with) (NP (N rods)))))"
SECOND = "(S (NP (N people)) (VP (V fish) (NP (NP (N tanks)) (PP (P with) (NP (N rods))))))"


@pytest.fixture
def panel(window):
    window.open("fish.pcfg", FISH)
    return window.parse("people fish tanks with rods")


def middle(node):
    return (node["left"] + node["right"]) / 2


def test_trees_are_paged_with_their_probabilities(window, panel):
    for algorithm in ("Earley", "CKY"):
        panel.choose(algorithm)
        expect(panel.find(".chart-section h2")).to_contain_text(algorithm)
        expect(panel.outcome).to_contain_text("2 parses")
        expect(panel.find(".sentence-probability .number")).to_have_text("0.00107016")
        expect(panel.page_number).to_have_text("parse 1 of 2")
        panel.expect_tree(BEST)
        expect(panel.find(".tree-probability")).to_have_text("p = 0.000823277%")
        expect(panel.button("Previous parse")).to_be_disabled()

    panel.button("Next parse").click()
    expect(panel.page_number).to_have_text("parse 2 of 2")
    panel.expect_tree(SECOND)
    expect(panel.find(".tree-probability .number")).to_have_text("0.00024696")
    expect(panel.button("Next parse")).to_be_disabled()

    # An edit that removes the page on show returns to the first.
    window.go_to(3, 26)
    window.type("X")
    expect(panel.page_number).to_have_text("parse 1 of 1")
    panel.expect_tree(BEST)


def test_drawing_is_tidy_and_follows_the_mouse(window, panel):
    panel.expect_tree(BEST)
    nodes = panel.drawn_nodes()
    words = [node for node in nodes if node["word"]]
    assert len({round(word["top"]) for word in words}) == 1
    assert sorted(words, key=middle) == words
    for a, b in combinations(nodes, 2):
        beside = a["right"] <= b["left"] or b["right"] <= a["left"]
        assert beside or a["bottom"] <= b["top"] or b["bottom"] <= a["top"]
    top, subject, predicate = nodes[0], nodes[1], nodes[4]
    assert middle(top) == pytest.approx((middle(subject) + middle(predicate)) / 2, abs=1.5)

    def extent():
        drawn = panel.drawn_nodes()
        return middle(drawn[0]), middle(drawn[-1]) - middle(drawn[3])

    place, width = extent()
    panel.button("Zoom in").click()
    window.wait_until(lambda: extent()[1] == pytest.approx(width * 1.3, abs=2), "zooming")
    panel.button("Fit").click()
    window.wait_until(lambda: extent() == pytest.approx((place, width)), "fitting")
    panel.tree.drag_to(
        panel.tree, source_position={"x": 20, "y": 20}, target_position={"x": 100, "y": 20}
    )
    window.wait_until(lambda: extent() == pytest.approx((place + 80, width), abs=1), "dragging")

    panel.node("VP").hover()
    expect(panel.lit_words).to_have_text(["fish", "tanks", "with", "rods"])
    expect(panel.find(".status-rule")).to_have_text("VP → V NP PP")
    panel.node("VP").click()
    window.expect_revealed("VP -> V NP [0.6] | «V NP PP [0.4]»")


def test_keyboard_alone(window, panel):
    for _ in range(12):
        window.press("Tab")
        if panel.find(".node:focus").count():
            break
    expect(panel.node("S")).to_be_focused()
    window.press("ArrowDown", "ArrowRight", "ArrowDown", "ArrowRight", "ArrowRight")
    expect(panel.node("PP")).to_be_focused()
    expect(panel.lit_words).to_have_text(["with", "rods"])
    window.press("Enter")
    window.expect_revealed("PP -> «P NP [1.0]»")
    window.press("PageDown")
    panel.expect_tree(SECOND)
    window.press("Shift+Tab")
    expect(panel.button("Export the tree")).to_be_focused()


def test_triangles_and_probabilities_are_kept_while_paging(window, panel):
    panel.node("PP").hover()
    panel.node("PP").locator(".handle").click()
    words = panel.find(".node.word")
    expect(words).to_have_text(["people", "fish", "tanks", "with rods"])
    window.press("PageDown", "p")
    expect(panel.page_number).to_have_text("parse 2 of 2")
    expect(panel.find(".node-note").nth(3)).to_have_text("0.6")
    expect(words.last).to_have_text("with rods")
    window.press("p", "Home", "Space")
    expect(words).to_have_text(["people … rods"])
    panel.button("Expand all").click()
    panel.expect_tree(SECOND)


def test_other_scripts_a_tree_1000_deep_and_endless_parses(window):
    sentence = (
        "ذَهَبَ سسسس ﷽ הַיֶּלֶד וכשבהשתעשעויותיהם ש ص 中华人民共和国 コンピューター विद्यार्थी ณญฒฌ 𒀱𒈙"
    )
    flat = " ".join(f"'{word}'" for word in sentence.split())
    chain = "".join(f"A{n} -> A{n + 1}\n" for n in range(1000))
    endless = "Loop -> Loop | Adv 'go'\nAdv -> 'now' |\n"
    window.open("scripts.cfg", f"S -> {flat} | A0 | Loop\n{chain}A1000 -> 'deep'\n{endless}")
    panel = window.parse(sentence)
    expect(panel.find(".node.word")).to_have_text(sentence.split())
    for first, second in pairwise(panel.drawn_nodes()[1:]):
        assert second["right"] < first["left"]

    panel.enter("deep")
    expect(panel.node("A1")).to_be_in_viewport()
    assert panel.find(".node").count() < 100
    panel.node("S").focus()
    window.press("End", "ArrowUp", "ArrowUp")
    expect(panel.node("A999")).to_be_focused()
    expect(panel.node("A999")).to_be_in_viewport()

    panel.enter("go")
    expect(panel.outcome).to_have_text("Infinitely many parses")
    expect(panel.page_number).to_have_text("parse 1 of ∞")
    expect(panel.find(".node.word")).to_have_text(["ε", "go"])
