"""What every algorithm is given, what it yields, and how it ends."""

from collections.abc import Callable, Generator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Generic, Literal, NamedTuple, TypeVar

from grammar_core.engine import Parser
from grammar_core.engine.lattice import Lattice
from grammar_core.model import Grammar, Rule, Symbol
from grammar_core.model.lazy import lazy

_State = TypeVar("_State", covariant=True)


@dataclass(frozen=True, slots=True)
class Step(Generic[_State]):
    """One move of an algorithm. Steps are kept, so a later move must not change this `state`."""

    action: str
    says: str | Callable[[], str]
    """The message, or a function that words it: most steps are counted and never read."""
    state: _State
    rule: Rule | None = None
    success: bool = False
    """This step finds the whole sentence to be of the start category."""

    @property
    def message(self) -> str:
        """One plain sentence that says what happened and why."""
        return self.says if isinstance(self.says, str) else self.says()


class Ending(NamedTuple):
    """Why there are no more steps. Only `exhausted` shows that no further parse exists."""

    reason: Literal["exhausted", "found", "loop", "stuck", "limit"]
    message: str
    rule: Rule | None = None


Steps = Generator[Step[Any], None, Ending | None]
"""An algorithm at work. It returns None once it has tried everything."""


def _carry_on() -> None:
    pass


@dataclass(eq=False)
class Task:
    """A sentence for an algorithm to work on. Only this class reads the parser's own tables."""

    parser: Parser
    words: tuple[str, ...]
    choices: tuple[int, ...] = ()
    """For shift-reduce: the option to take first at each conflict, in the order they are met."""
    cnf: bool = False
    """For CKY: work on the grammar's Chomsky normal form."""
    check: Callable[[], None] = _carry_on
    """To be called during long work between two steps. It raises if the work is cancelled."""
    rank: int = 0
    """For a derivation: which of the sentence's parses, from 0."""

    @property
    def grammar(self) -> Grammar:
        return self.parser.grammar

    @property
    def start(self) -> Symbol:
        return self.parser._numbering.symbols[0]

    @property
    def rules(self) -> Sequence[Rule]:
        """In file order. Identical rules are one, with the sum of their probabilities."""
        return self.parser._numbering.rules

    @property
    def has_sentences(self) -> bool:
        return any(rule.lhs == self.start for rule in self.parser._productive.grammar.rules)

    def has_word(self, word: str) -> bool:
        """Whether it is a terminal, or a part of one."""
        return word in self.parser._vocabulary.words

    def is_nullable(self, symbol: Symbol) -> bool:
        numbering = self.parser._numbering
        return numbering.ids[symbol] in numbering.nullable

    @lazy
    def alternatives(self) -> Mapping[Symbol, Sequence[Rule]]:
        """`rules` by their left side. An undefined symbol is absent."""
        if len(self.rules) == len(self.grammar.rules):
            return self.grammar.alternatives
        alternatives: dict[Symbol, list[Rule]] = {}
        for rule in self.rules:
            alternatives.setdefault(rule.lhs, []).append(rule)
        return alternatives

    @lazy
    def word_symbols(self) -> Sequence[Symbol]:
        """What each word is read as: itself or, in a treebank's grammar, perhaps its class."""
        return [
            Symbol(word, True) if self.has_word(word) else next(iter(here), Symbol(word, True))
            for word, here in zip(self.words, self.terminals, strict=False)
        ]

    @lazy
    def terminals(self) -> Sequence[Mapping[Symbol, int]]:
        """For each position, the last included: the terminals that begin there, and their ends."""
        symbols = self.parser._numbering.symbols
        found: list[dict[Symbol, int]] = [{} for _ in range(len(self.words) + 1)]
        for end, arcs in enumerate(Lattice(self.parser._vocabulary, self.words).arcs):
            for start, terminal in arcs:
                found[start][symbols[terminal]] = end
        return found
