"""Sentence tests in the server: diagnostics, lenses, fixes, coverage and saving."""

import asyncio

import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcException

from grammar_core.model import Span
from grammar_core.notation.writing.text_edits import Edit, apply_edits
from tests.server.conftest import PATIENCE, URI

GRAMMAR = """\
S -> NP VP
NP -> 'owls' | 'mice' | NP PP
VP -> V NP | VP PP
PP -> 'near' NP
V -> 'hunt'
"""
OPTIONS = {"parseLens": True, "settings": {"diagnostics.delay": 0}}


async def failures(editor, uri, wanted):
    """Waits until the tests' diagnostics of a file are on just the `wanted` lines."""
    async with asyncio.timeout(PATIENCE / 4):
        while True:
            published = await editor.next_published()
            found = [each for each in published.diagnostics if "test" in (each.code or "")]
            if published.uri == uri and [each.range.start.line for each in found] == wanted:
                return found


async def lenses(editor, uri):
    params = types.CodeLensParams(types.TextDocumentIdentifier(uri))
    return [lens.command for lens in await editor.request(types.TEXT_DOCUMENT_CODE_LENS, params)]


async def fixes(editor, uri, diagnostic):
    context = types.CodeActionContext([diagnostic], [types.CodeActionKind.QuickFix])
    params = types.CodeActionParams(types.TextDocumentIdentifier(uri), diagnostic.range, context)
    actions = await editor.request(types.TEXT_DOCUMENT_CODE_ACTION, params)
    return {action.title: action.edit.changes for action in actions}


def applied(text, edits):
    def span(start, end):
        return Span("", start.line, start.character, end.line, end.character)

    # The library ends each line as the text does.
    plain = [(edit.range, edit.new_text.replace("\r\n", "\n")) for edit in edits]
    return apply_edits(text, [Edit(span(at.start, at.end), new) for at, new in plain])


async def test_comments_are_tested_as_the_grammar_changes(start_editor):
    editor = await start_editor(options=OPTIONS)
    text = GRAMMAR + "# test: owls hunt mice\n# test: 1 : owls hunt mice near owls\n# test: *\n"
    editor.open(text)
    count, malformed = await failures(editor, URI, [6, 7])
    assert (count.code, malformed.code) == ("test-failed", "malformed-test")
    _, total, _, first, second = await lenses(editor, URI)
    assert total.title == "1 test passed, 1 failed, 1 malformed"
    assert (first.title, second.title) == ("✓ 1 parse", "✗ 2 parses")
    assert list(first.arguments) == [URI, None, "owls hunt mice"]
    changes = (await fixes(editor, URI, count))["Expect 2 parses"]
    assert applied(text, changes[URI]) == text.replace("1 :", "2 :")

    editor.edit(4, 6, 10, "eat")
    unknown, *_ = await failures(editor, URI, [5, 6, 7])
    assert "hunt" in unknown.message
    changes = (await fixes(editor, URI, unknown))['Add "hunt" to the lexicon as V']
    assert "'eat' | 'hunt'" in applied(text.replace("'hunt'", "'eat'"), changes[URI])

    # The checks of a new version come first, and bring no verdict on the old one.
    editor.edit(4, 6, 9, "hunt")
    checked = await editor.next_published()
    assert checked.version == editor.version
    assert not [each for each in checked.diagnostics if "test" in each.code]
    await failures(editor, URI, [6, 7])

    # Seconds of parsing hold up neither a hover nor the next version.
    editor.edit(7, 8, 9, "2 : owls hunt mice" + " near owls" * 2000)
    while (await lenses(editor, URI))[-1].title != "running…":
        pass
    hover = types.HoverParams(types.TextDocumentIdentifier(URI), types.Position(0, 5))
    assert await editor.request(types.TEXT_DOCUMENT_HOVER, hover)
    assert (await lenses(editor, URI))[-1].title == "running…"
    editor.edit(7, 8, 10**6, "*owls")
    assert (await lenses(editor, URI))[-1].title == "✓ no parse"


