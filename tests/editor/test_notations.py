"""Other notations and lexicon files in the editor: status bar, colours, formatting, navigation."""

import pytest
from playwright.sync_api import expect

HASH = "# weights follow a hash\nS -> N' sleep # 1.0\nN' -> owls # 0.25\nN' -> mice # 0.75\n"


def colours(window):
    tokens = window.text_editor.locator(".view-line span span").evaluate_all(
        "spans => spans.map(span => [span.textContent, getComputedStyle(span).color])"
    )
    return {" ".join(text.split()): colour for text, colour in tokens}


def test_status_bar_names_the_notation_and_declares_another(window):
    window.open("last.pcfg", "S -> N 1.0\nN -> owls 1.0\n")
    expect(window.notation).to_have_text("Notation: probability-last")
    window.choose_notation("unquoted")
    expect(window.line("# syntagma: notation unquoted")).to_be_visible()
    expect(window.notation).to_have_text("Notation: unquoted")
    window.choose_notation("Detect automatically")
    expect(window.notation).to_have_text("Notation: probability-last")
    window.open("notes.md", "Owls.\n")
    expect(window.notation).to_be_hidden()


def test_bare_words_and_hash_weights_have_their_own_colours(window):
    window.open("hash.pcfg", HASH)
    parts = ["# weights follow a hash", "S", "->", "sleep", "0.25"]
    window.wait_until(
        lambda: len({colours(window).get(part) for part in parts} - {None}) == len(parts),
        "a colour for each kind of token",
    )
    assert colours(window)["owls"] == colours(window)["sleep"]


def test_format_document(window):
    window.open("untidy.lt", "2 S-->Noun   Noun\n1 Noun -->owls\n")
    expect(window.notation).to_have_text("Notation: lt")
    window.run("Format Document")
    expect(window.line("2 S --> Noun Noun")).to_be_visible()
    window.run("File: Save")
    tidy = "2 S    --> Noun Noun\n1 Noun --> owls\n"
    window.wait_until(lambda: (window.folder / "untidy.lt").read_text() == tidy, "the saved text")


def test_a_lexicon_is_part_of_its_grammar(window):
    words = window.folder / "words.txt"
    words.write_text("N -> 'owls'\nV -> 'sleep'\n")
    window.open("main.pcfg", "# syntagma: lexicon words.txt\nS -> N V\n")
    panel = window.parse("owls hunt")
    expect(panel.frame.get_by_text("hunt").first).to_be_visible()
    expect(panel.node("V")).to_have_count(0)

    words.write_text("N -> 'owls'\nV -> 'hunt' | Missing\n")
    panel.node("V").click()
    window.expect_revealed("V -> «'hunt'»")
    expect(window.squiggles()).to_have_count(1)
    expect(window.squiggles("warning")).to_have_count(0)

    window.go_to(1, 7)
    expect(window.language).to_have_text("Grammar")
    expect(window.notation).to_have_text("Notation: nltk (lexicon of main.pcfg)")
    expect(panel.node("V")).to_be_visible()
    window.type("h")
    expect(panel.node("V")).to_have_count(0)

    window.open("main.pcfg")
    window.go_to(2, 8)
    window.press("F12")
    expect(window.line("'hunt' | Missing")).to_be_visible()
    expect(window.cursor).to_have_text("Ln 2, Col 1")


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("columns.cfg", "S NP VP 1.0\nNP owls 1.0\nVP hunt 1.0\n"),
        ("bars.cfg", "[S] ||| [NP] hunt ||| 0\n[NP] ||| owls ||| 0\n"),
        ("ebnf.cfg", 'clause = noun "hunt" ;\nnoun = "owls" | "mice" ;\n'),
    ],
    ids=lambda value: value if value.endswith(".cfg") else "",
)
def test_cfg_files_without_arrows_are_claimed(window, name, text):
    window.open(name, text)
    expect(window.language).to_have_text("Grammar")
