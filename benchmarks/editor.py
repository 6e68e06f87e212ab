"""The language server's benchmarks, through the protocol. Each checks the answers that it times."""

import json
import os
import random
import re
import subprocess
import sys
import time
from argparse import Namespace
from collections.abc import Iterator
from statistics import median
from typing import Any

from benchmarks.client import URI, Client, Json, position
from benchmarks.corpora import grammar_path, gum_sentences
from benchmarks.measure import Row, agree, best_times, duration, share
from grammar_core import read_grammar
from grammar_core.files import read_text

_LARGE = ("CommandTalk", "gum.pcfg")
_KINDS = ("change a word", "change a category", "insert a line")
_EDITS = 7
_WORD = re.compile(r"""-> .*?['"](\w+)['"]""")
_CATEGORY = re.compile(r"-> +([A-Za-z][\w$]*) ")


def synthetic(rules: int) -> str:
    """A PCFG with five rules a category: two of words, and three of phrases."""
    chance, categories = random.Random(0), rules // 5
    lines = []
    for index in range(categories):
        a, b = (f"C{min(2 * index + step, categories - 1)}" for step in (1, 2))
        c, d = (f"C{chance.randrange(index, categories)}" for _ in range(2))
        sides = [f"{a} {b}", f"{c} 'of' {d}", f"'the' {d}", f"'w{index}'", f"'v{index}'"]
        numbers = (0.1, 0.1, 0.1, 0.3, 0.4)
        lines += [f"C{index} -> {side} [{p}]\n" for side, p in zip(sides, numbers, strict=True)]
    return "".join(lines)


class _Typist:
    """Edits the suitable lines nearest to the middle of a file, each time into a new text."""

    def __init__(self, client: Client, text: str) -> None:
        self._client = client
        self.lines = text.split("\n")
        self._categories = [each.name for each in read_grammar(text).alternatives]
        self._chance = random.Random(0)

    def edit(self, kind: str) -> Any:
        pattern = _CATEGORY if kind == "change a category" else _WORD
        middle = len(self.lines) // 2
        near = (middle + sign * step for step in range(middle) for sign in (1, -1))
        number, found = next((n, m) for n in near if (m := pattern.search(self.lines[n])))
        line, (start, end) = self.lines[number], found.span(1)
        new = f"new{self._chance.randrange(10**6)}"
        if kind == "change a category":
            new = self._chance.choice([c for c in self._categories if c.isidentifier()])
        changed = line[:start] + new + line[end:]
        if kind == "insert a line":
            self.lines.insert(number, changed)
            return self._client.edit((number, 0), (number, 0), changed + "\n")
        self.lines[number] = changed
        return self._client.edit((number, start), (number, end), new)


def _cold_open(text: str) -> tuple[float, float, Any]:
    """In a server that has seen no grammar: seconds, megabytes added at the peak, diagnostics."""
    with Client() as client:
        client.open("")
        client.close()
        before = client.megabytes()
        diagnostics = client.open(text)
        return client.seconds, client.megabytes("VmHWM") - before, diagnostics


def edits(_: Namespace) -> Iterator[Row]:
    texts = {name: read_text(grammar_path(name)) for name in _LARGE}
    for name, text in (texts | {"1,000 rules": synthetic(1000)}).items():
        opens, medians = [], []
        for kind in _KINDS:
            opens.append(_cold_open(text)[0])
            with Client() as client:
                client.open(text)
                typist, times = _Typist(client, text), []
                for _edit in range(_EDITS):
                    diagnostics = typist.edit(kind)
                    times.append(client.seconds)
                client.close()
                agree(diagnostics == client.open("\n".join(typist.lines)), f"{kind}, {name}")
            medians.append(median(times))
        cold = median(opens)
        for kind, seconds in zip(_KINDS, medians, strict=True):
            row = share(f"{kind}, {name}", seconds, "cold open", cold, 0.1)
            yield row if name in _LARGE else row._replace(target="20 ms", met=seconds <= 0.02)


def cold_check(_: Namespace) -> Iterator[Row]:
    for name in (*_LARGE, "ATIS"):
        yield _cold_check(name)


