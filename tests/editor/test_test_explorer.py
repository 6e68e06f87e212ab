"""Sentence tests in the Test Explorer, as lenses and in the coverage view."""

import re

from playwright.sync_api import expect

GRAMMAR = """\
S -> NP VP [1.0]
NP -> 'owls' [0.5] | 'mice' [0.3] | 'voles' [0.2]
VP -> V NP [0.9] | V [0.1]
V -> 'hunt' [1.0]

# test: owls hunt mice
"""
SUITE = """\
*hunt owls
owls hunt owls => (S (NP owls) (VP (V hunt) (N owls)))
"""


def row(window, label):
    rows = window.page.locator(".test-explorer .monaco-list-row")
    return rows.filter(has_text=re.compile(f"^\\s*{re.escape(label)}"))


def expect_state(window, label, state):
    expect(row(window, label).locator(f".codicon-testing-{state}-icon")).to_be_visible()


def test_results_follow_the_grammar_and_coverage_is_shown(fresh_window):
    window = fresh_window
    suite = window.folder / "owls.sentences"
    suite.write_text(SUITE)
    window.open("owls.pcfg", GRAMMAR)
    expect(window.page.locator(".codelens-decoration a", has_text="✓ 1 parse")).to_be_visible()
    window.run("Testing: Focus on Test Explorer View")
    row(window, "owls.pcfg").click()
    window.press("ArrowRight")
    expect_state(window, "owls hunt mice", "passed")

    window.go_to(2, 24)
    window.type("x")
    expect_state(window, "owls hunt mice", "failed")
    expect(window.squiggles()).to_have_count(1)
    window.press("ControlOrMeta+z")
    expect_state(window, "owls hunt mice", "passed")
    expect(window.squiggles()).to_have_count(0)

    window.run("Test: Run All Tests with Coverage")
    # Five of the seven alternatives, and all four categories.
    covered = window.page.locator(".monaco-list-row:has(.test-coverage-bars)", has_text="owls.pcfg")
    expect(covered).to_contain_text("81.82%")

    window.open("owls.sentences")
    expect(window.language).to_have_text("Test Sentences")
    window.go_to(2)
    window.run("Test: Peek Output")
    expect(window.page.locator(".monaco-diff-editor .line-insert").first).to_be_attached()
    window.page.locator(".codelens-decoration a", has_text="✓ no parse").click()
    expect(window.panel.sentence).to_have_value("hunt owls")

    window.page.locator(".tab", has_text="owls.sentences").click(button="middle")
    window.panel.enter("voles hunt")
    window.panel.button("Save as test").click()
    window.panel.frame.get_by_role("menuitem", name="exactly 1 parse").click()
    saved = SUITE + "1 : voles hunt\n"
    window.wait_until(lambda: suite.read_text() == saved, "the test in the closed suite")
