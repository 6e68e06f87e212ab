"""The words that can begin, end or occur in each symbol's phrases. A set is a mask of bits."""

from collections.abc import Callable, Generator, Iterable, Iterator

from grammar_core.explore.ambiguity.skeleton import Skeleton
from grammar_core.model.components import strong_components

_Side = tuple[int, ...]


def leading(skeleton: Skeleton, symbols: Iterable[int]) -> Iterator[int]:
    """The symbols up to the first that cannot be empty, and that one."""
    for symbol in symbols:
        yield symbol
        if skeleton.least[symbol]:
            return


def word_sets(
    skeleton: Skeleton, parts: Callable[[_Side], Iterable[int]]
) -> Generator[int, None, dict[int, int]]:
    """For each symbol, the words that it leads to through the given parts of its rules."""
    sets = {word: 1 << index for index, word in enumerate(skeleton.words)}
    below: dict[int, set[int]] = {}
    for category, sides in skeleton.sides.items():
        below[category] = {symbol for rhs in sides for symbol in parts(rhs)}
        yield 2 * len(sides)
    for members in strong_components(below):
        if members[0] >= 0:
            words = 0
            for member in members:
                for symbol in below[member]:
                    words |= sets.get(symbol, 0)
                yield 2 + len(below[member])
            sets.update(dict.fromkeys(members, words))
    return sets
