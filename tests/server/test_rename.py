"""Renaming through the protocol."""

import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcException


def request(editor, line, column, name=None, uri=None):
    at = types.TextDocumentIdentifier(uri or editor.uri), types.Position(line, column)
    if name is None:
        return editor.request(types.TEXT_DOCUMENT_PREPARE_RENAME, types.PrepareRenameParams(*at))
    return editor.request(types.TEXT_DOCUMENT_RENAME, types.RenameParams(*at, name))


def places(edits):
    return [(e.range.start.line, e.range.start.character, e.new_text) for e in edits]


async def test_preparing_gives_the_name_without_its_quotes(editor):
    editor.open("S -> '🦉' 'owls' # no\n")
    reply = await request(editor, 0, 12)
    assert (reply.range.start.character, reply.range.end.character) == (11, 15)
    assert reply.placeholder == "owls"
    assert await request(editor, 0, 20) is None


async def test_renaming_reaches_a_closed_lexicon_and_the_tests(editor, tmp_path):
    grammar, words = tmp_path / "g.cfg", tmp_path / "words.cfg"
    words.write_text("V -> 'hunt'\nN -> 'owls'\n")
    text = "# syntagma: lexicon words.cfg\nS -> '🦉' N | N\n# test: owls => (S (N owls))\n"
    editor.open(text, grammar.as_uri())
    changes = (await request(editor, 2, 20, "Noun", grammar.as_uri())).changes
    assert places(changes[grammar.as_uri()]) == [(1, 10, "Noun"), (1, 14, "Noun"), (2, 20, "Noun")]
    assert places(changes[words.as_uri()]) == [(1, 0, "Noun")]


async def test_a_collision_is_refused_with_its_place(editor):
    editor.open("S -> A\nA -> 'a'\n")
    with pytest.raises(JsonRpcException, match=r"rename A to S: .* already exists \(line 1\)"):
        await request(editor, 1, 0, "S")


async def test_renaming_reaches_the_suites_that_are_this_grammars_alone(editor, tmp_path):
    grammar, suite = tmp_path / "g.cfg", tmp_path / "g.sentences"
    grammar.write_text("S -> N\nN -> 'owls'\n")
    suite.write_text("# N\n1 : owls => (S (N owls))\n")
    editor.open(grammar.read_text(), grammar.as_uri())
    changes = (await request(editor, 1, 0, "Noun", grammar.as_uri())).changes
    assert places(changes[suite.as_uri()]) == [(1, 16, "Noun")]
    changes = (await request(editor, 1, 7, "bats", grammar.as_uri())).changes
    assert places(changes[suite.as_uri()]) == [(1, 4, "bats"), (1, 18, "bats")]

    other = tmp_path / "g.pcfg"
    other.write_text("S -> N [1]\nN -> 'owls' [1]\n")
    editor.open(other.read_text(), other.as_uri())
    assert suite.as_uri() not in (await request(editor, 1, 0, "Noun", grammar.as_uri())).changes
