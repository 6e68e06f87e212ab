"""Trees and charts as text. tests/neovim has the client that cannot open a document."""

import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from lsprotocol import types
from pygls.uris import to_fs_path

GRAMMAR = """S -> NP VP
NP -> 'owls' | '# test: no'
VP -> 'hunt'  # test: 1 : owls hunt => (S (NP owls) (VP hunt))
# test: * "Owls hunt"
# Do owls
# hunt?
"""


async def offered(editor, *place):
    # lsprotocol's client takes any action that has a command for a bare command.
    converter = editor.protocol._converter
    converter.register_structure_hook(
        types.Command | types.CodeAction,
        lambda action, _: converter.structure(action, types.CodeAction),
    )
    where = types.Range(types.Position(*place[:2]), types.Position(*place[-2:]))
    document = types.TextDocumentIdentifier(editor.uri)
    params = types.CodeActionParams(document, where, types.CodeActionContext([]))
    actions = await editor.request(types.TEXT_DOCUMENT_CODE_ACTION, params)
    commands = [each.command for each in actions if each.command]
    fields = [each.arguments[0] for each in commands if each.command == "syntagma.showParse"]
    return {(each["sentence"], each["exact"]) for each in fields}


async def test_what_is_offered_and_shown(start_editor, tmp_path):
    abandoned, live = tmp_path / "syntagma-shown-old", tmp_path / "syntagma-shown-live"
    abandoned.mkdir()
    live.mkdir()
    os.utime(abandoned, (0, 0))

    def adjust(capabilities):
        capabilities.window.show_document = types.ShowDocumentClientCapabilities(True)

    editor = await start_editor(adjust=adjust, environment={"TMPDIR": str(tmp_path)})
    editor.open(GRAMMAR)
    for place, expected in {
        (0, 0): set(),
        (0, 0, 0, 1): set(),
        (0, 0, 1, 0): set(),
        (1, 20): set(),
        (2, 0): {("owls hunt", False)},
        (2, 26, 2, 27): {("owls hunt", False)},
        (2, 26, 2, 30): {("owls hunt", False), ("owls", False)},
        (2, 27, 2, 35): {("wls hunt", False)},
        (0, 5, 0, 7): set(),
        (2, 0, 3, 0): {("owls hunt", False)},
        (3, 4): {("Owls hunt", True)},
        (4, 5, 5, 6): {("owls hunt", False)},
        (90, 0): set(),
    }.items():
        assert await offered(editor, *place) == expected, place

    for sentence, said in (("owls hunt", "1 parse"), ("../hunt", "No parse")):
        reply = await editor.command("showParse", sentence=sentence)
        path = Path(to_fs_path(editor.shown_documents[-1].uri))
        assert said in reply["text"]
        assert path.read_text("utf-8-sig") == reply["text"] + "\n"
    assert (len(editor.shown_documents), editor.messages) == (2, [])
    assert set(tmp_path.iterdir()) == {live, path.parent}


async def test_a_client_with_a_panel_is_offered_no_text(start_editor):
    editor = await start_editor(options={"parseLens": True})
    editor.open(GRAMMAR)
    assert await offered(editor, 3, 4) == set()


@pytest.mark.skipif(sys.platform == "win32", reason="Windows ends a process without a signal.")
def test_a_terminated_server_leaves_no_file(tmp_path):
    program = (
        "import signal; from grammar_server.showing import Scratch;"
        "print(Scratch().write('a', 'b'), flush=True); signal.raise_signal(signal.SIGTERM)"
    )
    environment = os.environ | {"TMPDIR": str(tmp_path)}
    run = subprocess.run([sys.executable, "-c", program], env=environment, capture_output=True)
    assert (run.returncode, run.stdout.decode().startswith(str(tmp_path))) == (
        -signal.SIGTERM,
        True,
    )
    assert not any(tmp_path.iterdir())
