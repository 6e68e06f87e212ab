"""Take the manual's pictures from the real editor. Run it with the Python in .venv.

Names as arguments choose some of the pictures. SYNTAGMA_VSIX names a VSIX to use instead of
building one.
"""

import os
import re
import shutil
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from playwright.sync_api import Locator, expect

from scripts.package import build_vsix
from scripts.steps import ROOT, finish
from tests.editor.harness.editor import chromium, running_editor
from tests.editor.harness.panel import Panel
from tests.editor.harness.window import Window

DOCS = ROOT / "docs"
SETTINGS = {
    "breadcrumbs.enabled": False,
    "editor.cursorBlinking": "solid",
    "editor.fontSize": 13,
    "editor.wordWrap": "on",
    "testing.automaticallyOpenPeekView": "never",
    "testing.automaticallyOpenTestResults": "neverOpen",
    "workbench.activityBar.location": "hidden",
    "workbench.colorTheme": "Dark Modern",
}
TELESCOPE = "the linguist saw the owl with the telescope"


def editor(window: Window) -> Locator:
    panel = _english(window, TELESCOPE, "Parse", 1440, 840)
    panel.choose("CKY")
    expect(window.page.locator(".codelens-decoration a", has_text="✓").first).to_be_visible()
    expect(panel.page_number).to_have_text("parse 1 of 2")
    panel.node("PP").click()
    expect(panel.lit_words).to_have_count(3)
    window.expect_revealed("PP -> «")
    return window.page.locator(".monaco-workbench")


def why_no_parse(window: Window) -> Locator:
    panel = _english(window, "the linguist saw owl in the forest", "Parse", 1240, 790)
    expect(panel.find(".piece").first).to_be_visible()
    return _view(window)


def compare(window: Window) -> Locator:
    panel = _english(window, TELESCOPE, "Compare", 1800, 830)
    expect(panel.find(".side svg.tree")).to_have_count(2)
    return _view(window)


def probabilities(window: Window) -> Locator:
    panel = _english(window, TELESCOPE, "Probabilities", 1400, 900)
    expect(panel.find("svg.tree:visible")).to_be_visible()
    return _view(window)


def steps(window: Window) -> Locator:
    panel = _english(window, "she saw the owl", "Steps", 1400, 900)
    panel.button("CKY").click()
    panel.button("Run to the next success").click()
    expect(panel.find(".step-narration.success")).to_be_visible()
    return _view(window)


def quick_fix(window: Window) -> Locator:
    window.close_all()
    window.page.set_viewport_size({"width": 800, "height": 400})
    tutorial = (DOCS / "tutorial.md").read_text("utf-8")
    window.open("owls.pcfg", re.findall(r"\$ cat owls.pcfg\n([^`]*)", tutorial)[0])
    expect(window.squiggles()).to_have_count(2)
    window.go_to(3, 8)
    window.press("ControlOrMeta+.")
    expect(window.page.locator(".action-widget .monaco-list-row").first).to_be_visible()
    return window.page.locator(".part.editor")


def test_explorer(window: Window) -> Locator:
    window.close_all()
    window.page.set_viewport_size({"width": 1100, "height": 560})
    suite = (window.folder / "english.sentences").read_text("utf-8")
    window.open("english.sentences", suite.replace("2 : she", "1 : she"))
    window.run("Testing: Focus on Test Explorer View")
    window.run("Test: Run All Tests")
    rows = window.page.locator(".test-explorer .monaco-list-row")
    expect(rows.locator(".codicon-testing-failed-icon").first).to_be_visible()
    for label in ("english.pcfg", "english.sentences"):
        row = rows.filter(has_text=label).first
        if row.get_attribute("aria-expanded") == "false":
            row.locator(".monaco-tl-twistie").click()
    expect(window.page.locator(".codelens-decoration a", has_text="✗").first).to_be_visible()
    return window.page.locator(".monaco-workbench")


# Each sets a scene and gives the part to show. The last leaves a side bar open.
SCENES: tuple[Callable[[Window], Locator], ...] = (
    editor,
    why_no_parse,
    compare,
    probabilities,
    steps,
    quick_fix,
    test_explorer,
)


def _english(window: Window, sentence: str, tab: str, width: int, height: int) -> Panel:
    window.page.set_viewport_size({"width": width, "height": height})
    if not window.page.locator(".tab", has_text="Parse: english.pcfg").count():
        window.open("english.pcfg")
        window.parse()
    window.panel.enter(sentence)
    window.panel.tab(tab).click()
    window.panel.settle()
    return window.panel


def _view(window: Window) -> Locator:
    window.page.mouse.move(0, 0)
    return window.page.locator("iframe.webview")


def _take(window: Window, part: Locator, picture: Path) -> None:
    """Views arrive in pieces and glide into place, so wait until two pictures are the same."""
    shots = [b""]

    def still() -> bool:
        window.page.wait_for_timeout(700)
        box = part.bounding_box()
        shots.append(window.page.screenshot(clip=box, animations="disabled"))
        return shots[-1] == shots[-2]

    window.wait_until(still, f"{picture.name} to stand still")
    picture.write_bytes(shots[-1])
    print(f"{picture.relative_to(ROOT)} ({len(shots[-1]) // 1000} kB)")


def main() -> None:
    scenes = {scene.__name__.replace("_", "-"): scene for scene in SCENES}
    wanted = set(sys.argv[1:] or scenes)
    if unknown := wanted - scenes.keys():
        sys.exit(f"There is no picture {min(unknown)}. Choose from {', '.join(scenes)}.")
    built = os.environ.get("SYNTAGMA_VSIX")
    vsix = Path(built).resolve() if built else build_vsix()
    with tempfile.TemporaryDirectory() as scratch, chromium() as browser:
        folder = shutil.copytree(ROOT / "examples", Path(scratch, "examples"))
        with (
            running_editor(browser, Path(scratch, "editor"), [vsix], flat=False) as running,
            running.window(folder, SETTINGS) as window,
        ):
            for name, scene in scenes.items():
                if name in wanted:
                    _take(window, scene(window), DOCS / "images" / f"{name}.png")


if __name__ == "__main__":
    finish(main)
