"""A progress bar on standard error. Import it only to show one: rich is slow to load."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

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

from grammar_core.cli.terminal import Terminal


@contextmanager
def progress_bar(terminal: Terminal, title: str, total: int | None) -> Iterator[Callable[[], None]]:
    """Gives the function to call after each step."""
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
            yield lambda: bar.advance(task)
    finally:
        terminal.above_progress_bar = None
