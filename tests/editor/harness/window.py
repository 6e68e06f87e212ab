"""One VS Code window, used as a person uses it. Every wait is for a condition."""

import json
import os
import re
import sys
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from urllib.parse import quote

from playwright.sync_api import Locator, Page, expect
from playwright.sync_api import TimeoutError as PlaywrightTimeout

from tests.editor.harness.panel import Panel

PATIENCE = 90
"""Seconds before a wait fails: long, since a passing test never uses them up."""

FOCUSED = re.compile(r"\bfocused\b")

# A decoration is a box behind the text, so the marked characters are found by their position.
_MARKED_LINE = r"""editor => {
    const mark = editor.querySelector(".view-overlays [class*=ced-]")?.getBoundingClientRect();
    const texts = document.createTreeWalker(editor.querySelector(".view-lines"), 4);
    const parts = ["", "", ""];
    while (mark && texts.nextNode()) {
        const text = texts.currentNode;
        for (let index = 0; index < text.length; index++) {
            const range = new Range();
            range.setStart(text, index);
            range.setEnd(text, index + 1);
            const box = range.getBoundingClientRect();
            const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
            if (y < mark.top || y > mark.bottom) continue;
            parts[(x > mark.left) + (x > mark.right)] += text.data[index];
        }
    }
    return `${parts[0]}«${parts[1]}»${parts[2]}`.replace(/\s/g, " ");
}"""


