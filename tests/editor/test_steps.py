"""The Steps tab."""

from playwright.sync_api import expect

from tests.textbook import DOG_CAT


def test_stepping_forward_and_back_lights_each_rule(window):
    window.open("dog.cfg", DOG_CAT)
    panel = window.parse("the dog chases a cat")
    panel.tab("Steps").click()
    count, rule = panel.find(".step-count"), panel.find(".step-narration .step-rule")
    message = panel.find(".step-message")
    expect(count).to_contain_text("1 of ")
    opening = message.inner_text()
    panel.button("Step forward").click()
    expect(count).to_contain_text("2 of ")
    expect(message).not_to_have_text(opening)
    panel.button("Step back").click()
    expect(message).to_have_text(opening)
    panel.button("Run to the next success").click()
    expect(panel.find(".step-narration.success")).to_be_visible()

    # The keys go on working, so lighting a rule leaves the keyboard in the panel.
    window.press("Home")
    expect(message).to_have_text(opening)

    panel.button("Shift-reduce").click()
    expect(panel.find(".search-state")).to_contain_text("Stack")
    for _ in range(7):
        panel.button("Step forward").click()
    options = panel.find(".search-conflict button")
    expect(options).to_have_text(["reduce by VP → V", 'shift "a"'])
    options.last.click()
    expect(panel.find(".step-action")).to_have_text("shift")
    expect(options.last).to_have_attribute("aria-pressed", "true")

    panel.button("Rightmost derivation").click()
    expect(count).to_have_text("1 of 10")
    window.press("ArrowRight", "ArrowRight")
    expect(rule).to_have_text("VP → V NP")
    window.expect_revealed("VP -> «V NP»")
    window.press("ArrowLeft")
    expect(panel.find(".step-derivation .form")).to_have_text(["S", "NP VP"])
    window.expect_revealed("S -> «NP VP»")

    panel.button("Steps compared").click()
    panel.find('.step-efforts button:text-is("Top-down")').click()
    window.go_to(4, 7)
    window.type("NP Det | ")
    expect(panel.find(".step-efforts .stopped")).to_have_text("would loop")
    panel.button("Last step").click()
    expect(panel.find(".step-ending.stopped")).to_contain_text("NP → NP Det")
    window.expect_revealed("NP -> «NP Det»")

    window.go_to(4, 7)
    window.type("ε | ")
    panel.button("First step").click()
    panel.button("Step forward").click()
    expect(panel.find(".search-table .action").nth(1)).to_have_text("expand NP → ε")
