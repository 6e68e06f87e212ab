"""What `syntagma test` starts from: a grammar fit to test, and the tests of its files."""

import os
from collections.abc import Mapping, Sequence

from grammar_core import checks
from grammar_core.analysis.derivable import deriving
from grammar_core.cli.terminal import SUCCESS, UNUSABLE, Terminal
from grammar_core.explore.suites import SentenceTest
from grammar_core.files import read_text
from grammar_core.model import Diagnostic, Grammar, SyntagmaError
from grammar_core.notation import WrittenGrammar, split_lines
from grammar_core.notation.page import Page
from grammar_core.notation.sentence_tests import grammar_tests, suite_tests
from grammar_core.render.findings_text import place
from grammar_core.render.numbers import counted

Lines = dict[str, Sequence[str]]


def vet(grammar: Grammar, start: str | None, update: bool, terminal: Terminal) -> bool:
    """Whether the grammar has no sentences, so that to pass starred tests proves nothing."""
    if grammar.rules and start is not None and grammar.start not in grammar.alternatives:
        raise SyntagmaError(f"Cannot start from {start}: no rule of {grammar.file} defines it.")
    errors = checks.errors(grammar)
    if not grammar.rules:
        first = f" {_told(errors[0])}" if errors and grammar.problems else ""
        raise SyntagmaError(f"{grammar.file} has no rules to test, and so no sentences.{first}")
    words = {symbol for rule in grammar.rules for symbol in rule.rhs if symbol.is_word}
    is_empty = grammar.start not in deriving((rule[:2] for rule in grammar.rules), words)
    unread = [problem for problem in grammar.problems if problem.severity == "error"]
    if is_empty:
        reason = next((_told(error) for error in errors if error.code == "empty-language"), None)
        causes = "".join(f" {_told(error)}" for error in errors[:1])
        reason = reason or f"{grammar.file} has no sentences, so nothing can parse.{causes}"
        if update:
            raise SyntagmaError(f"Cannot update the tests. {reason}")
        terminal.error(reason)
    elif update and unread:
        raise SyntagmaError(f"Cannot update the tests until every rule reads. {_told(unread[0])}")
    elif errors:
        number = counted(len(errors), "error")
        terminal.warning(f"{grammar.file} has {number} (see `syntagma check`). {_told(errors[0])}")
    return is_empty


def _told(error: Diagnostic) -> str:
    return f"{place(error.span)}: {error.message}"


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
