"""Earley's columns and CKY's triangle."""

import re

import pytest
from playwright.sync_api import expect

from tests.textbook import DOG_CAT, DOG_CHASES_CAT, FLIGHTS

ITEMS = [
    {("0–0", "S → • NP VP", "predict"), ("0–0", "NP → • Det N", "predict")},
    {("0–1", "NP → Det • N", "complete")},
    {
        ("0–2", "NP → Det N •", "complete"),
        ("0–2", "S → NP • VP", "complete"),
        ("2–2", "VP → • V", "predict"),
        ("2–2", "VP → • V NP", "predict"),
    },
    {
        ("2–3", "VP → V •", "complete"),
        ("2–3", "VP → V • NP", "complete"),
        ("0–3", "S → NP VP •", "complete"),
        ("3–3", "NP → • Det N", "predict"),
    },
    {("3–4", "NP → Det • N", "complete")},
    {
        ("3–5", "NP → Det N •", "complete"),
        ("2–5", "VP → V NP •", "complete"),
        ("0–5", "S → NP VP •", "complete"),
    },
]

CELLS = {
    "0-1": {"Nominal", "Noun", "S", "VP", "Verb"},
    "1-2": {"Det"},
    "2-3": {"Nominal", "Noun"},
    "3-4": {"Preposition"},
    "4-5": {"NP", "Proper-Noun"},
    "1-3": {"NP"},
    "3-5": {"PP"},
    "0-3": {"S", "VP"},
    "2-5": {"Nominal"},
    "1-5": {"NP"},
    "0-5": {"S", "VP"},
}

# So many items that a reply carries only the cells' symbols.
CROWDED = "".join(f"S -> S C{n} | C{n}\nC{n} -> 'a'\n" for n in range(300))


def test_earley_columns(window):
    window.open("dog.cfg", DOG_CAT)
    panel = window.parse("the dog chases a cat", "Earley")
    panel.expect_tree(DOG_CHASES_CAT)
    columns = panel.columns()
    phrasal = [{item for item in one if item[1].startswith(("S", "NP", "VP"))} for one in columns]
    assert phrasal == ITEMS
    assert columns[1][0] == ("0–1", "Det → 'the' •", "scan")

    item = panel.find(".item", has_text="NP → Det N •").first
    item.hover()
    expect(panel.lit_words).to_have_text(["the", "dog"])
    item.click()
    window.expect_revealed("NP -> «Det N»")
    window.press("Home", "ArrowRight")
    expect(panel.find(".item:focus")).to_contain_text("Det → 'the' •")


def test_cky_triangle(window):
    window.open("flights.cfg", FLIGHTS)
    panel = window.parse("Book the flight through Houston", "CKY")
    expect(panel.page_number).to_have_text("parse 1 of 3")
    assert panel.cells() == CELLS
    expect(panel.find(".cell")).to_have_count(15)

    def centre(locator):
        box = locator.bounding_box()
        return box["x"] + box["width"] / 2, box["y"]

    x, y = centre(panel.cell(1, 3))
    the, flight = (centre(panel.find(".chart-word").nth(index)) for index in (1, 2))
    assert x == pytest.approx((the[0] + flight[0]) / 2, abs=2)
    assert centre(panel.cell(0, 5))[1] < y < the[1]

    panel.cell(3, 5).hover()
    expect(panel.find(".chart-word.lit")).to_have_text(["through", "Houston"])
    panel.cell(0, 1).get_by_text("Noun", exact=True).click()
    window.expect_revealed("Noun -> «'book'»")

    window.press("ArrowRight", "ArrowUp")
    expect(panel.cell(1, 3)).to_be_focused()
    window.press("Enter", "Tab")
    expect(panel.find(".cell-detail .item:focus")).to_have_text("NP → Det Nominal")
    window.expect_revealed("NP -> Pronoun | Proper-Noun | «Det Nominal»")
    window.press("Escape")
    expect(panel.find(".cell-detail")).to_have_count(0)
    expect(panel.cell(1, 3)).to_be_focused()

    # One of the three parses has a VP over "Book the flight", and none has an S there.
    expect(panel.cell(0, 3)).to_have_accessible_name(re.compile(r"VP 33%, S \(in no parse\)$"))
    # Whether the figure has room depends on the font.
    expect(panel.cell(0, 3).locator(".entry")).to_have_text([re.compile("^VP(33%)?$"), "S"])
    box = panel.frame.get_by_label("Filter by category")
    box.fill("np, prep")
    expect(panel.find("button.cell .symbol")).to_have_text(["Preposition", "NP", "NP", "NP"])
    box.press("Escape")
    expect(panel.find("button.cell")).to_have_count(len(CELLS))


