"""A progress bar on standard error. Only showing one imports rich, which is slow to load."""

import sys
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from typing import Protocol

from grammar_core.cli.terminal import Terminal


class Advance(Protocol):
    def __call__(self, steps: int = 1, /) -> None: ...


def progress(
    terminal: Terminal, title: str, total: int | None, *, shown: bool = True
) -> AbstractContextManager[Advance]:
    """A bar if standard error is a terminal, and otherwise nothing."""
    if shown and sys.stderr.isatty():
        return progress_bar(terminal, title, total)
    return nullcontext(lambda steps=1: None)


@contextmanager
def progress_bar(terminal: Terminal, title: str, total: int | None) -> Iterator[Advance]:
    """Gives the function to call after each step."""
    from rich.console import Console
    from rich.progress import (
        BarColumn,
        MofNCompleteColumn,
        Progress,
        TextColumn,
        TimeElapsedColumn,
        TimeRemainingColumn,
    )
    from rich.text import Text

    console = Console(stderr=True)
    bar = Progress(
        TextColumn(title),
        BarColumn(),
        MofNCompleteColumn(),
        TimeRemainingColumn() if total else TimeElapsedColumn(),
        console=console,
        transient=True,
        # Left on, this would send redirected results to the screen.
        redirect_stdout=False,
        redirect_stderr=False,
    )
    task = bar.add_task(title, total=total)
    terminal.above_progress_bar = lambda text: console.print(Text.from_ansi(text), soft_wrap=True)
    try:
        with bar:
            yield lambda steps=1: bar.advance(task, steps)
    finally:
        terminal.above_progress_bar = None