class Window:
    def __init__(self, page: Page, folder: Path, home: Path) -> None:
        self.page = page
        self.folder = folder
        self.home = home
        self.panel = Panel(page)
        self.text_editor = page.locator(".editor-instance > .monaco-editor").first
        self.language = page.locator('[id="status.editor.mode"]')
        self.notation = page.locator('[id="syntagma.syntagma.notation"]')
        self.cursor = page.locator('[id="status.editor.selection"]')
        self.notifications = page.locator(".notification-list-item-message")

    def load(self, address: str, others: Sequence[Path] = ()) -> None:
        kind, path = "folder", self.folder
        if others:
            kind, path = "workspace", self.folder.with_suffix(".code-workspace")
            roots = [{"path": str(root)} for root in (self.folder, *others)]
            path.write_text(json.dumps({"folders": roots}), encoding="utf-8")
        self.page.goto(f"{address}?{kind}={quote(str(path))}")
        expect(self.page.locator(".explorer-folders-view")).to_be_visible()
        self.run("View: Close Primary Side Bar")

    def configure(self, settings: Mapping[str, object]) -> None:
        """Replace the workspace's settings."""
        file = self.folder / ".vscode" / "settings.json"
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(json.dumps(settings), encoding="utf-8")

    def run(self, command: str) -> None:
        """Run a command from the palette, by its full title."""
        self._pick(f">{command}", command)

    def open(self, name: str, text: str | bytes | None = None) -> None:
        """Open a file of the workspace, writing it first if `text` is given."""
        path = self.folder / name
        if text is not None:
            path.write_bytes(text.encode() if isinstance(text, str) else text)
        self._pick(str(path), path.name)
        expect(self.page.locator(".tab.active", has_text=path.name).first).to_be_visible()
        expect(self.text_editor).to_have_class(FOCUSED)

    def go_to(self, line: int, column: int = 1) -> None:
        self.text_editor.locator(".view-lines").click(position={"x": 400, "y": 5}, force=True)
        expect(self.text_editor).to_have_class(FOCUSED)
        top = "Meta+ArrowUp" if sys.platform == "darwin" else "Control+Home"
        self.press(top, *["ArrowDown"] * (line - 1), *["ArrowRight"] * (column - 1))
        expect(self.cursor).to_have_text(f"Ln {line}, Col {column}")

    def type(self, text: str) -> None:
        self.page.keyboard.type(text)

    def press(self, *keys: str) -> None:
        for key in keys:
            self.page.keyboard.press(key)

    def hover(self, text: str) -> str:
        """The HTML of the hover at the cursor, once it has `text`."""
        hover = self.page.locator(".monaco-hover:visible", has_text=text).first
        found = []
        # A mouse that rests on the editor closes the hover whenever the text under it moves.
        self.page.mouse.move(0, 0)

        # It is empty until the server has started, so it is asked for again.
        def shown() -> bool:
            self.press("ControlOrMeta+k", "ControlOrMeta+i")
            with suppress(PlaywrightTimeout):
                found.append(hover.inner_html(timeout=3000))
            self.press("Escape")
            return bool(found)

        self.wait_until(shown, f"a hover with {text!r}")
        return found[0]

    def choose_action(self, title: str) -> None:
        """Take a code action from the list that is open."""
        row = self.page.locator(".action-widget .monaco-list-row", has_text=title).first
        expect(row).to_be_visible()
        # The list ignores the mouse until it has moved.
        row.hover(force=True, position={"x": 20, "y": 10})
        row.hover(force=True)
        row.click(force=True)

    def choose_notation(self, label: str) -> None:
        self.notation.click()
        self.page.locator(".quick-input-box input").fill(label)
        self.page.locator(".quick-input-list .label-name", has_text=label).first.click()

    def squiggles(self, severity: str = "error") -> Locator:
        return self.text_editor.locator(f".squiggly-{severity}")

    def line(self, text: str) -> Locator:
        return self.text_editor.locator(".view-line", has_text=text)

    def parse(self, sentence: str | None = None, algorithm: str | None = None) -> Panel:
        """Run Parse Sentence and, given a sentence, wait until the panel has answered it."""
        self.run("Syntagma: Parse Sentence")
        expect(self.panel.sentence).to_be_focused()
        if algorithm:
            self.panel.choose(algorithm)
        if sentence is not None:
            self.panel.enter(sentence)
        return self.panel

    def expect_revealed(self, rule: str) -> None:
        """The panel has marked the part in «guillemets» of a line that begins as `rule` does."""
        self.wait_until(
            lambda: self.text_editor.evaluate(_MARKED_LINE).startswith(rule), f"the mark on {rule}"
        )

    def close_all(self) -> None:
        """Close every editor, dropping unsaved text."""
        self.press("Escape")
        tabs = self.page.locator(".tabs-container .tab")
        while count := tabs.count():
            if "dirty" in (tabs.first.get_attribute("class") or "").split():
                tabs.first.click()
                self.run("View: Revert and Close Editor")
            else:
                tabs.first.click(button="middle")
            expect(tabs).to_have_count(count - 1)

    def keep_picture(self, name: str) -> None:
        if folder := os.environ.get("SYNTAGMA_SCREENSHOTS"):
            self.page.screenshot(path=Path(folder) / f"{name}.png")

    def log(self) -> str:
        """What the windows of this editor have written to the Syntagma output channel."""
        files = sorted((self.home / "data" / "logs").rglob("*-Syntagma.log"))
        return "".join(file.read_text(encoding="utf-8") for file in files)

    def wait_until(self, condition: Callable[[], object], what: str) -> None:
        """For a condition that `expect` cannot express."""
        deadline = time.monotonic() + PATIENCE
        while not condition():
            assert time.monotonic() < deadline, f"Gave up waiting for {what}."
            self.page.wait_for_timeout(50)

    def _pick(self, typed: str, label: str) -> None:
        box = self.page.locator(".quick-input-box input")
        exact = re.compile(f"^{re.escape(label)}$")
        row = self.page.locator(".quick-input-list .label-name", has_text=exact).first

        # The list shows only the commands known when it opens, and closes if anything else takes
        # the focus; so it is opened again until the row is there.
        def picked() -> bool:
            try:
                self.page.locator(".command-center-center").click(timeout=5000)
                box.fill(typed, timeout=5000)
                row.click(timeout=5000)
            except PlaywrightTimeout:
                self.press("Escape")
                return False
            return True

        self.wait_until(picked, f"{typed!r} in the palette")
