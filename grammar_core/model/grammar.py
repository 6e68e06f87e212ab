"""Symbols, rules and grammars."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple, Protocol

from grammar_core.model.conventions import Conventions
from grammar_core.model.diagnostic import Diagnostic
from grammar_core.model.lazy import lazy
from grammar_core.model.span import Span


class Symbol(NamedTuple):
    """A non-terminal, or a word. One name may be both, as in `to -> 'to'`."""

    name: str
    is_word: bool = False

    def __str__(self) -> str:
        if not self.is_word:
            return self.name
        return f'"{self.name}"' if "'" in self.name else f"'{self.name}'"


class RuleSource(Protocol):
    """Where a rule is written. A protocol, so that a reader can work spans out on demand."""

    @property
    def lhs(self) -> Span: ...

    @property
    def alternative(self) -> Span:
        """The right side with its number. For an empty one, the arrow or bar before it."""

    @property
    def symbols(self) -> Sequence[Span]:
        """One span for each symbol of the right side."""

    @property
    def probability(self) -> Span | None: ...


class Rule(NamedTuple):
    """One alternative of a non-terminal."""

    lhs: Symbol
    rhs: tuple[Symbol, ...]
    probability: Decimal | None = None
    source: RuleSource | None = None

    def __str__(self) -> str:
        return " ".join([self.lhs.name, "->", *map(str, self.rhs)])


def is_lexical(rule: Rule) -> bool:
    """Whether its right side is one terminal."""
    return len(rule.rhs) == 1 and rule.rhs[0].is_word


def single_words(symbol: Symbol) -> list[Symbol]:
    """The words of a terminal such as 'New York'. Any other symbol stands for itself."""
    parts = symbol.name.split() if symbol.is_word else ()
    return [Symbol(part, True) for part in parts] or [symbol]


@dataclass(frozen=True, eq=False, repr=False)
class Grammar:
    """Plain rules, in file order and with any duplicates, and what reading them found."""

    rules: tuple[Rule, ...]
    start: Symbol | None
    """None only if there is neither a rule nor a declaration."""
    file: str = "<grammar>"
    notation: str = "nltk"
    quotes_words: bool = True
    start_span: Span | None = None
    """Where the file declares its start symbol, if that declaration is in force."""
    problems: tuple[Diagnostic, ...] = ()
    """Findings of the reader, such as lines that it could not read."""
    helpers: Mapping[Symbol, Symbol] = field(default_factory=dict)
    """The symbols made to expand shorthand, each with the category that it serves. A helper stands
    only at the end of a rule, and never shows in a tree."""
    written: tuple[Rule, ...] | None = None
    """Where shorthand was expanded into `rules`: the alternatives before that, each as the plain
    sequence of its symbols."""
    treebank: Conventions | None = None
    """Set by the directives of a grammar that was learned from trees."""

    @property
    def as_written(self) -> tuple[Rule, ...]:
        return self.rules if self.written is None else self.written

    @lazy
    def alternatives(self) -> Mapping[Symbol, Sequence[Rule]]:
        """The rules of each non-terminal that has any, in order of first definition."""
        alternatives: dict[Symbol, list[Rule]] = {}
        for lhs, run in groupby(self.rules, itemgetter(0)):
            alternatives.setdefault(lhs, []).extend(run)
        return alternatives

    @lazy
    def words(self) -> frozenset[str]:
        return frozenset(s.name for rule in self.rules for s in rule.rhs if s.is_word)

    @lazy
    def is_probabilistic(self) -> bool:
        """Whether parses have probabilities: every rule has one, and none is negative."""
        return bool(self.rules) and all(
            rule.probability is not None and rule.probability >= 0 for rule in self.rules
        )

    def __repr__(self) -> str:
        return f"<Grammar {self.file}: {len(self.rules)} rules, start {self.start}>"
