"""The states of a top-down search. They share their tails, so each costs as much as its rule."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from grammar_core.model import Grammar, Rule, Symbol, Tree
from grammar_core.steps.repetition import as_written


@dataclass(slots=True, eq=False, repr=False)
class Goals:
    """The symbols still to be found: `symbol`, then `rest`. The empty list has neither."""

    symbol: Symbol | None = None
    rest: Goals | None = None
    parent: Expansion | None = None
    fewest_words: int = 0
    last_visit: int = 0
    """The latest step whose state had just these goals. Only the search reads it."""

    def __iter__(self) -> Iterator[Symbol]:
        goals: Goals | None = self
        while goals is not None and goals.symbol is not None:
            yield goals.symbol
            goals = goals.rest


@dataclass(slots=True, eq=False, repr=False)
class Expansion:
    """At step `number`, the first of `goals` gave way to the right side of `rule`."""

    goals: Goals
    position: int
    rule: Rule
    number: int


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Derivation:
    """The rules of a leftmost derivation, last first."""

    rule: Rule
    before: Derivation | None


class Option(NamedTuple):
    rule: Rule
    end: int | None
    """Where the word of a lexical rule ends. Other rules consume nothing by themselves."""


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Backup:
    """The options from `index` on, which step `number` set aside, on top of the older backups."""

    state: State
    options: tuple[Option, ...]
    index: int
    number: int
    count: int
    """How many backup states there are in all."""


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class State:
    grammar: Grammar
    goals: Goals
    position: int
    derivation: Derivation | None = None
    backup: Backup | None = None
    resumed_from: int | None = None
    """If this was a backup state, the step that set it aside."""

    @property
    def symbols(self) -> list[Symbol]:
        return [as_written(symbol, self.grammar.helpers) for symbol in self.goals]

    def backups(self) -> Iterator[tuple[list[Symbol], int, int]]:
        """The symbols, position and step of each backup state, the next to be tried first."""
        backup = self.backup
        while backup is not None:
            state = backup.state
            rest = state.symbols[1:]
            for rule, end in backup.options[backup.index :]:
                if end is None:
                    first = [as_written(symbol, self.grammar.helpers) for symbol in rule.rhs]
                    yield first + rest, state.position, backup.number
                else:
                    yield rest, end, backup.number
            backup = state.backup

    def tree(self) -> Tree:
        """The tree so far, which ends in `symbols`. Their categories have no rule or children."""
        rules, derivation = [], self.derivation
        while derivation is not None:
            rules.append(derivation.rule)
            derivation = derivation.before
        if not rules:
            return Tree(self.symbols[0].name, ())
        position, rule = 0, rules.pop()
        opened: list[tuple[Rule, int, list[Symbol], list[Tree | str]]] = [
            (rule, 0, list(reversed(rule.rhs)), [])
        ]
        while True:
            rule, start, wanted, children = opened[-1]
            if not wanted:
                tree = Tree(rule.lhs.name, tuple(children), start, position, rule)
                opened.pop()
                if not opened:
                    return tree
                opened[-1][3].append(tree)
                continue
            symbol = wanted.pop()
            if symbol.is_word:
                children.append(symbol.name)
                position = min(position + len(symbol.name.split()), self.position)
            elif not rules:
                label = as_written(symbol, self.grammar.helpers).name
                children.append(Tree(label, (), position, position))
            elif symbol in self.grammar.helpers:
                wanted += reversed(rules.pop().rhs)
            else:
                rule = rules.pop()
                opened.append((rule, position, list(reversed(rule.rhs)), []))
