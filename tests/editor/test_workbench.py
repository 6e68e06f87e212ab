"""The panel as a whole, and its Probabilities tab."""

import re

from playwright.sync_api import expect

from tests.textbook import DOG_CAT, DOG_CHASES_CAT, FISH

MARKUP = ["<img src=x onerror=alert(1)>", "&amp;", "$x$", "_y_", "]"]


def test_probabilities_by_keyboard_outlive_another_grammar_and_a_reload(window):
    window.open("other.cfg", f"# test: the dog chases a cat\n{DOG_CAT}")
    window.open("fish.pcfg", FISH)
    panel = window.parse("people fish tanks with rods", "CKY")
    panel.frame.get_by_label("Filter by category").fill("PP")
    panel.tab("Probabilities").click()
    expect(panel.find(".ranked-share")).to_have_text(["77%", "23%"])
    expect(panel.find(".bar-value")).to_have_text(["1.0", "1.2", "2.3", "1.1", "3.3", "0.9"])

    actual = panel.find(".likeliest [aria-current=true]")
    panel.find(".bar").first.hover()
    expect(actual).to_contain_text("people")
    panel.find(".bar").first.focus()
    window.press("End")
    expect(actual).to_contain_text("end of sentence")
    window.press("Tab", "Tab", "ArrowDown")
    chosen = panel.find(".ranking [aria-selected=true]")
    expect(chosen).to_contain_text("23%")
    expect(panel.find(".ranking-section .node.marked")).to_have_attribute(
        "aria-label", re.compile("^NP")
    )

    window.page.locator(".tab", has_text="other.cfg").click()
    expect(panel.find(".placeholder.empty")).to_contain_text("other.cfg is a plain CFG")
    panel.tab("Parse").click()
    panel.expect_tree(DOG_CHASES_CAT)
    panel.tab("Generate").click()
    panel.frame.get_by_role("radio", name="Random").click()
    panel.tab("Probabilities").click()
    window.page.locator(".tab", has_text="fish.pcfg").click()
    expect(chosen).to_contain_text("23%")

    with window.page.expect_navigation():
        window.run("Developer: Reload Window")
    expect(chosen).to_contain_text("23%")
    expect(panel.sentence).to_have_value("people fish tanks with rods")
    panel.tab("Parse").click()
    expect(panel.page_number).to_have_text("parse 2 of 2")
    expect(panel.frame.get_by_role("radio", name="CKY")).to_be_checked()
    expect(panel.find("button.cell .symbol")).to_have_text(["PP"])
    window.page.locator(".tab", has_text="other.cfg").click()
    expect(panel.sentence).to_have_value("the dog chases a cat")
    panel.tab("Generate").click()
    expect(panel.frame.get_by_role("radio", name="Random")).to_be_checked()


def test_literal_lens_and_markup_in_every_tab_and_in_hovers(window):
    words = " ".join(f"'{word}'" for word in MARKUP)
    rules = f"S -> A [0.5] | B [0.5]\nA -> {words} [0.5] | 'a' [0.5]\nB -> A [1]\n"
    window.open("markup.pcfg", f'{rules}# test: * "A"\n')
    lens = window.page.locator(".codelens-decoration a", has_text="✓ no parse")
    expect(lens).to_be_visible()
    window.go_to(1, 6)
    hover = window.hover(words)
    assert len(re.findall(r"<code>[^<]*&lt;img src=x onerror=alert\(1\)&gt;", hover)) == 1
    assert not re.search(r"<(img|em)\b", hover)

    lens.click()
    panel = window.panel
    expect(panel.outcome).to_have_text("No parse")
    panel.button("Allow for case and punctuation").click()
    expect(panel.outcome).to_contain_text("2 parses")

    sentence = " ".join(MARKUP)
    panel.enter(sentence)
    for tab, selector, text in [
        ("Parse", ".tree-section", MARKUP[0]),
        ("Steps", "main > :not(.verdict)", "onerror=alert(1)>"),
        ("Probabilities", ".plot", "&amp;"),
        ("Compare", "svg.tree", "<img"),
        ("Generate", "#view-generate", sentence),
    ]:
        panel.tab(tab).click()
        expect(panel.find(selector, has_text=text).first).to_be_visible()
        expect(panel.find("img")).to_have_count(0)

    panel.tab("Steps").click()
    for method in panel.find(".step-methods button").all():
        method.click()
        expect(panel.find(".step-stage")).to_have_attribute("aria-busy", "false")
        panel.button("Run to the next success").click()
        expect(panel.find(".step-narration.success")).to_be_visible()
        expect(panel.find(".step-stage")).to_contain_text("&amp;")
        expect(panel.find("img")).to_have_count(0)
