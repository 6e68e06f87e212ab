"""Hover, highlights, outline, symbols, folding, completion and hints, through the protocol."""

import pytest
from lsprotocol import types

OWLS = """\
# Owls,
# and what they do.
S -> NP 'hunt' [1.0]
NP -> Det N [0.7]
    | 'owls' [0.4]
Det -> 'the' [0.5] | [0.5]
N -> 'owls' [0.33] | 'mice' [0.33] | 'barn owls' [0.33]
# test: owls hunt => (S (NP owls) hunt)
"""


def document(editor):
    return types.TextDocumentIdentifier(editor.uri)


async def hover(editor, line, column):
    params = types.HoverParams(document(editor), types.Position(line, column))
    reply = await editor.request(types.TEXT_DOCUMENT_HOVER, params)
    return reply and reply.contents.value


def completion(editor, line, column):
    params = types.CompletionParams(document(editor), types.Position(line, column))
    return editor.request(types.TEXT_DOCUMENT_COMPLETION, params)


def highlights(editor, line, column):
    params = types.DocumentHighlightParams(document(editor), types.Position(line, column))
    return editor.request(types.TEXT_DOCUMENT_DOCUMENT_HIGHLIGHT, params)


def outline(editor):
    params = types.DocumentSymbolParams(document(editor))
    return editor.request(types.TEXT_DOCUMENT_DOCUMENT_SYMBOL, params)


def folding(editor):
    params = types.FoldingRangeParams(document(editor))
    return editor.request(types.TEXT_DOCUMENT_FOLDING_RANGE, params)


def search(editor, query):
    return editor.request(types.WORKSPACE_SYMBOL, types.WorkspaceSymbolParams(query))


async def hints(editor, first=0, last=99):
    where = types.Range(types.Position(first, 0), types.Position(last, 99))
    params = types.InlayHintParams(document(editor), where)
    reply = await editor.request(types.TEXT_DOCUMENT_INLAY_HINT, params)
    return [(hint.position.line, hint.position.character, hint.label) for hint in reply]


async def test_hover(editor):
    editor.open(OWLS)
    assert (await hover(editor, 2, 6)).split("\n\n") == [
        "`NP`: category, 2 rules",
        "```syntagma\nNP -> Det N [0.7]\nNP -> 'owls' [0.4]\n```",
        "Shortest phrase: `owls`",
        "Cannot be empty.",
        "Can begin with: `owls`, `the`, `mice`, `barn owls`",
    ]
    assert "not empty: `the`\n\nCan be empty." in await hover(editor, 5, 0)
    assert await hover(editor, 4, 8) == "`owls`: word\n\nCategories: `NP`, `N`"
    assert await hover(editor, 2, 10) == "`hunt`: word\n\nIn longer rules of: `S`"
    assert await hover(editor, 0, 3) is None


async def test_hover_on_categories_without_phrases(editor):
    editor.open("S -> A B C\nA -> A 'a'\nB ->\n")
    assert "Derives no phrase" in await hover(editor, 0, 5)
    assert "Always empty" in await hover(editor, 0, 7)
    assert "no rule" in await hover(editor, 0, 9)


async def test_hover_keeps_markup_as_text_and_helpers_hidden(editor):
    editor.open("S -> '```' ('<b>[x](y)') A*\nA -> 'a'\n")
    text = await hover(editor, 0, 0)
    assert "````syntagma\nS -> '```' ('<b>[x](y)') A*\n````" in text
    assert "Shortest phrase: ```` ``` ````" in text
    assert await hover(editor, 0, 14) == "`<b>[x](y)`: word\n\nIn longer rules of: `S`"
    assert [each.name for each in await outline(editor)] == ["S", "A"]
    labels = [item.label for item in (await completion(editor, 1, 5)).items]
    assert labels == ["S", "A", "'```'", "'<b>[x](y)'", "'a'"]


async def test_hover_on_a_phrase_of_exponential_length(editor):
    editor.open("".join(f"A{n} -> A{n + 1} A{n + 1}\n" for n in range(200)) + "A200 -> 'a'")
    assert "too long to show" in await hover(editor, 0, 0)
    assert f"a a` … ({2**50:,} words)" in await hover(editor, 150, 0)


