"""What a newcomer meets: the walkthrough, snippets, several folders, and a failing server."""

import json
import os
import re
import signal
import sys

import pytest
from playwright.sync_api import expect

from grammar_core import load_grammar, run_tests
from scripts.steps import ROOT
from tests.editor.test_test_explorer import expect_state, row

SNIPPETS = ROOT / "vscode-extension" / "snippets"
SECOND = "語彙 #2 (100%)"
STEPS = ["create", "fault", "fix", "parse", "test"]

# The real server, except that it is killed whenever it is asked to parse "boom", and that the first
# request for completions in late.pcfg reaches it only when a "u" has been typed.
FRAGILE_PYTHON = f"""#!{sys.executable} -IS
import json, os, signal, sys
if "-c" in sys.argv:
    print(json.dumps([sys.version_info[:2], sys.argv[0]]))
    sys.exit()
server, (source, sink) = os.getpid(), os.pipe()
if os.fork():
    os.dup2(source, 0)
    os.execv(sys.executable, [sys.executable, *sys.argv[1:]])
os.close(1)
held, was_late = b"", False
while chunk := os.read(0, 65536):
    if b'"syntagma.parse"' in chunk and b"boom" in chunk:
        os.kill(server, signal.SIGKILL)
        break
    held += chunk
    if not was_late and b"/completion" in held and b"late.pcfg" in held:
        if b'"text":"u"' not in held:
            continue
        was_late = True
    os.write(sink, held)
    held = b""
"""


class Servers:
    """The server processes that one window starts, as its log names them."""

    def __init__(self, window):
        self.window = window
        self.earlier = self._ready()

    def _ready(self):
        return re.findall(r"Process (\d+) is ready", self.window.log())

    def number(self, count):
        def own():
            return [each for each in self._ready() if each not in self.earlier]

        self.window.wait_until(lambda: len(own()) >= count, f"server {count}")
        assert len(own()) == count
        return int(own()[-1])


@pytest.fixture(scope="module")
def servers(editor, tmp_path_factory):
    """Those of a window with two folders, of which the second names the interpreter."""
    parent = tmp_path_factory.mktemp("roots")
    second = parent / SECOND
    (second / ".vscode").mkdir(parents=True)
    (second / "my python").write_text(FRAGILE_PYTHON)
    (second / "my python").chmod(0o755)
    (second / ".vscode" / "settings.json").write_text('{"syntagma.python": "./my python"}')
    (second / "nouns.cfg").write_text("N -> 'owls'\n")
    (second / "other.cfg").write_text("S -> 'a'\n# test: a\n")
    (second / "setup.cfg").write_text("[flake8]\n# test: no long lines\nmax-line-length = 99\n")
    (second / "app.cfg").write_text("[main]\n# test: by hand\nsize = 3\n")
    with editor.window(parent / "my grammärs", others=[second]) as window:
        yield Servers(window)


@pytest.fixture
def window(servers):
    servers.window.close_all()
    return servers.window


def step(window, name):
    return window.page.locator(f'.getting-started-step[data-step-id$="#tour#{name}"]')


def press(window, name, button):
    if "expanded" not in step(window, name).get_attribute("class"):
        step(window, name).locator(".step-title").click()
    step(window, name).locator(".monaco-button", has_text=button).click()


def expect_ticked(window, count):
    expect(step(window, STEPS[count - 1]).locator(".codicon.complete")).to_be_attached()
    expect(window.page.locator(".getting-started-step .codicon.complete")).to_have_count(count)
    window.keep_picture(f"tour-{count}")


def test_tour_leads_from_a_new_grammar_to_a_saved_test(window):
    window.run("Syntagma: Take the Tour")
    expect(window.page.locator(".getting-started-step")).to_have_count(len(STEPS))
    picture = window.page.frame_locator("iframe.webview").frame_locator("#active-frame")
    expect(picture.locator("svg rect")).not_to_have_css("fill", "rgb(0, 0, 0)")
    window.keep_picture("tour-0")

    press(window, "create", "New Grammar")
    expect(window.notation).to_have_text("Notation: nltk")
    expect_ticked(window, 1)

    press(window, "fault", "Misspell It for Me")
    expect(window.squiggles()).to_have_count(1)
    expect_ticked(window, 2)

    press(window, "fix", "Show the Fixes")
    window.choose_action("Change Nuon to Noun")
    expect(window.squiggles()).to_have_count(0)
    expect_ticked(window, 3)

    press(window, "parse", "Parse Sentence")
    expect(window.panel.outcome).to_contain_text("2 parses")
    expect_ticked(window, 4)

    window.panel.button("Save as test").click()
    window.panel.frame.get_by_role("menuitem", name="Must have exactly 2 parses").click()
    expect(window.page.locator(".codelens-decoration a", has_text="✓ 2 parses")).to_be_visible()
    expect_ticked(window, 5)

    # Until now the grammar has been untitled.
    saved = window.folder / "mine.cfg"
    window.go_to(1)
    window.press("ControlOrMeta+s")
    box = window.page.locator(".quick-input-box input")
    expect(box).to_have_value(re.compile(r"\.pcfg$"))
    box.fill(str(saved))
    window.press("Enter")
    expect(window.page.locator(".tab", has_text="Parse: mine.cfg")).to_be_visible()
    expect(window.language).to_have_text("Grammar")
    assert "# test: 2 : the owl saw a mouse in the barn" in saved.read_text()
    window.keep_picture("tour-saved")


