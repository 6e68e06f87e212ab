"""What a method of search tells the one who runs it.

A method is a generator. It yields the work that it has done since it last did, in units of about a
microsecond, and returns a verdict or, if it has none to give, None. Methods take turns by that
count and not by the clock, so a grammar has the same witness on every machine.
"""

from collections.abc import Generator
from dataclasses import dataclass
from typing import NamedTuple

from grammar_core.explore.ambiguity.result import Proof


class Witness(NamedTuple):
    """A sequence of symbols that makes `category` ambiguous, in a shortest sentence that is."""

    category: int
    symbols: list[int]


Method = Generator[int, None, Witness | Proof | None]


class OutOfRoom(Exception):
    """A method has used up its share of memory."""


@dataclass
class Account:
    room: float
    """The bytes that the method may still take."""
    bound: int = 0
    """It has shown that no sentence of fewer words is ambiguous."""
    work: int = 0

    def take(self, size: int) -> None:
        self.room -= size
        if self.room < 0:
            raise OutOfRoom
