"""Hover, hints, completion and the actions on a category, in the editor."""

from playwright.sync_api import expect

GRAMMAR = """\
S -> Subject 'hunt' [1.0]
Subject -> 'owls' [0.7] | 'the' 'owls' [0.3]
"""


def test_hover_hints_and_completion(window):
    window.open("hover.pcfg", GRAMMAR.replace("0.3", "0.4") + "X -> ")
    expect(window.line("Σ 1.1 ≠ 1")).to_be_visible()
    window.go_to(1, 8)
    assert "Subject" in window.hover("Shortest phrase: owls")
    window.press("Control+End")
    window.type("hu")
    expect(window.page.locator(".suggest-widget .monaco-list-row")).to_contain_text(["'hunt'"])
    window.press("Tab")
    expect(window.line("X -> 'hunt'")).to_be_visible()


def test_a_phrase_is_parsed_from_a_category_until_that_is_cleared(window):
    window.open("phrase.pcfg", GRAMMAR)
    expect(window.page.locator(".codelens-decoration").first).to_be_visible()
    window.go_to(2, 3)
    window.press("Control+.")
    window.choose_action("Parse a phrase as Subject")
    panel = window.panel
    expect(panel.find(".start-symbol")).to_have_text("Parse as Subject")
    panel.enter("the owls")
    panel.expect_tree("(Subject the owls)")
    panel.button("Parse from the start symbol").click()
    expect(panel.find(".outcome .rejected")).to_be_visible()
    expect(panel.find(".start-symbol")).to_have_count(0)
