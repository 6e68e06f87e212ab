"""Parsing every line of a file, or the words of every tree of a treebank, on whatever executor."""

import os
import sys
from collections.abc import Iterator
from typing import NamedTuple

from grammar_core.cli.executors import Executor, Lost
from grammar_core.cli.parse_output import Answerer, Wanted, refuse
from grammar_core.cli.parse_stream import Piece, Stream
from grammar_core.cli.progress import progress
from grammar_core.cli.terminal import SUCCESS, Terminal
from grammar_core.files import STANDARD_INPUT, read_lines, shown_name, treebank_trees


class _Entry(NamedTuple):
    sentence: str | list[str]
    where: str
    fault: str | None = None


class Corpus(NamedTuple):
    path: str
    is_treebank: bool
    encoding: str | None

    def entries(self) -> Iterator[_Entry]:
        if self.is_treebank:
            return _yields(self.path, self.encoding)
        name, lines = shown_name(self.path), read_lines(self.path, self.encoding)
        return (_Entry(line, f"{name}:{number}: ") for number, line in enumerate(lines, 1))

    def size(self) -> int | None:
        """None for a pipe, which can be read only once."""
        is_stored = os.path.isfile(self.path) or os.path.isdir(self.path)
        return sum(1 for _ in self.entries()) if is_stored and self.path != STANDARD_INPUT else None


def _yields(path: str, encoding: str | None) -> Iterator[_Entry]:
    from grammar_core.treebank.normalising import without_traces
    from grammar_core.treebank.reading import TreeFault

    for found in treebank_trees(path, encoding):
        if isinstance(found, TreeFault):
            yield _Entry([], f"{found.at.file}:{found.at.line + 1}: ", found.message)
        else:
            tree = without_traces(found.tree)
            where = f"{found.span.file}:{found.span.line + 1}: "
            yield _Entry(tree.leaves() if tree else [], where)


def parse_corpus(
    executor: Executor, corpus: Corpus, wanted: Wanted, stream: Stream, terminal: Terminal
) -> int:
    """The executor's workers must each have an `Answerer`. Gives the worst exit status."""
    shown = sys.stderr.isatty() and not (corpus.path == STANDARD_INPUT and sys.stdin.isatty())
    worst = SUCCESS
    with progress(terminal, "Parsing", corpus.size() if shown else None, shown=shown) as advance:
        for entry, result in executor.map(_answer, corpus.entries()):
            if isinstance(result, Lost):
                status = refuse(entry.sentence, result.reason, wanted, entry.where, stream.add)
            else:
                status, pieces = result
                for piece in pieces:
                    stream.add(piece)
            worst = max(worst, status)
            advance()
    return worst


def _answer(answerer: Answerer, _: None, entry: _Entry) -> tuple[int, list[Piece]] | Lost:
    if entry.fault is not None:
        return Lost(entry.fault)
    pieces: list[Piece] = []
    return answerer.answer(entry.sentence, entry.where, pieces.append), pieces
