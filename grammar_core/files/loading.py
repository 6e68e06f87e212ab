"""Grammars, tests and treebanks from their files."""

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from grammar_core.files.finding import suite_files, treebank_files
from grammar_core.files.reading import FilePath, read_lines, read_text, shown_name
from grammar_core.lexicons import (
    identity,
    is_same_file,
    lexicon_opener,
    lexicon_path,
    lies_within,
    named_lexicons,
)
from grammar_core.model import Diagnostic, Grammar, LimitExceeded, Span, SyntagmaError
from grammar_core.notation import WrittenGrammar, read_grammar

if TYPE_CHECKING:
    from grammar_core.notation.sentence_tests import SentenceTest
    from grammar_core.treebank.passages import Passage
    from grammar_core.treebank.reading import TreebankTree, TreeFault


def load_grammar(
    path: FilePath,
    *,
    start: str | None = None,
    notation: str | None = None,
    lexicons: Iterable[FilePath] = (),
    encoding: str | None = None,
    workspace: FilePath | None = None,
) -> Grammar:
    """Read a grammar file, and any further files of rules. Raises SyntagmaError if one won't open.

    Lines that cannot be read are no error: they are the grammar's `problems`. `encoding` is for
    files that are not Unicode; a doubtful guess at one gives a `UnicodeWarning`. With a
    `workspace`, a lexicon directive that points outside that folder is refused.
    """
    file = os.fspath(path)
    try:
        text = read_text(file, encoding)
    except LimitExceeded as error:
        problem = Diagnostic("limit-exceeded", "error", Span(file, 0, 0, 0, 0), str(error))
        return WrittenGrammar((), None, file, "unknown", problems=(problem,), files=(file,))

    given = [os.fspath(each) for each in lexicons]
    further = {identity(each): each for each in given}
    if further:
        if any(is_same_file(each, file) for each in given):
            raise SyntagmaError(f"{file} cannot be its own lexicon.")
        for directive in named_lexicons(text):
            further.pop(identity(lexicon_path(file, directive.name)), None)
    return read_grammar(
        text,
        file=file,
        start=start,
        notation=notation,
        lexicons=[(name, read_text(name, encoding)) for name in further.values()],
        open_lexicon=lexicons_from_disk(file, given, encoding, workspace),
    )


def lexicons_from_disk(
    grammar: str, given: Sequence[str], encoding: str | None, workspace: FilePath | None
) -> Callable[[str], tuple[str, str]]:
    """An `open_lexicon`. The user's own choice of a file, in `given`, may lie anywhere."""

    def permit(path: str) -> None:
        if workspace is None:
            return
        whole, folder = os.path.abspath(path), os.path.abspath(workspace)
        is_given = given and identity(path) in map(identity, given)
        if not is_given and not lies_within(whole, [folder]):
            raise SyntagmaError(
                f"This lexicon is outside the workspace, {folder}, so it is not read. Run the "
                "command in a folder that holds both files, or also name it with --lexicon."
            )

    return lexicon_opener(grammar, lambda path: (path, read_text(path, encoding)), permit)


def load_tests(
    grammar: Grammar, suites: Iterable[FilePath] | None = None, *, encoding: str | None = None
) -> "list[SentenceTest]":
    """The `# test:` comments of a grammar, then the tests of suite files: by default, those beside
    it. Raises SyntagmaError if one won't open. A malformed line is a test with a `problem`.
    """
    from grammar_core.notation.sentence_tests import grammar_tests, suite_tests

    tests = grammar_tests(grammar)
    for file in suite_files(grammar, suites):
        tests += suite_tests(read_text(file, encoding), file)
    return tests


def treebank_trees(
    paths: FilePath | Iterable[FilePath], encoding: str | None = None
) -> "Iterator[TreebankTree | TreeFault]":
    """Each tree of some files or folders, or its fault. Raises SyntagmaError if one won't open."""
    from grammar_core.treebank.reading import trees_of

    return trees_of(treebank_passages(paths, encoding))


def treebank_passages(
    paths: FilePath | Iterable[FilePath], encoding: str | None = None
) -> "Iterator[Passage]":
    from grammar_core.treebank.passages import passages

    for file in treebank_files(paths):
        yield from passages(read_lines(file, encoding), shown_name(file))
