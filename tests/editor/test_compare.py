"""The Compare and Ambiguity tabs."""

from playwright.sync_api import expect

from tests.textbook import FISH

NOUN_ATTACHMENT = (
    "(S (NP (N people)) (VP (V fish) (NP (NP (N tanks)) (PP (P with) (NP (N rods))))))"
)
UNDECIDED = """\
S -> 'a' S 'a' | 'b' S 'b' | 'a' 'b' S 'b' 'b' 'a' 'c' | 'a' | 'b' | T 'c' 'c'
T -> 'a' T 'b' T 'c' | 'b' T 'a' | 'b' 'b'
U -> U U | 'u'
"""


def test_parses_are_compared_narrowed_and_saved(window):
    # The panel begins with this test's sentence, and so matches words exactly.
    window.open("fish.pcfg", '# test: "people fish tanks"\n' + FISH)
    panel = window.parse()
    expect(panel.find(".condition.exact")).to_be_visible()
    panel.enter("people fish tanks with rods with people")
    panel.tab("Compare").click()
    first, second = panel.find(".side").nth(0), panel.find(".side").nth(1)
    expect(panel.page_number).to_have_text(["parse 1 of 4", "parse 2 of 4"])
    first.get_by_role("button", name="Next parse").click()
    expect(panel.page_number).to_have_text(["parse 3 of 4", "parse 2 of 4"])

    expect(panel.find(".dividers li", "tanks with rods 2–5")).to_contain_text("2 of 4")
    panel.button("Require NP tanks with rods, 2 to 5").click()
    expect(panel.find(".remaining")).to_have_text("2 of 4 left")
    panel.button("Remove NP tanks with rods, 2 to 5").click()
    expect(panel.page_number).to_have_text(["parse 3 of 4", "parse 2 of 4"])

    panel.enter("people fish tanks with rods")
    expect(first.locator(".differing-rules li")).to_have_text(["VP → V NP PP"])
    expect(second.locator(".node.marked")).to_have_text(["VP", "NP"])
    second.locator(".node.bracket").click()
    second.get_by_role("button", name="Require NP tanks with rods").click()
    expect(panel.find(".remaining")).to_have_text("1 of 2 left")
    expect(panel.find(".side svg.tree")).to_have_attribute("aria-label", NOUN_ATTACHMENT)
    panel.button("Save tree as test").click()
    expect(panel.find(".side .saved")).to_contain_text("until this parse is the likeliest")
    expect(window.line('# test: "people fish tanks with rods" =>')).to_be_visible()


def test_an_ambiguity_is_found_and_goes_away_with_its_rule(window):
    window.open("sums.cfg", "E -> E '+' E\nE -> E '+' T | T\nT -> 'n'\n")
    window.run("Syntagma: Find Ambiguity")
    panel = window.panel
    expect(panel.find(".witness .words li")).to_have_text(["n", "+", "n"])
    panel.find(".differing-rules button", "E → E '+' E").click()
    window.expect_revealed("E -> «E '+' E»")

    panel.button("Open in Compare").click()
    expect(panel.sentence).to_have_value("n + n")
    expect(panel.page_number).to_have_text(["parse 1 of 2", "parse 2 of 2"])

    panel.tab("Ambiguity").click()
    window.go_to(1)
    window.type("# ")
    expect(panel.find(".finding h2")).to_have_text("Unambiguous")


def test_a_long_search_is_stopped_and_begun_again_from_a_category(window):
    window.open("hard.cfg", UNDECIDED)
    window.run("Syntagma: Find Ambiguity")
    panel = window.panel
    panel.button("Stop").click()
    expect(panel.find(".ambiguity h2")).to_have_text("Stopped")
    panel.find(".ambiguity-bar input").fill("U")
    window.press("Enter")
    expect(panel.find(".witness .words li")).to_have_text(["u", "u", "u"])
