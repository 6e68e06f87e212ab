"""`test --update`: writes the new expectations to the files, and says what they are."""

import os
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from grammar_core.cli.terminal import Terminal
from grammar_core.explore.suites import Outcome, SentenceTest, updated
from grammar_core.files import encoded_like, read_decoded, replace_files
from grammar_core.model import SyntagmaError
from grammar_core.model.wording import count_text, counted
from grammar_core.notation import split_lines
from grammar_core.notation.sentence_tests import read_test
from grammar_core.notation.writing.sentence_tests import expectation_edits, spell_test
from grammar_core.notation.writing.text_edits import Edit, apply_edits
from grammar_core.render.findings_text import place


def update_files(
    outcomes: Sequence[Outcome],
    lines: Mapping[str, Sequence[str]],
    run: Callable[[SentenceTest], Outcome],
    encoding: str | None,
    terminal: Terminal,
) -> tuple[list[Outcome], int]:
    """The outcomes of the tests as they now stand, and how many were rewritten."""
    now = list(outcomes)
    edits: dict[str, list[Edit]] = {}
    changes: list[tuple[SentenceTest, SentenceTest]] = []
    for index, outcome in enumerate(outcomes):
        old, new = outcome.test, updated(outcome)
        # Only what passes once it is read back is written.
        if new and (again := run(read_test(spell_test(new))._replace(place=old.place))).passed:
            now[index] = again
            edits.setdefault(old.span.file, []).extend(expectation_edits(old, new))
            changes.append((old, new))
    # No file is written unless all can be.
    contents = {file: _content(file, lines[file], own, encoding) for file, own in edits.items()}
    replace_files(contents)
    for old, new in changes:
        tell = terminal.notice if old.must_parse == new.must_parse else terminal.warning
        tell(f'{place(old.span)}: "{old.sentence}" {_change(old, new)}.')
    terminal.notice(f"Updated {counted(len(changes), 'test')}.")
    return now, len(changes)


def _content(file: str, lines: Sequence[str], edits: Sequence[Edit], encoding: str | None) -> bytes:
    if not os.path.isfile(file):
        raise SyntagmaError(f"Cannot update {file}: it is not a regular file.")
    if not os.access(file, os.W_OK):
        raise SyntagmaError(f"Cannot update {file}: it is read-only.")
    text = read_decoded(file, encoding).text
    if split_lines(text) != list(lines):
        raise SyntagmaError(f"Cannot update {file}: it has changed since it was read.")
    # A few code pages have two spellings of one character, and would be written with the other.
    if encoded_like(file, text, encoding) != Path(file).read_bytes():
        raise SyntagmaError(f"Cannot update {file} and keep its other bytes. Save it as UTF-8.")
    return encoded_like(file, apply_edits(text, edits), encoding)


def _change(old: SentenceTest, new: SentenceTest) -> str:
    if old.must_parse != new.must_parse:
        return "is now expected to parse" if new.must_parse else "is now expected not to parse"
    parts = ["a new tree"] if old.tree != new.tree else []
    if old.count is not None and new.count is not None and old.count != new.count:
        parts.insert(0, f"{counted(new.count, 'parse')} in place of {count_text(old.count)}")
    return f"now expects {' and '.join(parts)}"
