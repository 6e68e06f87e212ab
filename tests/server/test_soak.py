"""Thousands of random edits and requests: no crash, no silence, nothing stale, no growth.

SYNTAGMA_TEST_ROUNDS multiplies their number, and SYNTAGMA_TEST_SEED chooses others.
"""

import os
import queue
import re
import time
from collections import Counter
from pathlib import Path
from random import Random
from urllib.parse import unquote

from tests.server.soak_requests import commands, features, spoilt
from tests.server.wire import PATIENCE, Wire

ROUNDS = 3 * int(os.environ.get("SYNTAGMA_TEST_ROUNDS", "1"))
SEED = int(os.environ.get("SYNTAGMA_TEST_SEED", "0"))
OPERATIONS = 1000
IN_FLIGHT = 6
EXAMPLES = Path(__file__).parents[2] / "examples"
TREE = "(S (NP (Pronoun she)) (VP (V saw) (NP (Det the) (N owl))))\n"
FILES = {
    "english.pcfg": ("syntagma", (EXAMPLES / "english.pcfg").read_text("utf-8")),
    "english.sentences": ("syntagma-sentences", "They slept.\n*owl the\n2 : she saw the owl\n"),
    "é 100%41.cfg": (
        "syntagma",
        "# syntagma: lexicon words.txt\r\nS -> NP VP\r\nNP -> Det? N | 'she'\r\nVP -> V NP*\r\n",
    ),
    "words.txt": ("syntagma", "Det -> 'the'\nN -> 'owl' | '🦉'\nV -> 'saw'\n"),
    "gold.mrg": ("syntagma-treebank", TREE + "( (S (NP (Pronoun they))\n  (VP (V slept))) )\n"),
    "untitled:1": ("syntagma", "S -> S S | A |\nA -> S | 'a' | 'a b'\n# test: a a\n"),
}
PIECES = [*" \n\r|'\"()[]*?#🦉é\f\u2028", "\r\n", " -> ", "NP", " S ", "[0.5]", "[0]", "'owl'", ""]
PIECES += ["\nX -> X\n", "\nNP ->\n", "\n# test: a\n", "%start VP\n", "::=", "[1e999]", "=> (S"]
CAPABILITIES = {
    "workspace": {"applyEdit": True, "workspaceEdit": {"documentChanges": True}},
    "window": {"workDoneProgress": True},
    "textDocument": {"codeAction": {"resolveSupport": {"properties": ["edit"]}}},
}
OPTIONS = {"status": True, "tests": True, "parseLens": True, "treeLens": True}
CANCELLED, MODIFIED, FAILED, INVALID = -32800, -32801, -32803, -32602
OF_A_FILE = re.compile("analysis|parsing|searching|tests").match
CENSUS = """
import asyncio, functools, gc, sys, threading, traceback
from grammar_server import factory
from grammar_server.documents import Document

def create_server(create=factory.create_server):
    server = create()
    @server.command("syntagma.census")
    async def census(request):
        gc.unfreeze()
        for each in gc.get_objects():
            if type(each) is functools._lru_cache_wrapper and each.cache_info().maxsize:
                each.cache_clear()
        gc.collect()
        stacks = ["".join(traceback.format_stack(f)) for f in sys._current_frames().values()]
        return {
            "blocks": sys.getallocatedblocks(),
            "documents": sum(type(each) is Document for each in gc.get_objects()),
            "tasks": len(asyncio.all_tasks()),
            "threads": [each.name for each in threading.enumerate()],
            "at work": [stack for stack in stacks if "grammar_core" in stack],
        }
    return server

factory.create_server = create_server
"""


