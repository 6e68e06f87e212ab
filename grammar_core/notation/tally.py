"""How often rules define and use each symbol, so that an edit need not look at the other rules."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, repeat
from operator import is_not, itemgetter
from typing import NamedTuple

from grammar_core.model import Rule, Symbol

_lhs, _rhs = itemgetter(0), itemgetter(1)


class Tally(NamedTuple):
    defined: dict[Symbol, int]
    used: dict[Symbol, int]
    numbers: int
    """How many of the rules have one."""

    @classmethod
    def of(cls, rules: Sequence[Rule]) -> "Tally":
        return cls(dict(Counter(map(_lhs, rules))), dict(Counter(_uses(rules))), _numbers(rules))

    def amended(self, gone: Sequence[Rule], added: Sequence[Rule]) -> "Tally":
        return Tally(
            _amended(self.defined, map(_lhs, gone), map(_lhs, added)),
            _amended(self.used, _uses(gone), _uses(added)),
            self.numbers - _numbers(gone) + _numbers(added),
        )


def _numbers(rules: Iterable[Rule]) -> int:
    return sum(map(is_not, map(itemgetter(2), rules), repeat(None)))


def _uses(rules: Iterable[Rule]) -> Iterator[Symbol]:
    return chain.from_iterable(map(_rhs, rules))


def _amended(
    counts: dict[Symbol, int], gone: Iterable[Symbol], added: Iterable[Symbol]
) -> dict[Symbol, int]:
    counts = counts.copy()
    for symbol, number in Counter(added).items():
        counts[symbol] = counts.get(symbol, 0) + number
    for symbol, number in Counter(gone).items():
        counts[symbol] -= number
        if not counts[symbol]:
            del counts[symbol]
    return counts
