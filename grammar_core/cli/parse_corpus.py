"""Parsing every line of a file, on whatever executor."""

import os
import sys

from grammar_core.cli.executors import Executor, Lost
from grammar_core.cli.parse_output import Wanted, answer_line, refuse
from grammar_core.cli.parse_stream import Stream
from grammar_core.cli.progress import progress
from grammar_core.cli.terminal import SUCCESS, Terminal
from grammar_core.files import STANDARD_INPUT, read_lines, shown_name


def parse_corpus(
    executor: Executor,
    path: str,
    encoding: str | None,
    wanted: Wanted,
    stream: Stream,
    terminal: Terminal,
) -> int:
    """The executor's workers must each have an `Answerer`. Gives the worst exit status."""
    name = shown_name(path)
    shown = sys.stderr.isatty() and not (path == STANDARD_INPUT and sys.stdin.isatty())
    # A pipe can be read only once.
    can_count = shown and path != STANDARD_INPUT and os.path.isfile(path)
    total = sum(1 for _ in read_lines(path, encoding)) if can_count else None
    numbered = enumerate(read_lines(path, encoding), 1)
    lines = ((sentence, f"{name}:{number}: ") for number, sentence in numbered)
    worst = SUCCESS
    with progress(terminal, "Parsing", total, shown=shown) as advance:
        for (sentence, where), result in executor.map(answer_line, lines):
            if isinstance(result, Lost):
                status = refuse(sentence, result.reason, wanted, where, stream.add)
            else:
                status, pieces = result
                for piece in pieces:
                    stream.add(piece)
            worst = max(worst, status)
            advance()
    return worst
