"""`syntagma ambiguity`."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

import click

from grammar_core.cli.amounts import Amount
from grammar_core.cli.loading import grammar_options, load
from grammar_core.cli.terminal import FINDING, SUCCESS, Terminal
from grammar_core.cli.vetting import vet
from grammar_core.explore.ambiguity import MEGABYTES, TIME_LIMIT, find_ambiguity
from grammar_core.render.ambiguity_json import ambiguity_json
from grammar_core.render.ambiguity_text import ambiguity_lines

_QUIET_SECONDS = 0.4
_FLAGS = {"time": "--time-limit", "memory": "--max-memory"}


@click.command("ambiguity", short_help="Find a shortest sentence with two parses.")
@click.argument("path", metavar="GRAMMAR")
@click.option(
    "--max-length", type=click.IntRange(0), metavar="N", help="Search no longer sentences."
)
@click.option(
    "--time-limit",
    type=Amount(),
    default=TIME_LIMIT,
    show_default=True,
    metavar="SECONDS",
    help="Give up after this long.",
)
@click.option(
    "--max-memory",
    type=click.IntRange(1, 2**40),
    default=MEGABYTES,
    show_default=True,
    metavar="MB",
    help="Give up rather than hold more than about this much.",
)
@click.option("--json", "as_json", is_flag=True, help="Print the result as a line of JSON.")
@grammar_options
def command(
    path: str,
    max_length: int | None,
    time_limit: float,
    max_memory: int,
    as_json: bool,
    **reading: Any,
) -> int:
    """Find a shortest sentence of GRAMMAR with two parses, or prove that there is none.

    No method decides this for every grammar, so the answer may be only how far the search came.
    Fails if the grammar is ambiguous, or has no sentences.
    """
    terminal = Terminal()
    grammar = load(path, **reading)
    vet(grammar, reading["start"], terminal)
    with _progress(terminal) as progress:
        found = find_ambiguity(
            grammar,
            max_length=max_length,
            time_limit=time_limit,
            megabytes=max_memory,
            progress=progress,
        )
    if as_json:
        terminal.write_json(ambiguity_json(found))
    else:
        terminal.write(ambiguity_lines(found, grammar, terminal.width, terminal.paint))
        if found.stopped in _FLAGS:
            terminal.notice(f"A larger {_FLAGS[found.stopped]} searches further.")
    return FINDING if found.ambiguous or found.proof == "empty-language" else SUCCESS


@contextmanager
def _progress(terminal: Terminal) -> Iterator[Callable[[int], None] | None]:
    """Shows the length that a slow search has reached."""
    shown_from = time.monotonic() + _QUIET_SECONDS
    advance: Callable[[], None] | None = None
    reached = 0

    def progress(length: int) -> None:
        nonlocal advance, reached
        if advance is None:
            if time.monotonic() < shown_from:
                return
            from grammar_core.cli.progress import progress_bar

            advance = stack.enter_context(progress_bar(terminal, "Searching length", None))
        while reached < length:
            reached += 1
            advance()

    with ExitStack() as stack:
        yield progress if sys.stderr.isatty() else None