def position_of(text, offset):
    *above, line = re.split(r"\r\n|\r|\n", text[:offset])
    return {"line": len(above), "character": len(line.encode("utf-16-le")) // 2}


class User:
    """Keeps its own copy of each text, and checks each message as it comes."""

    def __init__(self, wire, folder):
        self.wire, self.folder, self.random = wire, folder, Random(SEED)
        self.files = {
            name if ":" in name else (folder / name).as_uri(): file for name, file in FILES.items()
        }
        self.treebank = (folder / "gold.mrg").as_uri()
        self.texts, self.versions, self.settings = {}, Counter(), {"diagnostics.delay": 1}
        self.waiting, self.published = {}, Counter()
        self.actions, self.succeeded, self.faults = [], set(), {}
        self.listed = self.start(wire)

    def start(self, wire):
        options = OPTIONS | {"settings": self.settings}
        folders = [{"uri": self.folder.as_uri(), "name": "soak"}]
        return wire.initialize(
            CAPABILITIES, initializationOptions=options, workspaceFolders=folders
        )

    def hear(self, message):
        if message.get("method") == "textDocument/publishDiagnostics":
            uri, version = message["params"]["uri"], message["params"].get("version")
            if version is not None:
                assert self.published[uri] <= version <= self.versions[uri]
                self.published[uri] = version
            assert not any("failed to" in d["message"] for d in message["params"]["diagnostics"])
        elif "method" not in message:
            name, params, version, allowed = self.waiting.pop(message["id"])
            result = message.get("result")
            if "error" in message and message["error"]["code"] not in allowed:
                self.faults[name, message["error"]["message"][:40]] = params, message["error"]
            elif "result" in message:
                self.succeeded.add(name)
            if version and isinstance(result, dict) and not name.startswith("evaluat"):
                assert result.get("version", version) == version, (name, params)
            if name == "textDocument/codeAction":
                self.actions = [each for each in result or () if "data" in each][:2]

    def offset(self, uri):
        text = self.texts.get(uri, "")
        offset = self.random.randint(0, len(text))
        return offset - (text[offset - 1 : offset + 1] == "\r\n")

    def open(self, uri):
        language, self.texts[uri] = self.files[uri]
        self.versions[uri] += 1
        self.wire.open(uri, self.texts[uri], self.versions[uri], language)

    def close(self, uri):
        self.texts.pop(uri, None)
        self.wire.tell("textDocument/didClose", {"textDocument": {"uri": uri}})

    def edit(self, uri):
        text, start = self.texts.get(uri, ""), self.offset(uri)
        end = min(len(text), start + self.random.choice([0, 0, 1, 2, 9]))
        end += text[end - 1 : end + 1] == "\r\n"
        new = self.random.choice(PIECES)
        where = {"start": position_of(text, start), "end": position_of(text, end)}
        change, text = {"range": where, "text": new}, text[:start] + new + text[end:]
        if self.random.random() < 0.15:
            text = self.files[uri][1]
            change = {"text": text}
        if uri in self.texts:
            self.texts[uri] = text
            self.versions[uri] += 1
        document = {"uri": uri, "version": self.versions[uri]}
        params = {"textDocument": document, "contentChanges": [change]}
        self.wire.tell("textDocument/didChange", params)

    def request(self, uri):
        random = self.random

        def position():
            return position_of(self.texts.get(uri, ""), self.offset(uri))

        roll, spoils = random.random(), random.random() < 0.15
        if roll < 0.5:
            name, fields = random.choice(list(commands(random, position, self.treebank).items()))
            if name in ("treebankTree", "showTree") and random.random() < 0.7:
                uri = self.treebank
            fields = spoilt(random, fields | {"uri": uri}) if spoils else fields | {"uri": uri}
            method = "workspace/executeCommand"
            params = {"command": f"syntagma.{name}", "arguments": [fields]}
        else:
            methods = [
                pair for each in features(random, position).values() for pair in each.items()
            ]
            method, params = random.choice(methods)
            params = params | {"textDocument": {"uri": uri}}
            if self.actions:
                method, params = "codeAction/resolve", self.actions.pop()
            name, params = method, spoilt(random, params) if spoils else params
        allowed = (CANCELLED, MODIFIED, FAILED, *[INVALID] * spoils)
        version = self.versions[uri] if uri in self.texts and not spoils else None
        self.waiting[self.wire.begin(method, params)] = name, params, version, allowed

    def interrupt_a_long_parse(self):
        uri, wire = "untitled:slow", self.wire
        self.versions[uri] += 1
        wire.open(uri, "S -> S S | S S S | 'a'", self.versions[uri])
        fields = {"uri": uri, "sentence": "a " * 100}
        params = {"command": "syntagma.parse", "arguments": [fields]}
        number = wire.begin("workspace/executeCommand", params)
        self.waiting[number] = "long parse", params, None, (CANCELLED, FAILED)
        time.sleep(0.02)
        self.close(uri)

    def act(self):
        random, wire = self.random, self.wire
        uri, roll = random.choice(list(self.files)), random.random()
        if roll < 0.3:
            self.edit(uri)
        elif roll < 0.32:
            self.close(uri)
        elif roll < 0.4 and (uri not in self.texts or roll < 0.33):
            self.open(uri)
        elif 0.4 <= roll < 0.45:
            wire.tell("$/cancelRequest", {"id": max(self.waiting, default=0) - random.randrange(2)})
        elif 0.45 <= roll < 0.46:
            self.settings["diagnostics.cnf"] = random.random() < 0.5
            self.settings["limits.words"] = random.choice([3, 100, 100])
            wire.tell("workspace/didChangeConfiguration", {"settings": {"syntagma": self.settings}})
            wire.answers["workspace/applyEdit"] = {"result": {"applied": random.random() < 0.8}}
        elif 0.46 <= roll < 0.47 and uri.startswith("file:") and uri in self.texts:
            (self.folder / unquote(uri.rpartition("/")[2])).write_bytes(self.texts[uri].encode())
        elif 0.47 <= roll < 0.473:
            self.interrupt_a_long_parse()
        else:
            self.request(uri)
        wire.until(lambda: len(self.waiting) < IN_FLIGHT)

    def finish(self):
        try:
            self.wire.until(lambda: not self.waiting)
        except queue.Empty:
            raise AssertionError(f"Never answered: {self.waiting}") from None
        self.wire.heard = lambda message: None
        self.wire.replies.clear()

    def view(self, wire):
        """All that an editor would show of the open documents."""
        shown = {}
        for uri in self.texts:
            for method in ("codeLens", "semanticTokens/full", "documentSymbol", "formatting"):
                options = {"tabSize": 4, "insertSpaces": True}
                params = {"textDocument": {"uri": uri}, "options": options}
                shown[uri, method] = wire.ask(f"textDocument/{method}", params) | {"id": 0}
            shown[uri, "parse"] = wire.command("parse", uri=uri, sentence="she saw the owl")
            shown[uri, "parse"]["id"] = 0
        return shown | {uri: p for uri, p in wire.diagnostics.items() if p["diagnostics"]}

    def compare_with_a_new_server(self):
        with Wire() as new:
            self.start(new)
            for uri, text in self.texts.items():
                new.open(uri, text, self.versions[uri], self.files[uri][0])
            eventually(lambda: (self.view(self.wire), self.view(new)))


def eventually(pair):
    deadline = time.monotonic() + PATIENCE / 4
    while (found := pair())[0] != found[1] and time.monotonic() < deadline:
        time.sleep(0.05)
    assert found[0] == found[1], "".join(found[0].get("at work", ()))


def test_a_long_random_session(tmp_path, monkeypatch):
    folder = tmp_path / "my grammars"
    folder.mkdir()
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    for name, (_, text) in FILES.items():
        if ":" not in name:
            (folder / name).write_bytes(text.encode())

    with Wire(CENSUS) as wire:
        user, blocks = User(wire, folder), []
        wire.answers["workspace/applyEdit"] = {"result": {"applied": True}}

        def leftovers():
            census = wire.command("census")["result"]
            blocks[-1] = census["blocks"]
            threads = Counter(census["threads"])
            return {
                "documents": census["documents"],
                "tasks": census["tasks"],
                "at work": census["at work"],
                "threads": [name for name in threads if threads[name] > 1 or OF_A_FILE(name)],
                "diagnostics": [uri for uri, p in wire.diagnostics.items() if p["diagnostics"]],
            }

        blocks.append(0)
        idle = leftovers()
        for number in range(ROUNDS):
            wire.heard = user.hear
            for uri in user.files:
                user.open(uri)
            for _ in range(OPERATIONS):
                user.act()
            user.finish()
            assert not user.faults, "\n".join(map(repr, user.faults.items())) + wire.log()
            if number % 3 == 2:
                user.compare_with_a_new_server()
            for uri in user.files:
                user.close(uri)
            blocks.append(0)
            eventually(lambda: (leftovers(), idle))

        # The first round imports modules. A block is about one object.
        assert blocks[-1] - blocks[1] < 20_000, blocks
        providers = {name.removesuffix("Provider") for name in user.listed if "Provider" in name}
        asked = features(user.random, dict)
        assert providers == {*asked, "executeCommand"}
        listed = {name.split(".")[1] for name in user.listed["executeCommandProvider"]["commands"]}
        wanted = {*listed, "codeAction/resolve"}.union(*asked.values()) - {"census"}
        # By chance, every request of some kind may have been spoilt, cancelled or refused.
        for uri in user.files:
            user.open(uri)
        wire.heard = user.hear
        for _ in range(3 * OPERATIONS):
            if not wanted <= user.succeeded:
                user.request(user.random.choice(list(user.files)))
                wire.until(lambda: not user.waiting)
        user.finish()
        assert (wanted - user.succeeded, user.faults) == (set(), {})
        assert wire.ask("shutdown")["result"] is None
        wire.tell("exit")
        assert (wire.process.wait(PATIENCE), wire.log()) == (0, "")
        print("blocks after each round:", blocks)
