"""A grammar and its lexicon files, open or on disk, through the protocol."""

import sys

import pytest
from lsprotocol import types

GRAMMAR = "# syntagma: lexicon my words.cfg\nS -> N V | N V N\n"
WORDS = "N -> 'owls' | 'mice'\nV -> 'hunt'\n"
FAULTY = WORDS + "V -> Nuon\n"


@pytest.fixture
def files(tmp_path):
    grammar, words = tmp_path / "here" / "g.cfg", tmp_path / "here" / "my words.cfg"
    grammar.parent.mkdir()
    grammar.write_text(GRAMMAR)
    words.write_text(WORDS)
    return grammar.as_uri(), words.as_uri(), words


async def until(editor, *expected):
    """Waits until the errors and warnings of each URI are as given, as (code, line)."""
    shown = {}
    while any(shown.get(uri) != found for uri, found in expected):
        published = await editor.next_published()
        serious = [each for each in published.diagnostics if each.severity <= 2]
        shown[published.uri] = [(each.code, each.range.start.line) for each in serious]


async def test_a_closed_lexicon_is_checked_watched_and_cleared(editor, files):
    grammar, words, path = files
    path.write_text(FAULTY, encoding="utf-16")
    editor.open(GRAMMAR, grammar)
    await until(editor, (grammar, []), (words, [("undefined-symbol", 2)]))
    path.write_text("N -> 'owls'\nAdv -> 'now'\n")
    await until(editor, (grammar, [("undefined-symbol", 1)] * 2), (words, [("unreachable", 1)]))
    editor.close(grammar)
    await until(editor, (grammar, []), (words, []))


async def test_a_directive_in_another_kind_of_comment(editor, files):
    grammar, words, _ = files
    editor.open(GRAMMAR.replace("#", "//"), grammar)
    editor.open(FAULTY, words)
    await until(editor, (grammar, []), (words, [("undefined-symbol", 2)]))


async def test_a_missing_lexicon_is_noticed_when_it_appears(editor, files):
    grammar, words, path = files
    path.unlink()
    editor.open(GRAMMAR, grammar)
    first = (await editor.next_published()).diagnostics[0]
    assert (first.range.start.line, "no such file" in first.message) == (0, True)
    path.write_text(WORDS)
    await until(editor, (grammar, []), (words, []))


async def test_the_buffer_outranks_the_disk_until_it_is_closed(editor, files):
    grammar, words, _ = files
    editor.open(GRAMMAR, grammar)
    editor.open(WORDS, words)
    await until(editor, (grammar, []), (words, []))
    editor.edit(1, 0, 1, "W", words)
    await until(editor, (grammar, [("undefined-symbol", 1)] * 2), (words, [("unreachable", 1)]))
    assert not (await editor.parse("owls hunt", uri=grammar))["accepted"]
    editor.close(words)
    await until(editor, (grammar, []), (words, []))
    reply = await editor.parse("owls hunt", uri=grammar)
    places = {rule["text"]: rule["source"] for rule in reply["rules"]}
    assert places["S -> N V"]["uri"] == grammar
    assert places["V -> 'hunt'"]["uri"] == words
    assert places["V -> 'hunt'"]["range"]["start"] == {"line": 1, "character": 5}


async def test_a_lexicon_opened_first_finds_its_grammar(start_editor, files):
    grammar, words, _ = files
    editor = await start_editor(options={"status": True})
    editor.open(WORDS, words)
    first = await editor.next_published()
    assert (first.uri, list(first.diagnostics)) == (words, [])
    status = await editor.next_status()
    assert (status.uri, status.notation, list(status.files)) == (words, "nltk", [grammar, words])
    assert (await editor.parse("owls hunt", uri=words))["accepted"]

    editor.open("S -> 'a'\n", grammar)
    await until(editor, (words, [("unreachable", 1)]))
    editor.close(grammar)
    await until(editor, (words, []))


async def test_grammars_that_name_each_other(editor, files):
    grammar, words, _ = files
    editor.open(GRAMMAR, grammar)
    editor.open("# syntagma: lexicon g.cfg\n" + WORDS, words)
    assert (await editor.parse("owls hunt", uri=grammar))["accepted"]
    assert (await editor.parse("owls", uri=words))["accepted"]


