"""What `syntagma test` starts from: a grammar fit to test, and the tests of its files."""

import os
from collections.abc import Mapping, Sequence

from grammar_core.analysis.derivable import deriving
from grammar_core.cli.terminal import SUCCESS, UNUSABLE, Terminal
from grammar_core.cli.vetting import vet
from grammar_core.explore.suites import SentenceTest
from grammar_core.files import read_text
from grammar_core.model import Grammar, SyntagmaError
from grammar_core.notation import WrittenGrammar, split_lines
from grammar_core.notation.page import Page
from grammar_core.notation.sentence_tests import grammar_tests, suite_tests

Lines = dict[str, Sequence[str]]


def vet_for_tests(grammar: Grammar, start: str | None, update: bool, terminal: Terminal) -> bool:
    """Whether the grammar has no sentences, so that to pass starred tests proves nothing."""
    vet(grammar, start, terminal)
    words = {symbol for rule in grammar.rules for symbol in rule.rhs if symbol.is_word}
    is_empty = grammar.start not in deriving((rule[:2] for rule in grammar.rules), words)
    if update and is_empty:
        raise SyntagmaError(f"Cannot update the tests: {grammar.file} has no sentences.")
    if update and any(problem.severity == "error" for problem in grammar.problems):
        raise SyntagmaError(f"Cannot update the tests: part of {grammar.file} cannot be read.")
    if is_empty:
        terminal.error(f"{grammar.file} has no sentences, so its tests can show nothing.")
    return is_empty


def read_suites(
    grammar: Grammar, files: Sequence[str], encoding: str | None, terminal: Terminal
) -> tuple[list[SentenceTest], Lines, int]:
    """The tests, the lines of their files, and a status. A suite that won't open hides no other."""
    pages: Mapping[str, Page] = grammar.pages if isinstance(grammar, WrittenGrammar) else {}
    lines: Lines = {file: page.physical for file, page in pages.items()}
    tests, status, empty = grammar_tests(grammar), SUCCESS, []
    for file in files:
        try:
            text = read_text(file, encoding)
        except SyntagmaError as error:
            terminal.error(str(error))
            status = UNUSABLE
            continue
        lines[file] = split_lines(text)
        found = suite_tests(text, file)
        tests += found
        empty += [] if found else [file]
    for file in empty if tests else ():
        terminal.warning(f"{file} is an empty suite: it has no tests.")
    return tests, lines, status


def no_tests(grammar: Grammar, files: Sequence[str]) -> str:
    if files:
        where = f"{', '.join(files)} {'are' if files[1:] else 'is'} empty"
    else:
        where = f"there is no {os.path.splitext(grammar.file)[0]}.sentences"
    return (
        f"No tests to run: {grammar.file} has no `# test:` comment, and {where}. Write a sentence "
        "that must parse, or *one that must not, after `# test:` or on a line of a suite."
    )
