"""Editing through the protocol: the same answers as a fresh start, and nothing left behind."""

import asyncio
import json
import random
import re
import subprocess
import sys

import pytest
from lsprotocol import types

from tests.edits import Author

AT_ONCE = {"diagnostics": {"delay": 0}}
FRESH = "untitled:fresh"
CENSUS = """
import collections, gc, sys
from grammar_server import factory

def create_server(create=factory.create_server):
    server = create()
    @server.command("syntagma.census")
    async def census(request):
        kinds = collections.Counter(type(each).__name__ for each in gc.get_objects())
        names = "WrittenGrammar", "Page", "Facts", "Reading", "Text", "Document", "Rule", "Parser"
        gc.collect()  # Empties Python's own lists of spare tuples.
        return [sys.getallocatedblocks(), [kinds[name] for name in names]]
    return server

factory.create_server = create_server
"""


def position(text, offset, encoding):
    lines = re.split("\r\n|\r|\n", text[:offset])
    codec, width = ("utf-8", 1) if encoding == "utf-8" else ("utf-16-le", 2)
    return types.Position(len(lines) - 1, len(lines[-1].encode(codec)) // width)


def outside_line_break(text, offset):
    return offset - (offset > 0 and text[offset - 1 : offset + 1] == "\r\n")


async def latest(editor, uri):
    while True:
        published = await editor.next_published()
        if (published.uri, published.version) == (uri, editor.version):
            return list(published.diagnostics)


async def assert_as_when_fresh(editor, text):
    edited = await latest(editor, editor.uri)
    editor.open(text, FRESH)
    fresh = await latest(editor, FRESH)
    assert repr(edited).replace(editor.uri, FRESH) == repr(fresh), text
    return fresh


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
async def test_any_edits_end_in_the_diagnostics_of_a_fresh_open(start_editor, encoding):
    editor = await start_editor(encoding=encoding)
    assert editor.server_capabilities.position_encoding == encoding
    editor.configure(AT_ONCE)
    codes = set()
    for seed in range(12):
        chance = random.Random(f"{encoding} {seed}")
        author = Author(chance)
        author.untidiness = 0.3 * (seed % 2)
        text = author.text()
        editor.open(text)
        for _ in range(15):
            for _ in range(chance.choice([1, 1, 3])):
                changes = []
                for _ in range(chance.choice([1, 1, 2])):
                    *offsets, new = author.edit(text)
                    start, end = (outside_line_break(text, offset) for offset in offsets)
                    where = types.Range(*(position(text, at, encoding) for at in (start, end)))
                    changes.append(types.TextDocumentContentChangePartial(where, new))
                    text = text[:start] + new + text[end:]
                editor.version += 1
                document = types.VersionedTextDocumentIdentifier(editor.version, editor.uri)
                editor.text_document_did_change(
                    types.DidChangeTextDocumentParams(document, changes)
                )
            codes.update(each.code for each in await assert_as_when_fresh(editor, text))
    assert len(codes) >= 10


async def test_the_count_of_findings_that_are_not_shown_follows_edits(editor):
    editor.configure(AT_ONCE)
    lines = [f"S -> 'a' 'w{n}'\n" for n in range(400)]
    editor.open("".join(lines))
    await latest(editor, editor.uri)
    editor.edit(350, 5, 9, "")
    lines[350] = "S -> 'w350'\n"
    *shown, rest = await assert_as_when_fresh(editor, "".join(lines))
    assert [each.range.start.line for each in [*shown, rest]] == list(range(301))
    assert rest.message.startswith("99 more not-cnf findings")


async def test_a_request_sees_the_text_as_it_was_when_it_arrived(editor):
    editor.configure(AT_ONCE)
    editor.open("S -> A\nA -> 'w0'\n")
    document = types.TextDocumentIdentifier(editor.uri)
    definition = types.DefinitionParams(document, types.Position(0, 5))
    replies = []
    for _ in range(100):
        replies.append(editor.request_at_once(types.TEXT_DOCUMENT_DEFINITION, definition))
        editor.edit(1, 0, 0, "\n")
    assert [(await reply)[0].range.start.line for reply in replies] == list(range(1, 101))

    command = types.ExecuteCommandParams("syntagma.parse", [{"uri": editor.uri, "sentence": "w0"}])
    parse = editor.request_at_once(types.WORKSPACE_EXECUTE_COMMAND, command)
    editor.edit(101, 7, 8, "1")
    reply = await parse
    assert (reply["accepted"], reply["version"]) == (True, editor.version - 1)


async def test_work_on_old_text_is_dropped(start_editor):
    """The first check cannot end before the server has all the edits."""
    prelude = """
import threading
from grammar_server import documents, readings
typed, edit, grammar = threading.Event(), documents.Document.edit, readings.Reading.grammar
def counted_edit(self, version, changes):
    edit(self, version, changes)
    if version == 21:
        typed.set()
documents.Document.edit = counted_edit
readings.Reading.grammar = lambda self: typed.wait() and grammar(self)
"""
    editor = await start_editor(prelude=prelude)
    editor.configure(AT_ONCE)
    editor.open("S -> A\n")
    for _ in range(20):
        editor.edit(0, 0, 0, "\n")
        await editor.request(
            types.TEXT_DOCUMENT_DOCUMENT_LINK,
            types.DocumentLinkParams(types.TextDocumentIdentifier(FRESH)),
        )
    published = await editor.next_published()
    assert (published.version, published.diagnostics[0].range.start.line) == (21, 20)


async def test_memory_is_flat_over_a_thousand_edits_and_freed_on_close(start_editor):
    editor = await start_editor(prelude=CENSUS)
    editor.configure(AT_ONCE)
    editor.open("S -> S A [0.5] | 'w00' [0.5]\nA -> 'a' [1.0]\n")
    censuses = []
    for step in range(1100):
        if step % 100 == 50:
            editor.edit(1, 0, 0, "\n")
        else:
            editor.edit(0, 19, 21, f"{step % 50:02}")
        await latest(editor, editor.uri)
        if step in (99, 1099):
            assert (await editor.parse("w49 a"))["accepted"]
            censuses.append(await editor.command("census"))
    (blocks, objects), (later_blocks, later_objects) = censuses
    assert later_objects == objects and all(objects)
    assert later_blocks - blocks < 1000
    editor.close()
    await editor.next_published()
    assert not any((await editor.command("census"))[1])


async def test_a_grammar_closed_before_its_tests_have_run_needs_no_collector(start_editor):
    editor = await start_editor(prelude=CENSUS + "\ngc.collect = lambda *_: 0\ngc.disable()\n")
    editor.open("S -> 'a'\n")
    await latest(editor, editor.uri)
    editor.edit(0, 6, 7, "b")
    editor.close()
    await asyncio.sleep(0.5)
    assert not any((await editor.command("census"))[1])


@pytest.mark.parametrize(("length", "last"), [(50_000, "'end'"), (10_000, "A0")])
async def test_a_long_chain_of_rules(editor, tmp_path, length, last):
    """With A0 for its end the chain is one cycle, from which nothing can be derived."""
    text = "".join(f"A{n} -> A{n + 1} [1.0]\n" for n in range(length - 1))
    text += f"A{length - 1} -> {last} [1.0]\n"
    expected = {"not-cnf"}
    if last == "A0":
        expected |= {"cycle", "left-recursion", "unproductive", "empty-language"}
    path = tmp_path / "chain.pcfg"
    path.write_text(text)
    program = [sys.executable, "-c", "from grammar_core.cli import main; main()"]

    editor.configure(AT_ONCE)
    editor.open(text)
    command = subprocess.run([*program, "check", path], capture_output=True, text=True, check=False)
    assert (command.returncode, "Traceback" in command.stderr) == (int(last == "A0"), False)
    assert all(code in command.stdout for code in expected)
    assert {each.code for each in await latest(editor, editor.uri)} == expected
    if last == "A0":
        return

    options = ["--json", "--report", "count,probability"]
    parsed = json.loads(subprocess.check_output([*program, "parse", *options, path, "end"]))
    assert (parsed["count"], parsed["log_probability"]) == ("1", 0)
    top = types.HoverParams(types.TextDocumentIdentifier(editor.uri), types.Position(0, 0))
    assert "end" in (await editor.request(types.TEXT_DOCUMENT_HOVER, top)).contents.value
    editor.edit(length // 2, 10, 11, "B")
    codes = {each.code for each in await latest(editor, editor.uri)}
    assert codes - {None} == {"not-cnf", "undefined-symbol", "unreachable"}
