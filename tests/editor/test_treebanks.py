"""Drawing a treebank's trees, and Evaluate Against Treebank."""

from playwright.sync_api import expect

from tests.textbook import FISH

GOLD = """\
(S (NP (N people)) (VP (V fish) (NP (N tanks))))
(S (NP (N people) (N fish)) (NP (N tanks)))
(S (NP (N people))
"""


def test_a_tree_is_drawn_and_a_grammar_is_evaluated(window):
    window.open("gold.ptb", GOLD)
    page, panel = window.page, window.panel
    expect(window.language).to_have_text("Treebank")
    expect(window.squiggles()).to_have_count(1)
    page.locator(".codelens-decoration a", has_text="Draw Tree 2").click()
    expect(panel.find("svg.tree")).to_have_attribute("aria-label", GOLD.splitlines()[1])
    window.go_to(1, 3)
    expect(panel.page_number).to_have_text("tree 1 of 3")
    window.close_all()

    window.open("fish.pcfg", FISH)
    window.run("Syntagma: Evaluate Against Treebank")
    page.locator(".quick-input-list .label-name", has_text="gold.ptb").click()
    expect(panel.find(".figures")).to_contain_text("F180.00")
    expect(panel.find(".node.missing")).to_have_text(["NP"])
    expect(panel.find(".node.crossing")).to_have_text(["VP"])
    panel.button("gold.ptb:2").click()
    expect(page.locator(".tab.active", has_text="gold.ptb")).to_be_visible()
    panel.button("Parse in the panel").click()
    expect(page.locator(".tab.active", has_text="Parse: fish.pcfg")).to_be_visible()
