"""One code-server and one window for the whole run, and empty editors for each test."""

import os
import re
from pathlib import Path

import pytest

from scripts import code_server, package
from scripts.steps import ROOT
from tests.editor.harness.editor import chromium, running_editor

FAILURES = ROOT / "build" / "editor-failures"


@pytest.fixture(scope="session")
def vsix():
    if reason := code_server.obstacle():
        pytest.skip(f"THE EDITOR IS NOT TESTED: {reason}")
    built = os.environ.get("SYNTAGMA_VSIX")
    return Path(built).resolve() if built else package.build_vsix()


# Playwright keeps an event loop running in this thread, which would stop later async tests.
@pytest.fixture(scope="package")
def browser(vsix):
    with chromium() as browser:
        yield browser


@pytest.fixture(scope="package")
def editor(browser, vsix, tmp_path_factory):
    with running_editor(browser, tmp_path_factory.mktemp("editor"), [vsix]) as editor:
        yield editor


@pytest.fixture(scope="package")
def shared_window(editor, tmp_path_factory):
    with editor.window(tmp_path_factory.mktemp("workspace") / "my grammärs") as window:
        yield window


@pytest.fixture
def window(shared_window):
    shared_window.close_all()
    return shared_window


@pytest.fixture
def fresh_window(editor, tmp_path):
    """For a test that needs an empty workspace, or leaves views open. It costs a page load."""
    with editor.window(tmp_path / "my grammärs") as window:
        yield window


def pytest_exception_interact(node):
    """Keep a picture of every window that is open when a test fails."""
    browser = getattr(node, "funcargs", {}).get("browser")
    for number, context in enumerate(browser.contexts if browser else []):
        name = re.sub(r"\W+", "-", node.name)
        context.pages[0].screenshot(path=FAILURES / f"{name}-{number}.png")
