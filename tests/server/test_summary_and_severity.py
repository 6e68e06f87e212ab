from lsprotocol import types

TEXT = "S -> 'a' | 'a' S\nLost -> 'b'\n"


def lenses(editor, uri=None):
    params = types.CodeLensParams(types.TextDocumentIdentifier(uri or editor.uri))
    return editor.request(types.TEXT_DOCUMENT_CODE_LENS, params)


async def severities(editor):
    published = await editor.next_published()
    return {each.code: each.severity for each in published.diagnostics if each.code}


async def test_the_summary_follows_edits_and_comes_after_their_diagnostics(editor):
    editor.open(TEXT)
    (lens,) = await lenses(editor)
    assert lens.command.title == (
        "3 rules · 2 categories · 2 words · not in CNF · regular (right-linear) · infinite language"
    )
    editor.edit(0, 8, 16, "")
    (lens,) = await lenses(editor)
    assert lens.command.title.endswith(
        "in CNF · regular (left- and right-linear) · finite language"
    )
    assert [editor.published.get_nowait().version for _ in range(2)] == [1, 2]


async def test_the_lens_waits_no_longer_than_the_diagnostics_take(start_editor):
    patient = "from grammar_server.features import code_lens\ncode_lens._LONGEST_WAIT = 1e6"
    editor = await start_editor(prelude=patient)
    editor.open(TEXT)
    assert len(await lenses(editor)) == 1


async def test_a_lens_that_waits_is_answered_when_its_document_closes(editor):
    editor.configure({"diagnostics": {"delay": 100_000}})
    editor.open(TEXT)
    await editor.next_published()
    editor.edit(0, 0, 0, " ")
    waiting = lenses(editor)
    editor.close()
    assert not await waiting


async def test_a_lexicon_counts_in_its_grammars_summary_and_has_none(editor, tmp_path):
    main, words = tmp_path / "main.cfg", tmp_path / "words.cfg"
    words.write_text("N -> 'a' | 'b'\n")
    editor.open("# syntagma: lexicon words.cfg\nS -> N N\n", main.as_uri())
    (lens,) = await lenses(editor, main.as_uri())
    assert lens.command.title.startswith("3 rules · 2 categories · 2 words · in CNF")
    editor.open(words.read_text(), words.as_uri())
    assert not await lenses(editor, words.as_uri())


async def test_severities_come_from_settings_and_then_from_directives(start_editor):
    levels = {"unreachable": "error", "not-cnf": "off"}
    editor = await start_editor(options={"settings": {"diagnostics": {"severity": levels}}})
    editor.open(TEXT)
    assert await severities(editor) == {"unreachable": 1}
    editor.configure({"diagnostics.severity.not-cnf": "information"})
    assert await severities(editor) == {"unreachable": 2, "not-cnf": 3}
    editor.edit(1, 11, 11, " # syntagma: ignore unreachable\n# syntagma: severity not-cnf error")
    assert await severities(editor) == {"not-cnf": 1}


async def test_a_bad_severity_is_named_and_the_others_apply(editor):
    editor.configure({"diagnostics": {"severity": "off"}})
    editor.configure({"diagnostics.severity": {"cycel": "off", "cycle": [1], "not-cnf": "off"}})
    editor.open(TEXT)
    assert await severities(editor) == {"unreachable": 2}
    whole, code, level = (each.message for each in editor.messages)
    assert "syntagma.diagnostics.severity must be an object" in whole
    assert "Did you mean cycle?" in code
    assert "Choose from: error, warning, information, hint, off." in level
