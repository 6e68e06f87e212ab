"""What the LSP 3.17 specification asks of a server, for clients unlike VS Code."""

import os
import subprocess
import sys

import pytest

from grammar_server.uris import path_of, uri_key, uri_of
from tests.server.wire import PATIENCE, Wire

URI = "untitled:Untitled-1"
AT = {"textDocument": {"uri": URI}, "position": {"line": 0, "character": 6}}
GRAMMAR = "S -> 'a' 'b' N\nN -> 'c'\n"
WARNING, HINT = 2, 4


def code(reply):
    return reply["error"]["code"]


def test_the_lifecycle_and_malformed_messages():
    with Wire() as wire:
        wire.open("untitled:early", GRAMMAR)
        assert code(wire.ask("textDocument/hover", AT)) == -32002
        assert code(wire.ask("initialize", {"capabilities": 1})) == -32602
        # Values and properties of some later version of the protocol.
        newer = {
            "hover": {"contentFormat": ["html", "plaintext"], "colour": True},
            "publishDiagnostics": {"tagSupport": {"valueSet": [1, 99]}},
        }
        offered = wire.initialize(
            {"textDocument": newer, "general": {"positionEncodings": ["utf-7"]}},
            trace="compact",
            # An editor on another machine is no process of this one.
            processId=2**31 - 1,
        )
        assert offered["positionEncoding"] == "utf-16"
        assert code(wire.ask("initialize", {"capabilities": {}})) == -32600

        for body, expected in [(b"{", -32700), (b"", -32700), (b'"\xff"', -32700), (b"[]", -32600)]:
            wire.write(body)
            assert code(wire.reply(None)) == expected
        wire.write(b'{"id": "bare", "method": "shutdown"}')
        assert code(wire.reply("bare")) == -32600
        wire.write(b'{"jsonrpc": "2.0", "id": 0, "method": "$/what"}', header=b"content-length")
        assert code(wire.reply(0)) == -32601
        assert code(wire.ask("textDocument/didClose", AT)) == -32601
        assert code(wire.ask("textDocument/hover")) == -32602
        wire.tell("$/what")
        wire.tell("$/cancelRequest", {"id": "never sent"})
        wire.send(id="never asked", result=None)

        wire.open(URI, GRAMMAR)
        hover = wire.ask("textDocument/hover", AT)["result"]["contents"]
        assert hover == {"kind": "plaintext", "value": "a: word\n\nIn longer rules of: S"}
        assert wire.command("parse", uri=URI, sentence="a b c", jsonrpc="2.0")["result"]["accepted"]
        refusal = wire.command("addToLexicon", uri=URI, entries=[{"word": "d", "category": "N"}])
        assert "does not let a language server edit" in refusal["error"]["message"]
        far = wire.command("treebankTree", uri=URI, position={"line": 2**31, "character": 0})
        assert code(far) == -32602
        assert "untitled:early" not in wire.diagnostics

        assert wire.ask("shutdown", {})["result"] is None
        assert code(wire.ask("textDocument/hover", AT)) == -32600
        wire.tell("exit")
        assert (wire.process.wait(PATIENCE), wire.log()) == (0, "")


STUCK = """
import time
from grammar_server import readings
readings.Reading.grammar = lambda self: time.sleep(1000)
"""


@pytest.mark.parametrize("how", ["exit", "end of input", "the editor dies"])
def test_the_server_ends_even_while_it_works(how):
    waiting = [sys.executable, "-S", "-c", "import sys; sys.stdin.read()"]
    prelude = f"{STUCK}from grammar_server import transport\ntransport._WATCH_SECONDS = 0.05"
    with subprocess.Popen(waiting, stdin=subprocess.PIPE) as editor, Wire(prelude) as wire:
        wire.initialize(processId=editor.pid)
        wire.open(URI, GRAMMAR)
        wire.begin("textDocument/hover", AT)
        assert code(wire.ask("$/what")) == -32601
        if how == "exit":
            wire.tell("exit")
        elif how == "end of input":
            wire.process.stdin.close()
        else:
            editor.communicate()
        assert (wire.process.wait(PATIENCE), wire.log()) == (1, "")


