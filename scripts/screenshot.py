"""Take the README's picture from the real editor. Run it with the Python in .venv."""

import shutil
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from playwright.sync_api import expect

from scripts.package import build_vsix
from scripts.steps import ROOT, finish
from tests.editor.harness.editor import chromium, running_editor

PICTURE = ROOT / "docs" / "images" / "editor.png"
SETTINGS = {
    "breadcrumbs.enabled": False,
    "editor.fontSize": 13,
    "editor.wordWrap": "on",
    "workbench.activityBar.location": "hidden",
    "workbench.colorTheme": "Dark Modern",
}


def main() -> None:
    vsix = build_vsix()
    with tempfile.TemporaryDirectory() as scratch, chromium() as browser:
        folder = shutil.copytree(ROOT / "examples", Path(scratch, "examples"))
        with (
            running_editor(browser, Path(scratch, "editor"), [vsix]) as editor,
            editor.window(folder, SETTINGS) as window,
        ):
            window.page.set_viewport_size({"width": 1440, "height": 840})
            window.open("english.pcfg")
            panel = window.parse(algorithm="CKY")
            expect(window.page.locator(".codelens-decoration a").first).to_be_visible()
            expect(panel.page_number).to_have_text("parse 1 of 2")
            panel.node("PP").click()
            expect(panel.lit_words).to_have_count(3)
            window.expect_revealed("PP -> «")
            window.page.screenshot(path=PICTURE)
    print(f"{PICTURE} ({PICTURE.stat().st_size // 1000} kB)")


if __name__ == "__main__":
    finish(main)
