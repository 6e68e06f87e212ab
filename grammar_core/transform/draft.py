"""A grammar while it is being rewritten."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from copy import copy
from decimal import Decimal
from itertools import chain

from grammar_core.analysis.derivable import deriving
from grammar_core.analysis.equations import least_solution
from grammar_core.analysis.semiring import Real
from grammar_core.model import Grammar, LimitExceeded, Symbol, SyntagmaError
from grammar_core.model.probability import PRECISE
from grammar_core.transform.names import Names, stem

Side = tuple[Symbol, ...]
Alternatives = dict[Side, Decimal]
REAL = Real()
MOST_RULES = 2_000_000


class Draft:
    """`table` has each category's right sides with their weights, which mean nothing in a CFG.

    A rewrite keeps each sentence's weight, and then calls `rescale` to make probabilities again.
    In a `local` draft, rules that were useless from the first are left alone.
    """

    def __init__(self, grammar: Grammar, *, local: bool = False) -> None:
        if grammar.start is None:
            raise SyntagmaError("The grammar has no rules to transform.")
        self.source, self.start = grammar, grammar.start
        self.weighted = grammar.is_probabilistic
        if not self.weighted and any(rule.probability is not None for rule in grammar.rules):
            raise SyntagmaError(
                "Some rules have no probability, or a negative one, so the sentences' "
                "probabilities cannot be kept. Correct them, or normalise the grammar first."
            )
        self.notes: list[str] = []
        self.table: dict[Symbol, Alternatives] = {}
        for lhs, rhs, probability, _ in grammar.rules:
            add(
                self.table.setdefault(lhs, {}),
                rhs,
                REAL.one if probability is None else probability,
            )
        symbols = {*self.table, *self.used(), self.start}
        self.names = Names(symbols, self.start)
        self.helpers = dict(grammar.helpers)
        self.rounding: Mapping[Symbol, Decimal] = {}
        """Masses that differ from 1 only because the written numbers were rounded."""
        self._phrases: dict[Side, Symbol] = {}
        self._spared_roots: list[Symbol] = []
        self._spared_leaves: set[Symbol] = set()
        if local:
            reachable = self.reachable()
            self._spared_roots = [lhs for lhs in self.table if lhs not in reachable]
            self._spared_leaves = symbols - self.productive()
        else:
            self.expose(set(self.helpers.values()))

    def copy(self) -> Draft:
        other = copy(self)
        other.table = {lhs: dict(sides) for lhs, sides in self.table.items()}
        other.notes, other.helpers = list(self.notes), dict(self.helpers)
        other.names, other._phrases = self.names.copy(), dict(self._phrases)
        return other

    @property
    def roots(self) -> list[Symbol]:
        return [self.start, *self._spared_roots]

    def rules(self) -> Iterator[tuple[Symbol, Side]]:
        return ((lhs, rhs) for lhs, sides in self.table.items() for rhs in sides)

    def used(self) -> set[Symbol]:
        return set(chain.from_iterable(chain.from_iterable(self.table.values())))

    def nullable(self) -> set[Symbol]:
        return deriving(self.rules(), ())

    def productive(self) -> set[Symbol]:
        words = (symbol for symbol in self.used() if symbol.is_word)
        return deriving(self.rules(), chain(words, self._spared_leaves))

    def reachable(self, *, likely: bool = False) -> set[Symbol]:
        """With `likely`, only through rules whose weight is not zero."""
        agenda = self.roots
        found = set(agenda)
        while agenda:
            for rhs, weight in self.table.get(agenda.pop(), {}).items():
                if weight or not likely:
                    agenda += (new := set(rhs) - found)
                    found |= new
        return found

    def prune(self) -> None:
        productive = self.productive()
        if self.start not in productive:
            raise SyntagmaError(
                f"The grammar accepts no sentence: nothing derives from {self.start}."
            )
        self.table = {
            lhs: {rhs: weight for rhs, weight in sides.items() if productive.issuperset(rhs)}
            for lhs, sides in self.table.items()
        }
        reachable = self.reachable()
        self.table = {lhs: sides for lhs, sides in self.table.items() if sides and lhs in reachable}

    def expose(self, owners: Collection[Symbol]) -> None:
        """Make ordinary categories of the helper symbols in these categories' shorthand."""
        exposed = {
            helper: self.names.numbered(stem(owner))
            for helper, owner in self.helpers.items()
            if owner in owners
        }
        if exposed:
            self.notes.append("Expanded the shorthand into plain rules.")
            self.helpers = {h: owner for h, owner in self.helpers.items() if h not in exposed}
            self.table = {
                exposed.get(lhs, lhs): {
                    tuple(map(exposed.get, rhs, rhs)): weight for rhs, weight in sides.items()
                }
                for lhs, sides in self.table.items()
            }

    def phrase(self, rhs: Side, user: Symbol) -> Symbol:
        """A category with this one rule, shared by all that need it."""
        if rhs not in self._phrases:
            text = "_".join(map(stem, rhs))
            symbol = self.names.spelled(text)
            if symbol == user or self.table.get(symbol) != {rhs: REAL.one}:
                symbol = self.names.fresh(text, stem(user))
                self.table[symbol] = {rhs: REAL.one}
            self._phrases[rhs] = symbol
        return self._phrases[rhs]

    def forget_phrases(self) -> None:
        """For a rewrite that may change the rules of those categories."""
        self._phrases = {}

    def masses(self, among: Collection[Symbol] | None = None) -> dict[Symbol, Decimal]:
        """Each category's total weight: of all its derivations, or of those within `among`."""
        number = {lhs: index for index, lhs in enumerate(self.table)}
        terms = (
            (number[lhs], weight, [number.get(s, -1) for s in rhs if not s.is_word])
            for lhs, sides in self.table.items()
            for rhs, weight in sides.items()
            if among is None or all(symbol in among for symbol in rhs)
        )
        solution = least_solution(terms, REAL)
        return {lhs: solution.get(index, REAL.zero) for lhs, index in number.items()}

    def rescale(self, masses: Mapping[Symbol, Decimal]) -> None:
        """Divide these categories' rules by their masses, and multiply their uses by the same.

        No derivation from a category that is not among them changes its weight.
        """
        masses = {symbol: mass for symbol, mass in masses.items() if mass != 1 and mass.is_finite()}
        for lhs, sides in self.table.items() if self.weighted and masses else ():
            for rhs, weight in sides.items():
                if lhs in masses or not masses.keys().isdisjoint(rhs):
                    weight = REAL.product(weight, (masses[s] for s in rhs if s in masses))
                    sides[rhs] = PRECISE.divide(weight, masses.get(lhs) or 1)


def add(sides: Alternatives, rhs: Side, weight: Decimal) -> None:
    sides[rhs] = REAL.plus(sides[rhs], weight) if rhs in sides else weight


def check_size(rules: int) -> None:
    if rules > MOST_RULES:
        raise LimitExceeded(f"The transformed grammar would have over {MOST_RULES:,} rules.")