async def test_suites_are_followed_open_or_on_disk(start_editor, tmp_path):
    editor = await start_editor(options=OPTIONS, workspace=tmp_path)
    grammar, suite = tmp_path / "owls.cfg", tmp_path / "owls.sentences"
    here, there = grammar.as_uri(), suite.as_uri()
    editor.open("", there)
    assert "has no grammar" in (await editor.next_published()).diagnostics[0].message
    grammar.write_text(GRAMMAR)
    editor.workspace_did_change_watched_files(types.DidChangeWatchedFilesParams([]))
    while not (found := (await editor.next_published()).diagnostics):
        pass
    assert "no tests yet" in found[0].message

    editor.edit(0, 0, 0, "owls hunt mice\n🦉 hunt mice\n", there)
    (unknown,) = await failures(editor, there, [1])
    assert (await lenses(editor, there))[0].title == "owls.cfg: 1 test passed, 1 failed"
    offered = await fixes(editor, there, unknown)
    assert list(offered['Add "🦉" to the lexicon as NP']) == [here]
    assert list(offered["Expect this sentence to be rejected"]) == [there]

    editor.open(GRAMMAR.replace("'owls'", "'🦉'"), here)
    await failures(editor, there, [0])
    tree = "(S (NP 🦉) (VP (V hunt) (NP 🦉)))"
    suite.write_text(
        f"🦉 hunt mice\n\n*🦉 hunt 🦉\n🦉 hunt 🦉 => {tree.replace('(V ', '(X ')}\n", "utf-8"
    )
    editor.close(there)
    await failures(editor, there, [2, 3])
    editor.close(here)
    await failures(editor, there, [])

    grammar.write_text(GRAMMAR.replace("'owls'", "'🦉'"), "utf-8")
    listed = await editor.command("test", uri=there, list=True)
    assert [test["status"] for test in listed["files"][0]["tests"]] == [None] * 3
    first, _, wrong = (await editor.command("test", uri=here))["files"][0]["tests"]
    assert wrong["expected"].replace("(X", "(V") == wrong["actual"] != wrong["expected"]
    only = [{"uri": there, "id": first["id"]}]
    report = await editor.command("test", uri=here, only=only, coverage=True)
    assert (report["passed"], report["failed"]) == (1, 0)
    (covered,) = report["coverage"]
    assert [rule["tests"] for rule in covered["rules"]] == [1, 1, 1, 0, 1, 0, 0, 1]
    assert [each["name"] for each in covered["categories"] if not each["tests"]] == ["PP"]


async def test_saving_adds_a_test_once_and_replaces_what_it_expects(editor, tmp_path):
    texts = {}

    @editor.feature(types.WORKSPACE_APPLY_EDIT)
    def apply(params):
        for uri, edits in params.edit.changes.items():
            texts[uri] = applied(texts[uri], edits)
            editor.open(texts[uri], uri)
        return types.ApplyWorkspaceEditResult(True)

    def save(sentence, expect, **fields):
        return editor.command("saveTest", sentence=sentence, expect=expect, **fields)

    texts[URI] = GRAMMAR
    editor.open(GRAMMAR)
    first, again = await asyncio.gather(*(save("owls hunt  mice", "parses") for _ in range(2)))
    assert (first["line"], again["line"]) == (6, 6)
    assert "already" in again["message"]
    await save("3 : owls", "rejected")
    await save("owls hunt mice", "count", count="1")
    assert texts[URI] == GRAMMAR + "\n# test: 1 : owls hunt mice\n# test: * : 3 : owls\n"
    with pytest.raises(JsonRpcException, match="start symbol"):
        await save("owls", "parses", start="NP")
    with pytest.raises(JsonRpcException, match="tree cannot be saved"):
        await save("owls", "tree", tree="(S owls")

    grammar, suite = (tmp_path / "g.cfg").as_uri(), tmp_path / "g.sentences"
    suite.write_bytes(b"*owls\r\nmice")
    texts[suite.as_uri()] = "*owls\r\nmice"
    editor.open("S -> 'a'\n", grammar)
    saved = await save("a", "tree", tree="(S\n a)", uri=grammar)
    assert texts[saved["uri"]] == "*owls\r\nmice\r\na => (S a)"


async def test_a_lexicon_and_a_shared_suite(start_editor, tmp_path):
    editor = await start_editor(options=OPTIONS, workspace=tmp_path)
    files = {
        "g.cfg": "# syntagma: lexicon words.cfg\nS -> N\n",
        "words.cfg": "N -> 'owls'\n# test: owls\n",
        "g.pcfg": "S -> 'mice' [1.0]\n",
        "g.sentences": "owls\nmice\n",
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    grammar, words, rival, suite = ((tmp_path / name).as_uri() for name in files)
    editor.open(files["g.cfg"], grammar)
    await failures(editor, suite, [1])
    editor.open("N -> 'mice'\n# test: owls\n", words)
    await failures(editor, words, [1])
    await failures(editor, suite, [0])
    editor.open("S -> 'owls' [1.0]\n", rival)
    *_, last = await failures(editor, suite, [0, 1])
    assert last.message.startswith("With g.pcfg: ")
    editor.close(rival)
    await failures(editor, suite, [0])