@pytest.mark.parametrize("way", ["relative", "absolute", "link", "absent"])
@pytest.mark.parametrize("has_workspace", [False, True])
async def test_a_file_out_of_bounds_is_not_read(start_editor, tmp_path, files, way, has_workspace):
    grammar, _, path = files
    private = tmp_path / "here too" / "private.txt"
    private.parent.mkdir()
    private.write_text("Hidden -> 'treasure' Unknown\n")
    if way == "link":
        if sys.platform == "win32":
            pytest.skip("Links need privileges on Windows.")
        path.with_name("link.cfg").symlink_to(private)
    names = {"relative": "../here too/private.txt", "absent": "../no.txt", "link": "link.cfg"}
    editor = await start_editor(workspace=path.parent if has_workspace else None)
    editor.open(f"# syntagma: lexicon {names.get(way, private)}\nS -> 'a'\n", grammar)
    [refusal] = (await editor.next_published()).diagnostics
    assert ("the workspace" if has_workspace else "the grammar's folder") in refusal.message
    assert (await editor.parse("treasure", uri=grammar))["failure"]["unknown_words"] == ["treasure"]
    params = types.DocumentLinkParams(types.TextDocumentIdentifier(grammar))
    assert not await editor.request(types.TEXT_DOCUMENT_DOCUMENT_LINK, params)
    assert editor.published.empty()


async def test_a_lexicon_elsewhere_in_the_workspace(start_editor, tmp_path, files):
    grammar, _, path = files
    words = path.rename(tmp_path / "words.cfg").as_uri()
    editor = await start_editor(workspace=tmp_path)
    editor.open(GRAMMAR.replace("my ", "../"), grammar)
    await until(editor, (grammar, []), (words, []))


async def test_an_unsaved_grammar_has_no_folder(editor):
    editor.open(GRAMMAR, "untitled:Untitled-1")
    assert "save this file" in (await editor.next_published()).diagnostics[0].message


async def test_navigation_crosses_the_files(editor, files):
    grammar, words, _ = files
    editor.open(GRAMMAR, grammar)
    editor.open("N -> '🦉' | N N\nN -> 'N'\nV -> 'hunt'\nN -> 'mice'\n", words)

    async def places(method, kind, uri, line, character, **more):
        where = {
            "text_document": types.TextDocumentIdentifier(uri),
            "position": types.Position(line, character),
        }
        found = await editor.request(method, kind(**where, **more))
        return [(each.uri, each.range.start.line, each.range.start.character) for each in found]

    definition = (types.TEXT_DOCUMENT_DEFINITION, types.DefinitionParams)
    assert await places(*definition, grammar, 1, 8) == [(words, 2, 0)]
    assert await places(*definition, grammar, 1, 5) == [(words, 0, 0), (words, 3, 0)]
    assert await places(*definition, grammar, 1, 3) == []

    references = (types.TEXT_DOCUMENT_REFERENCES, types.ReferenceParams, words, 0, 12)
    uses = [(grammar, 1, 5), (grammar, 1, 11), (grammar, 1, 15), (words, 0, 12), (words, 0, 14)]
    assert await places(*references, context=types.ReferenceContext(False)) == uses
    everywhere = await places(*references, context=types.ReferenceContext(True))
    assert sorted(everywhere) == [*uses[:3], (words, 0, 0), *uses[3:], (words, 1, 0), (words, 3, 0)]

    params = types.DocumentLinkParams(types.TextDocumentIdentifier(grammar))
    [link] = await editor.request(types.TEXT_DOCUMENT_DOCUMENT_LINK, params)
    assert (link.target, link.range.start.character, link.range.end.character) == (words, 20, 32)


async def test_text_that_the_editor_misread_is_pointed_out(editor):
    editor.open("# Ljungl\ufffdf\nS -> 'ni\ufffdo'\n")
    [warning] = (await editor.next_published()).diagnostics
    assert (warning.range.start, "encoding" in warning.message) == (types.Position(1, 8), True)