async def test_hover_is_answered_before_a_long_parse_ends(start_editor):
    editor = await start_editor(environment={"SYNTAGMA_KERNELS": "interpreted"})
    names = [f"X{n}" for n in range(12)]
    pairs = " | ".join(f"{a} {b}" for a in names for b in names)
    editor.open("".join(f"{name} -> {pairs} | 'a'\n" for name in names))
    arguments = [{"uri": editor.uri, "sentence": "a " * 100}]
    params = types.ExecuteCommandParams("syntagma.parse", arguments, work_done_token="parse")
    parse = editor.request(types.WORKSPACE_EXECUTE_COMMAND, params, "long")
    await editor.next_progress()
    assert "145 rules, the first 12 shown" in await hover(editor, 0, 0)
    assert not parse.done()
    editor.cancel_request(types.CancelParams("long"))
    with pytest.raises(Exception, match=r"(?i)cancel"):
        await parse


async def test_highlights_tell_definitions_from_uses(editor):
    editor.open(OWLS)
    found = [(each.range.start.line, each.kind) for each in await highlights(editor, 2, 5)]
    kinds = types.DocumentHighlightKind
    assert found == [(2, kinds.Read), (3, kinds.Write), (7, kinds.Text)]


async def test_outline_and_folding(editor):
    editor.open(OWLS + "\nLexicon:\nold: Adj, N\nnew: Adj\n\n")
    lines = [
        (each.name, each.location.range.start.line, each.location.range.end.line)
        for each in await outline(editor)
    ]
    assert lines == [
        ("S", 2, 2),
        ("NP", 3, 4),
        ("Det", 5, 5),
        ("N", 6, 6),
        ("Adj", 10, 10),
        ("N", 10, 10),
    ]
    folds = [(each.start_line, each.end_line, each.kind) for each in await folding(editor)]
    assert folds == [(0, 1, "comment"), (3, 4, None), (9, 11, None)]


async def test_workspace_symbols_come_from_buffers_and_from_the_disk(start_editor, tmp_path):
    (tmp_path / "open.cfg").write_text("OldNP -> 'a'\n")
    (tmp_path / "closed.pcfg").write_text("S -> NounPhrase\nNounPhrase -> 'a'\n")
    (tmp_path / "setup.cfg").write_text("[metadata]\nnp = 1\n")
    editor = await start_editor(workspace=tmp_path)
    editor.open("S -> NP\nNP -> 'a'\nS -> 'b'\nNP -> 'b'\n", (tmp_path / "open.cfg").as_uri())
    assert [
        (each.name, each.location.uri.rpartition("/")[2], each.location.range.start.line)
        for each in await search(editor, "np")
    ] == [("NP", "open.cfg", 1), ("NounPhrase", "closed.pcfg", 1)]
    (tmp_path / "closed.pcfg").write_text("S -> 'a'\n")
    assert [each.name for each in await search(editor, "np")] == ["NP"]


async def test_completion_on_a_half_written_line(editor):
    editor.open(OWLS + "N -> '🦉' 'ow")
    items = (await completion(editor, 8, 13)).items
    assert [item.text_edit.new_text for item in items] == ["'owls'", "'barn owls'"]
    where = items[0].text_edit.range
    assert (where.start.character, where.end.character) == (10, 13)


async def test_running_sums_stand_only_where_the_sum_is_wrong(editor):
    editor.open(OWLS)
    assert await hints(editor) == [(3, 17, "Σ 0.7"), (4, 18, "Σ 1.1 ≠ 1")]
    assert await hints(editor, 4, 4) == [(4, 18, "Σ 1.1 ≠ 1")]
    editor.edit(4, 16, 17, "3")
    assert await hints(editor) == []
    editor.open("3 S a\n4 S b\n")
    assert await hints(editor) == []


async def test_a_chain_of_50_000_rules(editor):
    editor.open("".join(f"A{n} -> A{n + 1}\n" for n in range(50_000)) + "A50000 -> 'a'\n")
    assert "Shortest phrase: `a`" in await hover(editor, 0, 0)
    assert len(await highlights(editor, 9, 0)) == 2
    assert len(await outline(editor)) == 10_000
    assert await folding(editor) in ([], ())
    assert (await search(editor, "a49999"))[0].location.range.start.line == 49_999
    reply = await completion(editor, 0, 7)
    assert (reply.is_incomplete, len(reply.items)) == (True, 200)


async def test_commandtalk(editor, data):
    text = (data / "large" / "commandtalk.cfg").read_text(encoding="latin-1")
    editor.open(text)
    [start] = [each for each in await outline(editor) if each.name == "SIGMA"]
    line = start.location.range.start.line
    assert text.split("\n")[line].startswith("SIGMA ->")
    about = await hover(editor, line, 0)
    assert len(about) < 2_000
    phrase = about.partition("Shortest phrase: `")[2].partition("`")[0]
    assert (await editor.parse(phrase))["accepted"]
