"""Grammar files in the text editor: recognition, highlighting, comments and diagnostics."""

import pytest
from playwright.sync_api import expect

from tests.textbook import DOG_CAT, FISH


def test_squiggle_comes_and_goes_as_a_fault_is_typed_and_mended(window):
    window.open("fish.pcfg", FISH)
    expect(window.squiggles("info").first).to_be_visible()  # NP is left-recursive
    expect(window.squiggles()).to_have_count(0)

    window.go_to(4, 11)
    window.type("P")
    expect(window.line("PP -> P NPP [1.0]")).to_be_visible()
    expect(window.squiggles()).to_have_count(1)
    assert window.hover("No rule defines NPP")

    window.press("Backspace")
    expect(window.squiggles()).to_have_count(0)
    expect(window.squiggles("info").first).to_be_visible()


def test_unreachable_rule_is_faded(window):
    window.open("unused.pcfg", "S -> 'a' [1.0]\nAdv -> 'now' [1.0]\n")
    expect(window.text_editor.locator(".squiggly-inline-unnecessary").first).to_have_text("Adv")


def test_setting_reaches_the_running_server(window):
    window.open("long.pcfg", "S -> A A A\nA -> 'a' | B\n")
    expect(window.squiggles()).to_have_count(1)
    expect(window.squiggles("warning")).to_have_count(0)
    window.configure({"syntagma.diagnostics.cnf": True})
    expect(window.squiggles("warning").first).to_be_visible()
    window.configure({})
    expect(window.squiggles("warning")).to_have_count(0)


def test_highlighting_and_comment_toggling(window):
    window.open("colours.pcfg", "Top -> Bar' 'a # b' [0.5] # why\n")

    def colours():
        tokens = window.text_editor.locator(".view-line span span").evaluate_all(
            "spans => spans.map(span => [span.textContent, getComputedStyle(span).color])"
        )
        return {" ".join(text.split()): colour for text, colour in tokens}

    parts = ["Top", "->", "Bar'", "'a # b'", "0.5", "# why"]
    window.wait_until(lambda: set(parts) <= set(colours()), "each part to be one token")
    assert len({colours()[part] for part in parts}) >= 5

    window.run("Toggle Line Comment")
    expect(window.line("# Top -> ")).to_be_visible()


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("weights.gr", "1 ROOT S\n1 S go\n"),
        ("dog.cfg", DOG_CAT),
        ("latin.cfg", "# Ljunglöf\n".encode("latin-1") * 300 + b"1. S -> 'a'\n"),
        ("lexicon.cfg", "Grammar:\nS→NP VP\n\nthe: art\nold: adj, n\nman: n, v\n"),
    ],
    ids=lambda value: value if "." in str(value)[-4:] else "",
)
def test_grammar_is_claimed(window, name, text):
    window.open(name, text)
    expect(window.language).to_have_text("Grammar")


def test_configuration_files_are_left_alone(window):
    others = {
        "setup.cfg": DOG_CAT,
        "app.cfg": "[main]\nflow = a -> b\nsize = 3\n",
        "xml.cfg": "<!--\nnote -->\n<owls/>\n",
        "ssh.cfg": "Host owls\nPort 22\nUser mice\n",
        "game.cfg": 'name = "owls" ;\nsize = 3 ;\n',
    }
    for name, text in others.items():
        window.open(name, text)
    # Files are considered in order: once this one is claimed, the others have had their turn.
    window.open("last.cfg", DOG_CAT)
    expect(window.language).to_have_text("Grammar")
    for name in others:
        window.open(name)
        expect(window.language).to_have_text("Properties")


def test_new_cfg_file_is_claimed_at_its_first_rule(window):
    window.open("new.cfg", "")
    expect(window.language).to_have_text("Properties")
    window.type("S -> NP VP")
    expect(window.language).to_have_text("Grammar")


def test_any_file_can_be_made_a_grammar_and_stays_one(window):
    window.open("homework.txt", "S -> 'a' Missing\n")
    expect(window.language).to_have_text("Plain Text")
    window.run("Syntagma: Treat This File as a Grammar")
    expect(window.squiggles()).to_have_count(1)
    window.close_all()
    window.open("homework.txt")
    expect(window.language).to_have_text("Grammar")
