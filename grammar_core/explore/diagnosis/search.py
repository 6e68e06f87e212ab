"""A search that is given only so much time."""

from dataclasses import dataclass
from time import monotonic
from typing import Generic, TypeVar

from grammar_core.engine.passes import Progress
from grammar_core.model import LimitExceeded

Result = TypeVar("Result")


@dataclass(frozen=True)
class Search(Generic[Result]):
    found: list[Result]
    limit: str | None = None
    """If a bound ended the search early: a sentence that says so, and how far it had come."""


class Clock:
    """A progress callback that ends the work when time is up.

    It starts at its first call, so that compiling a grammar does not count.
    """

    def __init__(self, seconds: float, progress: Progress | None) -> None:
        self._seconds, self._progress = seconds, progress
        self._deadline: float | None = None

    def __call__(self, column: int, columns: int) -> None:
        if self._progress is not None:
            self._progress(column, columns)
        if self._deadline is None:
            self._deadline = monotonic() + self._seconds
        elif monotonic() > self._deadline:
            raise LimitExceeded(f"The search stopped at its limit of {self._seconds:g} s.")
