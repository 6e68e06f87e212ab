"""Generated sentences, saving tests from the panel, and the next words of the sentence box."""

from playwright.sync_api import expect

from tests.textbook import DOG_CAT


def test_generated_sentences_are_saved_and_parsed_with_one_click(window):
    window.open("generate.cfg", "A -> A 'x' | B\nB -> 'y'\n")
    expect(window.language).to_have_text("Grammar")
    window.run("Syntagma: Generate Sentences")
    panel = window.panel
    sentences = panel.find(".generated .sentence")
    expect(sentences).to_have_count(50)
    panel.frame.get_by_label("Max. words").fill("3")
    expect(sentences).to_have_text(["y", "y x", "y x x"])
    expect(panel.find(".ending")).to_contain_text("That is all")

    panel.button("Save as a good sentence").first.click()
    expect(window.line("# test: y")).to_be_visible()
    window.press("ArrowDown", "ArrowRight", "Enter")
    expect(window.line("# test: *y x")).to_be_visible()

    sentences.last.click()
    panel.expect_tree("(A (A (A (B y)) x) x)")
    panel.button("Save as test").click()
    panel.frame.get_by_role("menuitem", name="exactly 1 parse").click()
    expect(window.line("# test: 1 : y x x")).to_be_visible()

    panel.tab("Generate").click()
    panel.frame.get_by_role("combobox").select_option("B")
    expect(sentences).to_have_text(["y"])
    panel.frame.get_by_role("radio", name="Random").click()
    expect(sentences).to_have_text(["y"] * 50)
    panel.frame.get_by_label("Max. words").fill("0")
    expect(panel.frame.get_by_role("alert")).to_contain_text("shortest sentence has length 1")


def test_the_sentence_box_offers_the_next_words(window):
    window.open("next.cfg", DOG_CAT)
    panel = window.parse("the ")
    offered = panel.find(".next-words[aria-busy=false] [role=option]")
    expect(offered).to_have_text(["cat", "dog"])
    window.press("Enter", "ArrowDown", "ArrowDown", "Enter")
    expect(panel.sentence).to_have_value("the dog ")
    window.type("ch")
    expect(offered).to_have_text(["chases"])
    offered.click()
    expect(panel.sentence).to_have_value("the dog chases ")
    expect(panel.sentence).to_be_focused()
    expect(offered).to_have_text(["a", "the"])
    window.press("Tab")
    expect(offered).to_have_count(0)
    expect(panel.sentence).to_have_value("the dog chases ")