def test_settings_folders_and_edits_as_other_clients_have_them(tmp_path):
    root = tmp_path / "50%41 #1"
    (root / "rules").mkdir(parents=True)
    (root / "words.cfg").write_text("Noun -> 'c'\n")
    folder, uri = {"uri": root.as_uri(), "name": "all"}, (root / "rules" / "g.cfg").as_uri()

    def move(**event):
        event = {"added": [], "removed": []} | event
        wire.tell("workspace/didChangeWorkspaceFolders", {"event": event})

    def accepts():
        return wire.command("parse", uri=uri, sentence="a b c")["result"]["accepted"]

    with Wire() as wire:
        wire.answers["workspace/configuration"] = {"result": [{"diagnostics": {"cnf": True}}]}
        wire.initialize({"workspace": {"configuration": True, "applyEdit": True}})
        wire.open(uri, "# syntagma: lexicon ../words.cfg\nS -> 'a' 'b' Noun\n")
        wire.until(lambda: ("not-cnf", WARNING) in wire.codes(uri))
        wire.answers["workspace/configuration"] = {"result": [{}]}
        wire.tell("workspace/didChangeConfiguration", {"settings": None})
        wire.until(lambda: ("not-cnf", HINT) in wire.codes(uri))

        assert not accepts()
        move(added=[folder])
        assert accepts()
        move(added=[folder | {"name": "renamed"}], removed=[folder])
        assert accepts()
        [noun] = wire.ask("workspace/symbol", {"query": "noun"})["result"]
        assert noun["location"]["uri"] == (root / "words.cfg").as_uri()

        at = {"textDocument": {"uri": uri}, "position": {"line": 1, "character": 6}}
        assert wire.ask("textDocument/hover", at)["result"]["contents"].startswith("`a`: word")
        items = wire.ask("textDocument/completion", at)["result"]["items"]
        assert max(item["kind"] for item in items) <= 18

        # Each would leave a save waiting for ever, and every later one behind it.
        for answer in [{"result": None}, {"result": {}}, {"error": {"code": 1, "message": "No"}}]:
            wire.answers["workspace/applyEdit"] = answer
            refusal = wire.command("saveTest", uri=uri, sentence="a b c")["error"]
            assert refusal["message"].startswith("The editor did not apply the edit.")

        wire.answers["workspace/applyEdit"] = {"result": {"applied": True}}
        wire.open(URI, GRAMMAR)
        saved = wire.command("saveTest", uri=URI, sentence="a b c")["result"]
        assert saved["message"] == "Added the test at line 4 of Untitled-1."

        move(removed=[folder])
        assert not accepts()
        assert wire.log() == ""


@pytest.mark.parametrize(
    ("path", "spellings"),
    [
        (
            "c:\\My é\\g.cfg",
            ["file:///c:/My%20%C3%A9/g.cfg", "file:///C%3A/My%20é/g.cfg", "file:/C:/My é/g.cfg"],
        ),
        ("c:\\", ["file:///c:/", "FILE://localhost/C%3a/"]),
        (
            "\\\\lab\\share\\g.cfg",
            ["file://lab/share/g.cfg", "file://LAB/share/g.cfg", "file:////lab/share/g.cfg"],
        ),
        ("/a;b/%41#?.cfg", ["file:///a%3Bb/%2541%23%3F.cfg", "file:/a;b/%2541%23%3f.cfg"]),
    ],
)
def test_spellings_of_one_file(path, spellings):
    windows = "\\" in path
    assert uri_of(path, windows=windows) == spellings[0]
    assert {path_of(each, windows=windows) for each in spellings} == {path}
    assert len(set(map(uri_key, spellings))) == 1


def test_other_uris_stay_apart():
    uris = ["file:///a%2541", "file:///aA", "file:///aa", "file:///aA?1", "git:/aA", "file://["]
    assert len(set(map(uri_key, uris))) == len(uris)
    assert path_of("git:/aA") is None


@pytest.mark.skipif(os.name == "nt", reason="Names are Unicode there.")
def test_a_name_that_is_not_utf_8():
    assert uri_of(os.fsdecode(b"/caf\xe9.cfg")) == "file:///caf%E9.cfg"
    assert os.fsencode(path_of("file:///caf%E9.cfg")) == b"/caf\xe9.cfg"
