"""The diagnosis of one rejected sentence. Each part is worked out when it is first asked for."""

from typing import NamedTuple

from grammar_core.engine import Parse
from grammar_core.engine.passes import Progress
from grammar_core.explore.diagnosis.additions import Addition, find_additions
from grammar_core.explore.diagnosis.cover import Piece, find_cover
from grammar_core.explore.diagnosis.expectations import Expectation, find_expectations
from grammar_core.explore.diagnosis.hints import hint, surviving
from grammar_core.explore.diagnosis.knowledge import knowledge_of
from grammar_core.explore.diagnosis.repairs import Repair, find_repairs
from grammar_core.explore.diagnosis.search import Clock, Search
from grammar_core.model import LimitExceeded, SyntagmaError, Tree
from grammar_core.model.grammar import is_lexical
from grammar_core.model.lazy import lazy
from grammar_core.steps.step import Task

TIME_LIMIT = 2.0
_MOST_LOOKED_UP = 20


class UnknownWord(NamedTuple):
    word: str
    near: tuple[str, ...]
    """The grammar's words that may have been meant, the nearest first."""


class Diagnosis:
    """Made by `diagnose`."""

    def __init__(self, parse: Parse, time_limit: float, progress: Progress | None) -> None:
        if parse.failure is None:
            raise SyntagmaError("The sentence has a parse, so there is nothing to diagnose.")
        self.words, self.failure = parse.words, parse.failure
        self._parser = parse.parser
        self.grammar = self._parser.grammar
        self._knowledge = knowledge_of(self._parser)
        self._time_limit, self._progress = time_limit, progress

    def _clock(self) -> Clock:
        return Clock(self._time_limit, self._progress)

    @lazy
    def _terminals(self) -> list[str]:
        """The words as the grammar has them, which for a treebank's may be as their classes."""
        return [symbol.name for symbol in Task(self._parser, self.words).word_symbols]

    @property
    def is_language_empty(self) -> bool:
        return self.grammar.start not in self._knowledge.shortest.lengths

    @lazy
    def unknown_words(self) -> list[UnknownWord]:
        return [
            UnknownWord(word, self._knowledge.near(word) if index < _MOST_LOOKED_UP else ())
            for index, word in enumerate(self.failure.unknown_words)
        ]

    @lazy
    def additions(self) -> Search[Addition]:
        """Entries for the unknown words that make the sentence parse, the likeliest first."""
        if not (unknown := self.failure.unknown_words):
            return Search([])
        return find_additions(self._knowledge.wildcards, self._terminals, unknown, self._clock())

    def categories(self, word: str) -> list[str]:
        """Those that an unknown word has in any of the `additions`."""
        entries = (entry for addition in self.additions.found for entry in addition.entries)
        return list(dict.fromkeys(category for each, category in entries if each == word))

    @lazy
    def expectations(self) -> Search[Expectation]:
        prefix = self.words[: self.failure.position]
        return find_expectations(self._parser, self._knowledge, prefix, self._clock())

    @lazy
    def repairs(self) -> Search[Repair]:
        """Sentences that parse, with as few words inserted, deleted or replaced as can be."""
        near, stop = dict(self.unknown_words), self.failure.position
        return find_repairs(self._knowledge, self.words, self._terminals, near, stop, self._clock())

    @lazy
    def _repaired(self) -> Tree | None:
        if not self.repairs.found:
            return None
        try:
            best = self._parser.parse(self.repairs.found[0].words, progress=self._clock()).best
        except LimitExceeded:
            return None
        return best.tree if best else None

    @lazy
    def cover(self) -> Search[Piece]:
        """The fewest constituents that cover the sentence, labelled as in the first repair."""
        tree = self._repaired
        favoured = surviving(self.repairs.found[0], tree) if tree else set()
        return find_cover(self._parser, self.words, favoured, self._clock())

    @lazy
    def hint(self) -> str | None:
        """The fault in a sentence of known words, where one edit mends it."""
        if self.failure.unknown_words or self._repaired is None:
            return None
        repair = self.repairs.found[0]
        if len(repair.edits) > 1:
            return None
        word = self.words[repair.edits[0].position :][:1]
        entries = (r for r in self.grammar.rules if is_lexical(r) and r.rhs[0].name in word)
        categories = dict.fromkeys(r.lhs.name for r in entries if r.lhs not in self.grammar.helpers)
        return hint(self.words, repair, self._repaired, list(categories))

    @lazy
    def summary(self) -> str:
        """The gist, on one line."""
        parts = [self.hint, self.failure.message]
        if self.repairs.found:
            parts.append(f"It parses if you {self.repairs.found[0].description}.")
        offered = {edit.word for repair in self.repairs.found[:1] for edit in repair.edits}
        parts += [
            f'For "{word}", did you mean "{near[0]}"?'
            for word, near in self.unknown_words
            if near and offered.isdisjoint(near)
        ]
        return " ".join(filter(None, parts))


def diagnose(
    parse: Parse, *, time_limit: float = TIME_LIMIT, progress: Progress | None = None
) -> Diagnosis:
    """Why a sentence was rejected. Each search may take `time_limit` seconds.

    `progress` is as for `Parser.parse`.
    """
    return Diagnosis(parse, time_limit, progress)
