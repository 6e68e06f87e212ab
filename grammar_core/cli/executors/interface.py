"""What every executor does, and the one that does it in this process."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple, Protocol, TypeVar

from grammar_core.model import SyntagmaError

Item = TypeVar("Item")
Result = TypeVar("Result")
Task = Callable[[Any, Any, Item], Result]
"""`task(state, setting, item)`. Like whatever makes the state, it is a module's own function."""


class Lost(NamedTuple):
    """In place of the result of an item that could not be done."""

    reason: str


class Executor(Protocol):
    def share(
        self, make_state: Callable[..., object], *arguments: object, sources: bool = True
    ) -> None:
        """Have each worker, present or to come, call `make_state(*arguments)` once.

        Without `sources`, a grammar may arrive without its text and the places of its rules,
        which take most of the time to send.
        """

    def map(
        self, task: Task[Item, Result], items: Iterable[Item], setting: object = None
    ) -> Iterator[tuple[Item, Result | Lost]]:
        """One round: each item with its result, in order, reading only a bounded way ahead.

        A worker is sent `setting` once, and passes the same object with each of its items.
        """

    def close(self) -> None:
        """End the workers, without waiting for their work."""


class InProcess:
    def __init__(self) -> None:
        self._state: object = None

    def share(
        self, make_state: Callable[..., object], *arguments: object, sources: bool = True
    ) -> None:
        self._state = make_state(*arguments)

    def map(
        self, task: Task[Item, Result], items: Iterable[Item], setting: object = None
    ) -> Iterator[tuple[Item, Result | Lost]]:
        for item in items:
            result: Result | Lost
            try:
                result = task(self._state, setting, item)
            except Exception as error:
                result = lost_to(error)
            yield item, result

    def close(self) -> None:
        self._state = None


def lost_to(error: Exception) -> Lost:
    if isinstance(error, SyntagmaError):
        return Lost(str(error))
    if isinstance(error, MemoryError):
        return Lost("Out of memory.")
    return Lost(f"Syntagma failed unexpectedly ({type(error).__name__}: {error}).")
