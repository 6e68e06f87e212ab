"""Finding a Python. This editor has none on PATH, and starts out trusting no workspace."""

import json
import shutil
import sys
import zipfile

import pytest
from playwright.sync_api import expect

from tests.editor.harness.editor import running_editor

FAULTY = "S -> 'a' Missing\n"

# Stands in for Microsoft's Python extension: it selects the workspace's `selected` interpreter.
PYTHON_EXTENSION = """
const folder = require("vscode").workspace.workspaceFolders[0].uri.fsPath;
exports.activate = () => ({
  environments: { getActiveEnvironmentPath: () => ({ path: `${folder}/selected` }) },
});
"""
MANIFEST = {
    "publisher": "ms-python",
    "name": "python",
    "version": "1.0.0",
    "engines": {"vscode": "^1.91.0"},
    "main": "main.js",
    "activationEvents": [],
    "capabilities": {"untrustedWorkspaces": {"supported": True}},
}


@pytest.fixture(scope="module")
def editor(browser, vsix, tmp_path_factory):
    home = tmp_path_factory.mktemp("bare")
    with zipfile.ZipFile(home / "python.vsix", "w") as archive:
        archive.writestr("extension/package.json", json.dumps(MANIFEST))
        archive.writestr("extension/main.js", PYTHON_EXTENSION)
    (home / "bin").mkdir()
    (home / "pygls.py").write_text("raise SystemExit('the user has a pygls of their own')")
    env = {"PATH": str(home / "bin"), "HOME": str(home), "PYTHONPATH": str(home)}
    extensions = [vsix, home / "python.vsix"]
    with running_editor(browser, home, extensions, trusted=False, env=env) as editor:
        yield editor


def program(path, script=f'exec "{sys.executable}" "$@"'):
    """Write an interpreter that leaves a file behind when it is run, and return that file."""
    trace = path.with_name(f"{path.name}.ran")
    path.write_text(f'#!{shutil.which("sh")}\n: > "{trace}"\n{script}\n')
    path.chmod(0o755)
    return trace


def trust(window):
    window.run("Workspaces: Manage Workspace Trust")
    window.page.locator(".workspace-trust-editor .monaco-button", has_text="Trust").first.click()
    expect(window.page.locator('[id="status.workspaceTrust"]')).to_have_count(0)
    window.page.locator(".monaco-modal-editor-block").get_by_label("Close Modal Editor").click()
    expect(window.page.locator(".workspace-trust-editor")).to_have_count(0)


def try_again(window, message):
    toast = window.page.locator(".notification-list-item", has_text=message)
    toast.get_by_role("button", name="Try Again").click()


def test_search_order_and_workspace_trust(editor, tmp_path):
    named = program(tmp_path / "named")
    selected = program(tmp_path / "selected")
    with editor.window(tmp_path, {"syntagma.python": str(tmp_path / "named")}) as window:
        window.open("faulty.pcfg", FAULTY)
        missing = "Syntagma needs Python 3.11 or newer"
        expect(window.notifications.filter(has_text=missing)).to_be_visible()
        expect(window.page.get_by_role("button", name="Open Setting")).to_be_visible()
        expect(window.parse().frame.get_by_role("alert")).to_contain_text(missing)

        program(editor.home / "bin" / "python3", 'echo "[[3, 9], \\"$0\\"]"')
        try_again(window, missing)
        too_old = "found only Python 3.9. Install it from"
        expect(window.notifications.filter(has_text=too_old)).to_be_visible()

        broken = 'case "$3" in -c) echo "[[3, 12], \\"$0\\"]";; *) echo "no zlib" >&2;; esac'
        program(editor.home / "bin" / "python3.12", broken)
        try_again(window, too_old)
        expect(window.notifications.filter(has_text="server did not start")).to_be_visible()
        expect(window.notifications.filter(has_text="connection")).to_have_count(0)
        window.wait_until(lambda: "no zlib" in window.log(), "the server's last words")

        on_path = program(editor.home / "bin" / "python3.12")
        on_path.unlink()
        try_again(window, "server did not start")
        expect(window.squiggles()).to_have_count(1)
        expect(window.panel.find(".placeholder.empty")).to_be_visible()
        assert on_path.exists()
        assert not named.exists()
        assert not selected.exists()
        window.wait_until(lambda: "Python 3.9, which is too old" in window.log(), "the log")

        window.close_all()
        trust(window)
        window.wait_until(named.exists, "the workspace's interpreter")
        assert not selected.exists()

        at_home = program(editor.home / "mine")
        window.configure({"syntagma.python": "~/mine"})
        window.wait_until(at_home.exists, "~ to be expanded")

        window.configure({"syntagma.python": "${workspaceFolder}/misspelt"})
        expect(window.notifications.filter(has_text="names no program")).to_be_visible()
        assert selected.exists()
        window.open("faulty.pcfg")
        expect(window.squiggles()).to_have_count(1)
