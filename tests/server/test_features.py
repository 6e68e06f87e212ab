import pytest
from lsprotocol import types

ERROR, WARNING, INFORMATION, HINT = types.DiagnosticSeverity


def with_code(published, code):
    return [diagnostic for diagnostic in published.diagnostics if diagnostic.code == code]


def place(where):
    return where.start.line, where.start.character, where.end.character


async def test_a_fault_comes_and_goes(editor):
    assert editor.server_capabilities.text_document_sync.change == 2
    editor.open("S -> Noun Noun\nNoun -> 'owls'\n")
    assert not (await editor.next_published()).diagnostics

    editor.edit(0, 10, 14, "Nuon")
    [fault] = (await editor.next_published()).diagnostics
    assert (fault.code, fault.severity, place(fault.range)) == (
        "undefined-symbol",
        ERROR,
        (0, 10, 14),
    )
    assert "Did you mean Noun?" in fault.message

    editor.edit(0, 10, 14, "Noun")
    assert not (await editor.next_published()).diagnostics


async def test_closing_clears_diagnostics(editor):
    editor.open("S -> 'a' Missing\n")
    assert (await editor.next_published()).diagnostics
    editor.close()
    assert not (await editor.next_published()).diagnostics


@pytest.mark.parametrize(("encoding", "column"), [("utf-8", 14), ("utf-16", 11), ("utf-32", 10)])
async def test_positions_in_each_encoding(start_editor, encoding, column):
    editor = await start_editor(encoding=encoding)
    assert editor.server_capabilities.position_encoding == encoding
    editor.open("# \f \u2028 \x85\rS -> '🦉é' A\r\nA -> 'a'")
    await editor.next_published()
    editor.edit(1, column, column + 1, "Gone")
    [fault] = with_code(await editor.next_published(), "undefined-symbol")
    assert place(fault.range) == (1, column, column + 4)


async def test_a_burst_of_edits_is_checked_once(start_editor):
    editor = await start_editor(options={"settings": {"diagnostics": {"delay": 3_600_000}}})
    editor.open("S -> 'a'\n")
    await editor.next_published()
    for _ in range(20):
        editor.edit(0, 0, 0, " ")
        await editor.command("suggestSentence")
    assert editor.published.empty()
    editor.configure({"diagnostics": {"delay": 0}})
    assert (await editor.next_published()).version == editor.version


async def test_a_check_that_an_edit_overtakes_is_not_published(start_editor, tmp_path):
    held = tmp_path / "held"
    held.touch()
    prelude = f"""
import os, time, grammar_core.checks as checks
def check(*args, real=checks.Checker.check, **options):
    while os.path.exists({str(held)!r}):
        time.sleep(0.01)
    return real(*args, **options)
checks.Checker.check = check
"""
    editor = await start_editor(prelude=prelude)
    editor.open("S -> 'a' Missing\n")
    await editor.parse("a")
    editor.edit(0, 8, 16, "")
    await editor.parse("a")
    held.unlink()
    published = await editor.next_published()
    assert (published.version, list(published.diagnostics)) == (2, [])


async def test_a_failing_check_is_reported_and_a_stray_print_is_harmless(start_editor):
    prelude = (
        "from grammar_core.checks import Checker; "
        "Checker.check = lambda *a, **k: print('x', flush=True)"
    )
    editor = await start_editor(prelude=prelude)
    editor.open("S -> 'a'\n")
    [failure] = (await editor.next_published()).diagnostics
    assert "failed to check" in failure.message
    assert (await editor.parse("a"))["accepted"]


async def test_unreachable_rules_fade_and_cycles_have_related_places(editor):
    editor.open("S -> A A\nA -> S S | 'a'\nLost -> 'b'\nLost -> 'c'\n")
    published = await editor.next_published()
    [lost] = with_code(published, "unreachable")
    assert (lost.severity, place(lost.range)) == (WARNING, (2, 0, 4))
    faded = [each for each in published.diagnostics if each.tags]
    assert [each.severity for each in faded[1:]] == [HINT] * (len(faded) - 1)
    assert faded[0] is lost
    assert faded[1].range.start == lost.range.end
    assert faded[-1].range.end == types.Position(3, 11)

    cycle = with_code(published, "left-recursion")[0].related_information
    assert [(each.location.uri, each.location.range.start.line) for each in cycle] == [
        (editor.uri, 0),
        (editor.uri, 1),
    ]


async def test_only_the_first_few_hundred_of_a_kind_are_sent(editor):
    editor.open("".join(f"S -> 'a' 'w{number}'\n" for number in range(1000)))
    hints = with_code(await editor.next_published(), "not-cnf")
    assert len(hints) == 301
    assert hints[-1].message.startswith("700 more not-cnf")


async def test_settings_apply_at_once_and_bad_ones_are_named(editor):
    editor.open("S -> 'a' 'b'\n")
    assert [each.severity for each in (await editor.next_published()).diagnostics] == [HINT]
    editor.configure({"diagnostics.cnf": True, "limits": {"words": "many"}})
    assert [each.severity for each in (await editor.next_published()).diagnostics] == [WARNING]
    assert "syntagma.limits.words must be a number" in editor.messages[0].message


@pytest.mark.parametrize(("options", "lines"), [({"parseLens": True}, [3]), (None, [])])
async def test_the_lens_stands_above_the_start_rule(start_editor, options, lines):
    editor = await start_editor(options=options)
    editor.open("%start S\nA -> 'a'\n\nS -> A\nS -> A A\n")
    params = types.CodeLensParams(types.TextDocumentIdentifier(editor.uri))
    lenses = await editor.request(types.TEXT_DOCUMENT_CODE_LENS, params)
    assert [
        (lens.range.start.line, lens.command.command, list(lens.command.arguments))
        for lens in lenses
        if lens.command.command
    ] == [(line, "syntagma.parseSentence", [editor.uri]) for line in lines]