def test_snippet_is_offered_by_its_prefix(window):
    window.open("snippets.pcfg", "")
    window.type("rule-prob")
    window.press("Control+Space")
    expect(window.page.locator(".suggest-widget", has_text="rule-probabilities")).to_be_visible()
    window.press("Tab")
    window.type("S")
    window.press("Tab")
    window.type("A")
    expect(window.line("S -> A [0.4] | V NP [0.6]")).to_be_visible()


def snippets(name):
    found = json.loads((SNIPPETS / f"{name}.json").read_text(encoding="utf-8"))
    return {s["prefix"]: re.sub(r"\$\{\d:(.*?)\}", r"\1", s["body"]) for s in found.values()}


def test_snippets_for_tests_are_tests_that_pass(tmp_path):
    comments = [text for prefix, text in snippets("grammar").items() if prefix.startswith("test")]
    lines = list(snippets("sentences").values())
    assert comments == [f"# test: {line}" for line in lines]
    (tmp_path / "g.cfg").write_text("S -> NP VP\nNP -> 'owls'\nVP -> 'hunt'\n")
    report = run_tests(load_grammar(tmp_path / "g.cfg"), lines)
    assert (report.passed, report.failed) == (5, 0)


def test_completions_that_come_late_do_not_hide_the_next_words(window):
    window.open("late.pcfg", "S -> Sub 'hunt' | Missing\nSub -> 'owls'\nX -> Su")
    expect(window.squiggles()).to_have_count(2)
    window.press("Control+End", "Control+Space")
    expect(window.page.locator(".suggest-widget")).to_contain_text("Loading")
    window.type("b hu")
    expect(window.page.locator(".suggest-widget .monaco-list-row")).to_contain_text(["'hunt'"])


def test_a_server_that_dies_comes_back(window, servers):
    lexicon = f"# syntagma: lexicon ../{SECOND}/nouns.cfg"
    grammar = f"S -> N 'hunt' | Missing\n# test: owls hunt\n{lexicon}\n"
    window.open("owls.cfg", grammar)
    expect(window.squiggles()).to_have_count(1)
    panel = window.parse("owls hunt")
    panel.expect_tree("(S (N owls) hunt)")
    window.run("Testing: Focus on Test Explorer View")
    expect(row(window, "other.cfg")).to_be_visible()
    row(window, "owls.cfg").click()
    window.press("ArrowRight")
    expect_state(window, "owls hunt", "passed")

    # A stopped server answers nothing, so all that follows the edit comes from the next one.
    process = servers.number(1)
    os.kill(process, signal.SIGSTOP)
    window.go_to(1, 8)
    window.type("Gone ")
    os.kill(process, signal.SIGKILL)
    expect(window.squiggles()).to_have_count(3)
    expect(panel.outcome).to_contain_text("No parse")
    expect_state(window, "owls hunt", "failed")
    expect(window.notifications).to_have_count(0)

    # The panel asks each new server again, but a request may kill only two.
    panel.sentence.fill("boom")
    expect(panel.frame.get_by_role("alert")).to_contain_text("stopped twice")
    panel.sentence.fill("owls hunt")
    expect(panel.outcome).to_contain_text("No parse")

    for count in (4, 5):
        os.kill(servers.number(count), signal.SIGKILL)
    expect(window.notifications).to_have_text(re.compile("stopped 5 times"))
    expect(window.squiggles()).to_have_count(0)
    window.keep_picture("given-up")
    window.page.get_by_role("button", name="Restart Server").click()
    expect(window.squiggles()).to_have_count(3)
    expect(window.page.locator(".codelens-decoration", has_text="1 test failed")).to_have_count(1)

    # Restart Server also ends one that hangs.
    process = servers.number(6)
    os.kill(process, signal.SIGSTOP)
    window.run("Syntagma: Restart Server")
    window.wait_until(lambda: f"Process {process} ended" in window.log(), "its end")
    window.go_to(1, 8)
    window.press(*["Delete"] * len("Gone "))
    panel.expect_tree("(S (N owls) hunt)")
    expect_state(window, "owls hunt", "passed")
    expect(row(window, "setup.cfg").or_(row(window, "app.cfg"))).to_have_count(0)

    window.run("Syntagma: Show Log")
    expect(window.page.locator(".output-view")).to_contain_text(re.compile(r"is\sready"))
    window.keep_picture("log")
