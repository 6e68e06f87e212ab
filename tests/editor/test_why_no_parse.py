"""The panel's diagnosis of a rejected sentence."""

from playwright.sync_api import expect

from tests.textbook import DOG_CAT


def test_a_rejected_sentence_is_explained_and_mended(window):
    window.open("dog-cat.cfg", DOG_CAT)
    panel = window.parse("the dog chases cat")
    expect(panel.find(".diagnosis-hint")).to_have_text('"cat" is an N where an NP is needed.')
    expect(panel.find(".piece")).to_have_count(2)
    panel.find(".waiting-rule").click()
    window.expect_revealed("VP -> «V NP»")
    panel.find(".repair").first.click()
    expect(panel.sentence).to_have_value("the dog chases the cat")
    expect(panel.outcome).to_contain_text("1 parse")

    panel.enter("the owl sleeps")
    panel.button('Add "owl" to the lexicon as N').click()
    expect(window.line("dog | cat | owl")).to_be_visible()
    expect(panel.outcome).to_contain_text("1 parse")
