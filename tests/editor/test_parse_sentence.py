"""The ways into the panel, and what it says about a sentence."""

import re

from playwright.sync_api import expect

from tests.textbook import DOG_CAT, DOG_CHASES_CAT, FISH


def test_code_lens_starts_from_the_first_test_sentence(window):
    window.open("lens.cfg", f"# test: * dog the\n# test: the dog chases a cat\n{DOG_CAT}")
    window.page.locator(".codelens-decoration a", has_text="Parse Sentence").click()
    expect(window.panel.sentence).to_have_value("the dog chases a cat")
    window.panel.expect_tree(DOG_CHASES_CAT)


def test_title_button_opens_an_empty_panel_beside_the_grammar(window):
    window.open("button.cfg", DOG_CAT)
    window.page.get_by_role("button", name=re.compile(r"^Parse Sentence \(")).click()
    expect(window.panel.find(".placeholder.empty")).to_contain_text("button.cfg")
    expect(window.page.locator(".editor-group-container")).to_have_count(2)
    expect(window.line("S -> NP VP")).to_be_visible()


def test_key_parses_the_selection(window):
    window.open("key.cfg", f"# a cat sleeps\n{DOG_CAT}")
    expect(window.language).to_have_text("Grammar")
    window.go_to(1, 3)
    window.press("Shift+End", "ControlOrMeta+Alt+Enter")
    window.panel.expect_tree("(S (NP (Det a) (N cat)) (VP (V sleeps)))")


def test_without_a_grammar_the_command_says_so(window):
    window.run("Syntagma: Parse Sentence")
    expect(window.notifications.filter(has_text="Open a grammar")).to_be_visible()


def test_rejected_sentence_is_explained_and_unsaved_edit_mends_it(window):
    window.open("edit.cfg", DOG_CAT)
    panel = window.parse("The dog chases a", "Earley")
    expect(panel.find(".words li")).to_have_text(["the", "dog", "chases", "a", "…"])
    expect(panel.find(".note")).to_contain_text("The")

    panel.enter("the dog chases a bird")
    expect(panel.outcome).to_contain_text("No parse")
    expect(panel.find(".failure")).to_contain_text("bird")
    expect(panel.find(".words .stop.unknown")).to_have_text(["bird"])
    assert set(panel.find(".expected bdi").all_text_contents()) == {"cat", "dog"}
    expect(panel.tree).to_have_count(0)
    assert ("3–4", "NP → Det • N", "complete") in panel.columns()[4]

    window.go_to(5, 15)
    window.type(" | bird")
    panel.expect_tree(DOG_CHASES_CAT.replace("cat", "bird"))
    expect(panel.find(".failure")).to_have_count(0)


def test_only_the_latest_sentence_is_answered(window):
    window.open("slow.pcfg", "X -> X X | 'a'\n")
    panel = window.parse("a", "CKY")
    panel.sentence.fill("a " * 1500)
    expect(panel.find(".workbench")).to_have_attribute("aria-busy", "true")
    expect(panel.find("main")).to_have_css("opacity", "0.55")
    panel.enter("a a a a")
    expect(panel.outcome).to_have_text("5 parses")


def test_panel_follows_the_active_grammar_and_the_limits(window):
    window.open("second.pcfg", FISH)
    window.open("first.cfg", DOG_CAT)
    panel = window.parse("the dog chases a cat")
    window.page.locator(".tab", has_text="second.pcfg").click()
    expect(panel.find(".placeholder.empty")).to_contain_text("second.pcfg")
    window.page.locator(".tab", has_text="first.cfg").click()
    panel.expect_tree(DOG_CHASES_CAT)

    window.configure({"syntagma.limits.words": 4})
    expect(panel.frame.get_by_role("alert")).to_contain_text("5 words")
    window.configure({})
    panel.expect_tree(DOG_CHASES_CAT)


def test_markup_stays_text_and_the_policy_is_strict(window):
    word = "<img/src=x>&amp;"
    window.open("markup.pcfg", f"S -> '{word}' '</svg>'\n")
    panel = window.parse(f"{word} </svg>", "CKY")
    expect(panel.find(".node.word")).to_have_text([word, "</svg>"])
    expect(panel.find(".chart-word")).to_have_text([word, "</svg>"])
    panel.enter("<b>bold</b>")
    expect(panel.find(".failure")).to_contain_text("<b>bold</b>")
    expect(panel.find("img, b")).to_have_count(0)

    policy = panel.find("meta[http-equiv=Content-Security-Policy]").get_attribute("content")
    assert policy.startswith("default-src 'none'")
    assert not re.search(r"unsafe|\*|http|data:", policy.replace("img-src data:;", ""))