def _cold_check(name: str) -> Row:
    path, kind = str(grammar_path(name)), "PCFG" if name.endswith(".pcfg") else "CFG"
    ours = "from grammar_core.cli import main; main()"
    theirs = (
        "import nltk, sys, time; start = time.perf_counter();"
        f"grammar = nltk.{kind}.fromstring(open(sys.argv[1], encoding='latin-1').read());"
        "print(time.perf_counter() - start, len(grammar.productions()))"
    )
    environment = {k: v for k, v in os.environ.items() if k != "PYTHONDONTWRITEBYTECODE"}

    def run(*arguments: str) -> bytes:
        command = [sys.executable, "-c", *arguments]
        return subprocess.run(command, capture_output=True, env=environment, check=False).stdout

    loads = [run(theirs, path).split() for _ in range(2)]
    checked = json.loads(run(ours, "check", "--json", path))
    agree(checked["rules"] == int(loads[0][1]), f"the number of rules in {name}")
    (seconds,) = best_times(lambda: run(ours, "check", path), rounds=2)
    load = min(float(each[0]) for each in loads)
    return share(f"`syntagma check`, whole process, {name}", seconds, "NLTK fromstring", load, 2)


def scaling(_: Namespace) -> Iterator[Row]:
    texts = synthetic(5_000), synthetic(50_000)
    rounds = [[_cold_open(text)[:2] for text in texts] for _ in range(3)]
    (small, little), (large, much) = (min(each) for each in zip(*rounds, strict=True))
    yield Row(
        "cold open of 50,000 rules",
        f"{duration(large)}, {much:.1f} MB",
        f"5,000 rules: {duration(small)}, {little:.1f} MB",
        f"{large / small:.1f}x the time, {much / little:.1f}x the memory",
        "at most 12x",
        max(large / small, much / little) <= 12,
    )


def hover(_: Namespace) -> Iterator[Row]:
    forty, other = gum_sentences(40)[:2]
    words = [*forty.words[:-1], ";", *other.words[:-1], ";", *gum_sentences(20)[0].words]
    question = {"uri": URI, "sentence": " ".join(words)}
    place = {"textDocument": {"uri": URI}, "position": position(1, 1)}
    with Client() as client:
        client.open(read_text(grammar_path("gum.pcfg")))
        expected = client.ask("textDocument/hover", place)
        idle = [client.ask("textDocument/hover", place) and client.seconds for _ in range(9)]
        command = {"command": "syntagma.parse", "arguments": [question]}
        parse = client.request("workspace/executeCommand", command)
        replies: dict[int, Json] = {}

        def is_hover(message: Json) -> bool:
            replies[message.get("id", 0)] = message
            return message.get("id", parse) != parse

        times = []
        while parse not in replies:
            client.request("textDocument/hover", place)
            agree(bool(expected) and client.wait(is_hover)["result"] == expected, "hovers")
            times.append(client.seconds)
            time.sleep(0.01)
        agree(replies[parse]["result"]["accepted"] and len(words) == 100, "the long sentence")
    yield Row(
        "hover during a parse of 100 words, gum.pcfg",
        duration(median(times)),
        f"when idle: {duration(median(idle))}",
        f"the slowest of {len(times)}: {duration(max(times))}",
        "100 ms at worst",
        max(times) <= 0.1,
    )


def retention(_: Namespace) -> Iterator[Row]:
    text = synthetic(1000)
    with Client() as client:
        client.open(text)
        typist, sizes = _Typist(client, text), []
        for step in range(1100):
            typist.edit(_KINDS[2 if step % 100 == 50 else step % 2])
            sizes.append(client.megabytes())
    yield _growth("memory after 1,000 more edits, 1,000 rules", sizes[-1], "after 100", sizes[99])

    text, sizes = read_text(grammar_path("CommandTalk")), []
    with Client() as client:
        for _round in range(8):
            client.open(text)
            sizes.append(client.megabytes())
            client.close()
    yield _growth("memory at the eighth opening of CommandTalk", sizes[-1], "the second", sizes[1])


def _growth(work: str, megabytes: float, when: str, before: float) -> Row:
    ratio = megabytes / before
    beside = f"{when}: {before:.1f} MB"
    return Row(work, f"{megabytes:.1f} MB", beside, f"{ratio:.2f}x", "at most 1.1x", ratio <= 1.1)


BENCHMARKS = (edits, cold_check, scaling, hover, retention)