def test_large_charts_come_a_cell_at_a_time(window):
    window.open("crowded.pcfg", CROWDED)
    panel = window.parse("a a a a a a a a", "Earley")
    expect(panel.find(".production")).to_have_count(0)
    panel.find('.folded[data-span="0-0"]').click()
    expect(panel.find(".production")).to_have_count(100)
    panel.button("Next items").click()
    expect(panel.find(".item-pages")).to_have_text("101–200 of 900")
    panel.frame.get_by_label("Search the cell's items").fill("c299")
    expect(panel.find(".production")).to_have_count(3)

    panel.choose("CKY")
    panel.cell(0, 2).click()
    expect(panel.find(".cell-detail .production").first).to_have_text("S → S C0")
    window.expect_revealed("S -> «S C0» | C0")


def test_a_long_sentence_draws_only_what_is_in_view(window):
    window.open("list.pcfg", "L -> 'a' L | 'a'\n")
    panel = window.parse("a " * 150, "CKY")
    expect(panel.cell(0, 1)).to_be_in_viewport()
    expect(panel.cell(0, 150)).to_have_count(0)
    assert panel.find(".cell").count() < 500
    panel.cell(0, 1).focus()
    window.press("End")
    expect(panel.cell(0, 150)).to_be_focused()
    expect(panel.cell(0, 150)).to_be_in_viewport()
    expect(panel.cell(0, 150)).to_have_accessible_name("0 to 150, a … a: L 100%; in this tree")
    panel.find(".triangle-frame").evaluate("frame => frame.scrollTo(0, frame.scrollHeight)")
    expect(panel.cell(0, 1)).to_be_in_viewport()
    window.press("ArrowDown")
    expect(panel.cell(0, 149)).to_be_focused()

    # Fitted, this tree would be illegible, so it opens at its root.
    first, last = panel.find(".node").first, panel.find(".node").last
    expect(first).to_be_in_viewport()
    expect(last).not_to_be_in_viewport()
    panel.button("Fit").click()
    expect(last).to_be_in_viewport()


def test_treebank_grammar(window, data):
    window.open("gum.pcfg", (data / "gum" / "gum.pcfg").read_bytes())
    sentence = "Here stands the biggest shopping mall of the island ."
    panel = window.parse(sentence, "CKY")
    expect(panel.find(".node.word")).to_have_text(sentence.split())
    # The reference log probability is -66.361114.
    expect(panel.find(".tree-probability .number")).to_contain_text("1.512")
    expect(panel.find(".tree-probability .number")).to_contain_text("× 10⁻²⁹")
    panel.find("button.cell").first.focus()
    window.press("End")
    expect(panel.cell(0, 10).locator(".entry", has_text="ROOT")).to_contain_text("100%")


def test_a_learned_grammars_chart_marks_the_tree_under_its_own_names(window):
    rules = "S -> NP^a [0.6] | NP^b [0.4]\nNP^a -> 'owls' [1.0]\nNP^b -> 'owls' [1.0]\n"
    window.open("learned.pcfg", "# syntagma: annotated\n" + rules)
    panel = window.parse("owls", "CKY")
    panel.expect_tree("(S (NP owls))")
    expect(panel.cell(0, 1).locator(".symbol.used")).to_have_text(["S", "NP^a"])


def test_a_right_to_left_sentence_mirrors_the_table_and_not_the_spans(window):
    window.open("hebrew.cfg", "S -> N V\nN -> 'כלב'\nV -> 'רץ'\n")
    panel = window.parse("כלב רץ", "CKY")
    first, word = panel.cell(0, 1).bounding_box(), panel.find(".chart-word").first.bounding_box()
    assert panel.cell(1, 2).bounding_box()["x"] < first["x"] < word["x"]
    assert word["x"] + word["width"] < first["x"] + first["width"]

    panel.tab("Steps").click()
    panel.button("CKY").click()
    expect(panel.find(".step-message")).to_contain_text("\u2067'כלב'\u2069")
