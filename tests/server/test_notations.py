"""Highlighting, formatting and choosing a notation, through the protocol."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lsprotocol import types
from pygls.exceptions import JsonRpcException

from grammar_core.notation import NOTATIONS
from grammar_server.features.formatting import line_edits
from grammar_server.text import Text


def applied(text, edits):
    for edit in reversed(edits):
        text = text.edited(types.TextDocumentContentChangePartial(edit.range, edit.new_text))
    return str(text)


async def highlighted(editor, text, lines=None):
    """Each token as `type:text`, cut from the text by UTF-16 units."""
    document = types.TextDocumentIdentifier(editor.uri)
    if lines:
        where = types.Range(*(types.Position(line, 0) for line in lines))
        params = types.SemanticTokensRangeParams(document, where)
        reply = await editor.request(types.TEXT_DOCUMENT_SEMANTIC_TOKENS_RANGE, params)
    else:
        params = types.SemanticTokensParams(document)
        reply = await editor.request(types.TEXT_DOCUMENT_SEMANTIC_TOKENS_FULL, params)
    legend = editor.server_capabilities.semantic_tokens_provider.legend.token_types
    units = [line.encode("utf-16-le") for line in text.split("\n")]
    found, line, column = [], 0, 0
    for down, across, length, kind, _ in zip(*[iter(reply.data)] * 5, strict=True):
        line, column = line + down, across + (0 if down else column)
        piece = units[line][2 * column : 2 * (column + length)].decode("utf-16-le")
        found.append(f"{legend[kind]}:{piece}")
    return " ".join(found)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "S -> '🦉' V' | 'b' # why\nV' -> 'v'",
            "type:S keyword:-> string:'🦉' variable:V' keyword:| string:'b' comment:# why",
        ),
        (
            "S -> N sleep # 1.0\nN -> owls # 1.0",
            "type:S keyword:-> variable:N string:sleep operator:# number:1.0",
        ),
        ("2\tS\tN ''\n1\tN\towls\n1\t''\t\"", "number:2 type:S variable:N variable:''"),
        ("<s> ::= <n> go\n<n> ::= owls", "type:<s> keyword:::= variable:<n> string:go"),
        ("# test: a\nS -> 'a'", "macro:# test: comment: a"),
    ],
)
async def test_tokens_follow_the_notation(editor, text, expected):
    editor.open(text)
    first, rest = await highlighted(editor, text, (0, 1)), await highlighted(editor, text, (1, 9))
    assert first == expected
    assert await highlighted(editor, text) == f"{first} {rest}"


async def test_highlighting_a_large_file_gives_way_to_an_edit(editor):
    editor.open("".join(f"S -> 'w{number}'\n" for number in range(20_000)))
    await editor.next_published()
    params = types.SemanticTokensParams(types.TextDocumentIdentifier(editor.uri))
    stale = editor.request(types.TEXT_DOCUMENT_SEMANTIC_TOKENS_FULL, params)
    assert await highlighted(editor, "S -> 'w0'", (0, 1)) == "type:S keyword:-> string:'w0'"
    editor.edit(0, 5, 9, "Gone")
    with pytest.raises(JsonRpcException) as failure:
        await stale
    assert failure.value.code == types.LSPErrorCodes.ContentModified
    assert (await editor.next_published()).diagnostics[0].code == "undefined-symbol"
    fresh = await editor.request(types.TEXT_DOCUMENT_SEMANTIC_TOKENS_FULL, params)
    assert len(fresh.data) == 20_000 * 3 * 5


async def test_formatting_touches_only_what_changes(editor):
    text = "# 🦉\r\nS->Noun\r\nNoun -> '🦉'   |  'b'\r\n"
    editor.open(text)
    options = types.FormattingOptions(4, True)
    params = types.DocumentFormattingParams(types.TextDocumentIdentifier(editor.uri), options)
    edits = await editor.request(types.TEXT_DOCUMENT_FORMATTING, params)
    wanted = "# 🦉\r\nS    -> Noun\r\nNoun -> '🦉' | 'b'\r\n"
    assert applied(Text.of(text, "utf-16"), edits) == wanted
    assert [edit.new_text for edit in edits] == ["    -> ", "|"]
    editor.open(wanted)
    assert not await editor.request(types.TEXT_DOCUMENT_FORMATTING, params)


LINES = st.lists(st.sampled_from(["a", " ", "🦉", "\n", "\n\n", "\r\n", "\f"])).map("".join)


@settings(derandomize=True, deadline=None, max_examples=300)
@given(LINES, LINES)
def test_line_edits_turn_any_text_into_any_other(old, new):
    text = Text.of(old, "utf-16")
    assert applied(text, list(line_edits(text, new))) == new


async def test_choosing_a_notation_writes_one_directive(start_editor):
    editor = await start_editor(options={"status": True})
    original = text = "S -> N 1.0\r\nN -> owls 1.0\r\n"

    async def reopened():
        editor.open(text)
        return (await editor.next_status()).notation

    async def choose(name):
        choices = (await editor.command("notations"))["choices"]
        assert [each["notation"] for each in choices if each["notation"]] == list(NOTATIONS)
        [edits] = [each["edits"] for each in choices if each["notation"] == name]
        structure = editor.protocol._converter.structure
        return applied(Text.of(text, "utf-16"), structure(edits, list[types.TextEdit]))

    assert await reopened() == "probability-last"
    for name in ("log", "unquoted"):
        text = await choose(name)
        assert text == f"# syntagma: notation {name}\r\n{original}"
        assert await reopened() == name
    assert await choose(None) == original
