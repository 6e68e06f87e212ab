"""The facts about one grammar that checks share, each worked out on first use."""

from collections.abc import Iterable, Mapping, Sequence, Set
from itertools import chain, filterfalse
from operator import itemgetter

from grammar_core.analysis.dead_ends import dead_ends, needs, unproductive
from grammar_core.analysis.derivable import deriving
from grammar_core.analysis.left_corners import corners, recursions
from grammar_core.analysis.reuse import Reuse
from grammar_core.model import Grammar, Rule, Symbol
from grammar_core.model.lazy import lazy

_Fragment = tuple[Symbol | None, Sequence[Symbol]]

_rhs = _is_word = itemgetter(1)
_probability = itemgetter(2)


class Facts(Reuse):
    """`fragments` are what is known of unreadable lines: a left side if any, and other symbols.

    They get the benefit of the doubt, so that a line's loss is not reported as further faults.
    `previous` are the facts of an earlier version, whose results are reused where they still hold.
    """

    def __init__(
        self,
        grammar: Grammar,
        fragments: Iterable[_Fragment] = (),
        previous: "Facts | None" = None,
    ) -> None:
        super().__init__(grammar, previous)
        self._fragments = tuple(fragments)

    @lazy
    def incomplete(self) -> Set[Symbol]:
        """The symbols that may have more rules than could be read."""
        symbols: set[Symbol] = set()
        for lhs, mentions in self._fragments:
            symbols.update([lhs] if lhs else mentions[:1])
        return symbols

    @lazy
    def successors(self) -> Mapping[Symbol, Set[Symbol]]:
        """The symbols in the rules of each non-terminal that has any."""
        return self.per_category(_symbols)

    @lazy
    def used(self) -> Set[Symbol]:
        """The symbols on some right side."""
        return set().union(*self.successors.values())

    @lazy
    def categories_used(self) -> Mapping[Symbol, Sequence[Symbol]]:
        """The non-terminals in the rules of each non-terminal that has any, in order of use."""
        return self.per_category(_categories)

    @lazy
    def used_categories(self) -> Set[Symbol]:
        """The non-terminals on some right side."""
        return self.reuse(_all_of, self.categories_used)

    @lazy
    def reachable(self) -> Set[Symbol]:
        """The non-terminals that some derivation from the start symbol uses."""
        return self.reuse(_reachable, self._grammar.start, self.categories_used, self._fragments)

    @lazy
    def unproductive(self) -> Set[Symbol]:
        """The non-terminals that derive no phrase, even if all undefined and unread ones do."""
        refused = (p.symbol for p in self._grammar.problems if p.code == "limit-exceeded")
        assumed = {*self.incomplete, *map(Symbol, filter(None, refused))}
        return self.reuse(unproductive, self.per_category(needs), assumed)

    @lazy
    def dead_ends(self) -> Set[Symbol]:
        """The unproductive non-terminals that are so by a fault of their own recursion."""
        return self.reuse(dead_ends, self.per_category(needs), self.unproductive)

    @lazy
    def nullable(self) -> Set[Symbol]:
        """The non-terminals that derive the empty string."""
        if not self.per_category(_has_empty_rule):
            return frozenset()
        return self.reuse(_nullable, self.per_category(_wordless))

    @lazy
    def left_recursions(self) -> Mapping[Symbol, list[Symbol]]:
        """For each left-recursive symbol, those that it begins with and that lead back to it."""
        return self.reuse(recursions, self.per_category(corners, self.nullable))

    @lazy
    def oddly_numbered(self) -> Sequence[Rule]:
        """The rules whose probability is missing, 0 or out of range, if any rule has one."""
        if not self.has_numbers:
            return ()
        alternatives, odd = self._grammar.alternatives, self.per_category(_oddly_numbered)
        return [alternatives[lhs][index] for lhs, indices in odd.items() for index in indices]

    @lazy
    def has_numbers(self) -> bool:
        return bool(self.per_category(_has_number))


def _symbols(rules: Sequence[Rule]) -> set[Symbol]:
    return set(chain.from_iterable(map(_rhs, rules)))


def _categories(rules: Sequence[Rule]) -> tuple[Symbol, ...]:
    return tuple(dict.fromkeys(filterfalse(_is_word, chain.from_iterable(map(_rhs, rules)))))


def _all_of(used: Mapping[Symbol, Sequence[Symbol]]) -> set[Symbol]:
    return set(chain.from_iterable(used.values()))


def _reachable(
    start: Symbol | None, used: Mapping[Symbol, Sequence[Symbol]], fragments: Sequence[_Fragment]
) -> set[Symbol]:
    found = {start} if start else set()
    unread: dict[Symbol, list[Symbol]] = {}
    for lhs, mentions in fragments:
        if lhs:
            unread.setdefault(lhs, []).extend(mentions)
        else:
            found.update(mentions)
    used = {**used, **{lhs: [*used.get(lhs, ()), *more] for lhs, more in unread.items()}}
    frontier = set(found)
    while frontier:
        frontier = set(chain.from_iterable(filter(None, map(used.get, frontier)))) - found
        found |= frontier
    return found


def _has_number(rules: Sequence[Rule]) -> bool:
    for rule in rules:  # noqa: SIM110 (a generator would take longer than the loop)
        if rule[2] is not None:
            return True
    return False


def _oddly_numbered(rules: Sequence[Rule]) -> list[int]:
    numbers = list(map(_probability, rules))
    if all(numbers) and min(numbers) > 0 and max(numbers) <= 1:
        return []
    return [index for index, number in enumerate(numbers) if number is None or not 0 < number <= 1]


def _has_empty_rule(rules: Sequence[Rule]) -> bool:
    return not all(map(_rhs, rules))


def _wordless(rules: Sequence[Rule]) -> list[tuple[Symbol, ...]]:
    return [rhs for rhs in map(_rhs, rules) if not any(map(_is_word, rhs))]


def _nullable(sides: Mapping[Symbol, Sequence[Sequence[Symbol]]]) -> set[Symbol]:
    return deriving(((lhs, rhs) for lhs, each in sides.items() for rhs in each), ())
