"""Leaving out the words that another word can stand in for.

If every rule with `a` is still a rule with `b` in its place, then putting `b` for `a` turns two
parses of a sentence into two parses of one just as long. The search needs only `b`.
"""

from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from itertools import chain

Production = tuple[int, tuple[int, ...]]
"""A left side and a right side. Categories are 0 or more, and words are negative."""


def without_aliases(rules: Sequence[Production], start: int) -> list[Production]:
    """Put the word itself for a category like `show -> 'show'`, where it is used nowhere else.

    Some lexicons give each word such a name, which would put each in a class of its own.
    """
    alternatives = Counter(lhs for lhs, _ in rules)
    uses = Counter(chain.from_iterable(rhs for _, rhs in rules))
    aliases = {
        lhs: rhs[0]
        for lhs, rhs in rules
        if len(rhs) == 1 and rhs[0] < 0 and alternatives[lhs] == 1 == uses[rhs[0]] and lhs != start
    }
    return [
        (lhs, tuple(map(aliases.get, rhs, rhs)))  # A symbol without an alias is its own default.
        for lhs, rhs in rules
        if lhs not in aliases
    ]


def with_representatives(
    rules: Sequence[Production], check: Callable[[], None]
) -> list[Production]:
    """The rules of the first word of each class, less the classes that fit in fewer places."""
    classes: dict[frozenset[int], int] = {}
    places = _places(rules)
    for word, own in places.items():
        classes.setdefault(frozenset(own), word)
    # Twin rules, as from 'New York' and 'New' 'York', are an ambiguity that no stand-in need have.
    kept = {word for (_, rhs), copies in Counter(rules).items() if copies > 1 for word in rhs}
    widest: dict[int, list[frozenset[int]]] = {}
    for fits in sorted(classes, key=len, reverse=True):
        check()
        rivals = min((widest.get(place, []) for place in fits), key=len)
        if not any(map(fits.issubset, rivals)):
            kept.add(classes[fits])
            for place in fits:
                widest.setdefault(place, []).append(fits)
    dropped = places.keys() - kept
    return [rule for rule in rules if dropped.isdisjoint(rule[1])]


def _places(rules: Sequence[Production]) -> dict[int, list[int]]:
    """For each word, a number for each rule that it stands in, with a gap where it stands."""
    numbers: dict[Hashable, int] = {}
    places: dict[int, list[int]] = {}
    for lhs, rhs in rules:
        if min(rhs, default=0) >= 0:
            continue
        # Numbering the two sides of the gap step by step keeps a long rule linear.
        after = [-1]
        for symbol in rhs[:0:-1]:
            after.append(numbers.setdefault((symbol, after[-1]), len(numbers)))
        before = numbers.setdefault(lhs, len(numbers))
        for symbol, rest in zip(rhs, reversed(after), strict=True):
            if symbol < 0:
                place = numbers.setdefault((before, None, rest), len(numbers))
                places.setdefault(symbol, []).append(place)
            if rest >= 0:
                before = numbers.setdefault((symbol, before), len(numbers))
    return places
