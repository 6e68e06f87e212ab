"""Quick fixes, renaming and transformations in the editor, each undone in one step."""

from playwright.sync_api import expect

LONG = "# owls\nS -> NP 'hunt' NP [1.0]\nNP -> N [0.5] | 'mice' [0.5]\nN -> 'owls' [1.0]\n"


def expect_text(window, text):
    def shown():
        lines = window.text_editor.locator(".view-line").evaluate_all(
            "lines => lines.sort((a, b) => a.offsetTop - b.offsetTop).map(line => line.textContent)"
        )
        return "\n".join(lines).replace("\u00a0", " ")

    window.wait_until(lambda: shown() == text, f"the text {text!r}")


def transform(window, label):
    window.run("Syntagma: Transform Grammar...")
    window.page.locator(".quick-input-list").get_by_text(label, exact=True).click()


def button(window, label):
    return window.page.locator(".editor-actions .action-label", has_text=label)


def previewed(window, text):
    return window.page.locator(".monaco-diff-editor .editor.modified .view-line", has_text=text)


def test_a_quick_fix_works_and_undoes_in_one_step(window):
    text = "S -> 'é😀' [0.6] | A [0.6]  # odds\nA -> 'a' [1.0]\n"
    window.open("sum.pcfg", text)
    expect(window.squiggles()).to_have_count(1)
    window.go_to(1, 1)
    window.run("Quick Fix...")
    window.choose_action("Normalise the probabilities of S")
    expect(window.squiggles()).to_have_count(0)
    expect_text(window, text.replace("0.6", "0.5"))
    window.press("ControlOrMeta+z")
    expect(window.line("[0.6] | A [0.6]")).to_be_visible()
    expect(window.squiggles()).to_have_count(1)


def test_a_rename_works_and_undoes_in_one_step(window):
    window.open("rename.pcfg", LONG)
    expect(window.notation).to_have_text("Notation: nltk")
    window.go_to(3, 1)
    window.press("F2")
    box = window.page.locator(".rename-box input")
    expect(box).to_be_focused()
    box.fill("Phrase")
    window.press("Enter")
    expect_text(window, LONG.replace("NP", "Phrase"))
    window.press("ControlOrMeta+z")
    expect_text(window, LONG)


def test_a_transformation_is_previewed_applied_and_undone_in_one_step(window):
    window.open("long.pcfg", LONG)
    expect(window.notation).to_have_text("Notation: nltk")
    window.go_to(1, 1)
    window.run("Refactor...")
    window.choose_action("Remove all unit rules")
    expect(previewed(window, "NP -> 'owls' [0.5] | 'mice' [0.5]")).to_be_visible()
    expect(window.page.locator(".tab.dirty")).to_have_count(0)
    window.keep_picture("preview")
    button(window, "Apply").click()
    expect_text(window, "# owls\nS -> NP 'hunt' NP [1.0]\nNP -> 'owls' [0.5] | 'mice' [0.5]\n")
    expect(window.page.locator(".tabs-container .tab")).to_have_count(1)
    window.press("ControlOrMeta+z")
    expect_text(window, LONG)


def test_cnf_is_shown_stage_by_stage(window):
    window.open("stages.pcfg", LONG)
    expect(window.notation).to_have_text("Notation: nltk")
    transform(window, "Chomsky normal form, stage by stage")
    for stage in range(1, 6):
        expect(previewed(window, f"Stage {stage} of 5")).to_be_visible()
        if stage == 2:
            expect(previewed(window, "A word that stands beside")).to_be_visible()
            window.keep_picture("stage")
        if stage < 5:
            button(window, "Next").click()
    expect(button(window, "Next")).to_have_count(0)
    button(window, "Discard").click()
    expect_text(window, LONG)


def test_a_preview_of_old_text_is_not_applied(window):
    window.open("stale.pcfg", LONG)
    expect(window.notation).to_have_text("Notation: nltk")
    transform(window, "Chomsky normal form")
    expect(button(window, "Apply")).to_be_visible()
    window.open("stale.pcfg")
    window.go_to(1, 1)
    window.type("#")
    window.page.locator(".tab", has_text="Chomsky").click()
    button(window, "Apply").click()
    expect(window.notifications.filter(has_text="Nothing was applied")).to_be_visible()
    expect_text(window, f"#{LONG}")
