"""Extract, inline, and parsing from a category, through the protocol."""

from lsprotocol import types

GRAMMAR = "S -> A 'x' [0.5] | S S [0.5]\nA -> 'a' [0.2] | 'b' [0.8]\n"


async def actions(editor, line, start, end):
    where = types.Range(types.Position(line, start), types.Position(line, end))
    document = types.TextDocumentIdentifier(editor.uri)
    params = types.CodeActionParams(document, where, types.CodeActionContext([]))
    reply = await editor.request(types.TEXT_DOCUMENT_CODE_ACTION, params)
    return {action.title: action for action in reply}


def applied(action):
    [edits], text = action.edit.changes.values(), GRAMMAR
    starts = [0, GRAMMAR.index("\n") + 1, len(GRAMMAR)]
    for edit in sorted(edits, key=lambda each: each.range.start, reverse=True):
        start, end = (starts[at.line] + at.character for at in (edit.range.start, edit.range.end))
        text = text[:start] + edit.new_text + text[end:]
    return text


async def test_extract(editor):
    editor.open(GRAMMAR)
    lines = applied((await actions(editor, 0, 5, 10))["Extract as a new category"]).splitlines()
    assert lines[:2] == ["S -> A_X [0.5] | S S [0.5]", "A_X -> A 'x' [1.0]"]


async def test_inline_unless_recursive(editor):
    editor.open(GRAMMAR)
    text = applied((await actions(editor, 1, 0, 0))["Inline A"])
    assert text == "S -> 'a' 'x' [0.10] | 'b' 'x' [0.40] | S S [0.5]\n"
    assert "Inline S" not in await actions(editor, 0, 0, 0)


async def test_parsing_from_a_category(start_editor):
    editor = await start_editor(options={"parseLens": True})
    # lsprotocol's client takes any action that has a command for a bare command.
    converter = editor.protocol._converter
    converter.register_structure_hook(
        types.Command | types.CodeAction,
        lambda action, _: converter.structure(action, types.CodeAction),
    )
    editor.open(GRAMMAR)
    command = (await actions(editor, 0, 5, 5))["Parse a phrase as A"].command
    assert command.command == "syntagma.parseSentence"
    assert list(command.arguments) == [editor.uri, "A"]
    assert (await editor.parse("b", start="A"))["trees"][0]["bracketed"] == "(A b)"
