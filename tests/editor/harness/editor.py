"""A code-server process with extensions installed, and the browser that shows it."""

import json
import os
import re
import signal
import subprocess
import sys
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from playwright.sync_api import Browser, expect, sync_playwright

from scripts import code_server
from tests.editor.harness.window import PATIENCE, Window

CHROMIUM_FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost",
]

USER_SETTINGS = {
    "chat.disableAIFeatures": True,
    "editor.acceptSuggestionOnEnter": "off",
    "editor.minimap.enabled": False,
    "editor.quickSuggestions": {"other": "off"},
    "extensions.ignoreRecommendations": True,
    "files.autoSave": "off",
    "git.enabled": False,
    "security.workspace.trust.startupPrompt": "never",
    "workbench.editor.enablePreview": False,
    "workbench.reduceMotion": "on",
    "workbench.secondarySideBar.defaultVisibility": "hidden",
    "workbench.startupEditor": "none",
    "workbench.tips.enabled": False,
}
# Without a GPU, shadows and rounded corners take a tenth of the tests' time.
FLAT_LOOK = {"workbench.experimental.modernUI": False, "workbench.shadows": False}


@contextmanager
def chromium() -> Iterator[Browser]:
    expect.set_options(timeout=PATIENCE * 1000)
    with sync_playwright() as playwright:
        path = code_server.find_chromium()
        browser = playwright.chromium.launch(
            executable_path=path, args=CHROMIUM_FLAGS, ignore_default_args=["--hide-scrollbars"]
        )
        yield browser
        browser.close()


@dataclass
class Editor:
    browser: Browser
    port: int
    home: Path

    @contextmanager
    def window(
        self,
        folder: Path,
        settings: Mapping[str, object] | None = None,
        others: Sequence[Path] = (),
    ) -> Iterator[Window]:
        """A fresh window on `folder`, which has `settings`, with `others` as further roots."""
        context = self.browser.new_context(viewport={"width": 1400, "height": 900})
        context.set_default_timeout(PATIENCE * 1000)
        try:
            window = Window(context.new_page(), folder, self.home)
            window.configure(settings or {})
            window.load(f"http://localhost:{self.port}/", others)
            yield window
            # Leaving the page tells code-server to end this window's extension host.
            window.page.goto("about:blank")
        finally:
            context.close()


@contextmanager
def running_editor(
    browser: Browser,
    home: Path,
    extensions: Sequence[Path],
    *,
    trusted: bool = True,
    flat: bool = True,
    env: Mapping[str, str] | None = None,
) -> Iterator[Editor]:
    """Run code-server on loopback, with all its state under `home`."""
    settings = home / "data" / "User" / "settings.json"
    settings.parent.mkdir(parents=True)
    settings.write_text(json.dumps(USER_SETTINGS | (FLAT_LOOK if flat else {})), encoding="utf-8")
    command = [
        *code_server.install().command,
        f"--config={home / 'config.yaml'}",
        f"--user-data-dir={home / 'data'}",
        f"--extensions-dir={home / 'extensions'}",
    ]
    environment = {
        **{name: value for name, value in os.environ.items() if not name.startswith("VSCODE_")},
        "EXTENSIONS_GALLERY": "{}",
        "XDG_DATA_HOME": str(home),
        # Keeps VS Code from replacing this environment with a login shell's.
        "VSCODE_CLI": "1",
        **(env or {}),
    }
    installing = [f"--install-extension={vsix}" for vsix in extensions]
    subprocess.run([*command, *installing], env=environment, check=True, timeout=5 * PATIENCE)

    command += ["--auth=none", "--bind-addr=127.0.0.1:0"]
    command += ["--disable-telemetry", "--disable-update-check", "--disable-proxy"]
    command += ["--disable-workspace-trust"] if trusted else []
    log = home / "code-server.log"
    with log.open("wb") as output:
        process = subprocess.Popen(
            command, env=environment, stdout=output, stderr=output, start_new_session=True
        )
    try:
        yield Editor(browser, _port(process, log), home)
    finally:
        if sys.platform != "win32":  # where code-server does not run
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
        process.wait()


def _port(process: subprocess.Popen[bytes], log: Path) -> int:
    deadline = time.monotonic() + PATIENCE
    while process.poll() is None and time.monotonic() < deadline:
        if found := re.search(rb"listening on http://127\.0\.0\.1:(\d+)/", log.read_bytes()):
            return int(found[1])
        time.sleep(0.05)
    raise RuntimeError(f"code-server did not start:\n{log.read_text(errors='replace')}")
