"""A grammar made ready to parse with."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Literal

from grammar_core.engine.choice import LONGEST_FOR_CKY, suits_cky
from grammar_core.engine.compiled import Algorithm, CompiledGrammar
from grammar_core.engine.lattice import Vocabulary
from grammar_core.engine.limits import Limits
from grammar_core.engine.numbering import Numbering
from grammar_core.engine.parse import Parse
from grammar_core.engine.passes import Progress
from grammar_core.engine.sentence import Sentence, Tokenizer
from grammar_core.model import Grammar, SyntagmaError
from grammar_core.model.collector import collector_paused
from grammar_core.model.lazy import lazy
from grammar_core.model.tree import unescaped

_DEFAULT_LIMITS = Limits()


class Parser:
    """Compiles its grammar on first use, so keep one for many sentences. Threads may share it."""

    def __init__(self, grammar: Grammar, limits: Limits = _DEFAULT_LIMITS) -> None:
        self.grammar, self.limits = grammar, limits
        self._compiled: dict[Algorithm, CompiledGrammar] = {}

    def parse(
        self,
        sentence: str | Sequence[str],
        *,
        algorithm: Literal["auto", "earley", "cky"] = "auto",
        exact: bool = False,
        progress: Progress | None = None,
    ) -> Parse:
        """Parse a typed sentence, or a list of words, which is taken as it is.

        Unless `exact` is set, a typed word that the grammar lacks is matched in another case or
        split from its punctuation. `progress(column, columns)` is called before each column of
        each pass over the sentence, and may raise an exception to stop it.
        """
        if algorithm not in ("auto", "earley", "cky"):
            raise ValueError(f"No algorithm is called {algorithm!r}: use auto, earley or cky.")
        read = Sentence(tuple(sentence.split() if isinstance(sentence, str) else sentence))
        self.limits.check_words(len(read.words))
        if isinstance(sentence, str) and not exact:
            read = self._tokenizer.read(sentence)
            self.limits.check_words(len(read.words))
        if algorithm == "auto":
            algorithm = (
                "cky" if len(read.words) <= LONGEST_FOR_CKY and self._suits_cky else "earley"
            )
        return Parse(self, read, algorithm, progress)

    @lazy
    def _numbering(self) -> Numbering:
        if self.grammar.start is None:
            raise SyntagmaError("The grammar has no rules to parse with.")
        with collector_paused():
            return Numbering(self.grammar, self.grammar.start)

    @lazy
    def _vocabulary(self) -> Vocabulary:
        return Vocabulary(self._numbering, self.grammar.treebank)

    @lazy
    def _tokenizer(self) -> Tokenizer:
        conventions = self.grammar.treebank
        if conventions is None:
            return Tokenizer(self._vocabulary.words)
        known = dict.fromkeys([*self._vocabulary.words, *map(unescaped, self._vocabulary.words)])
        return Tokenizer(known, takes_any_word=conventions.unknown_words)

    @lazy
    def _has_zero_rule(self) -> bool:
        return any(rule.probability == 0 for rule in self._numbering.rules)

    @lazy
    def _suits_cky(self) -> bool:
        return suits_cky(self._numbering)

    @lazy
    def _trimmed(self) -> Parser | None:
        rules = self._numbering.productive_rules()
        if len(rules) == len(self._numbering.rules):
            return None
        return Parser(replace(self.grammar, rules=tuple(rules)), self.limits)

    @property
    def _productive(self) -> Parser:
        """A parser for just the rules that derive some sentence."""
        return self._trimmed or self

    def _compile(self, algorithm: Algorithm) -> CompiledGrammar:
        if algorithm not in self._compiled:
            with collector_paused():
                self._compiled[algorithm] = CompiledGrammar(self._numbering, algorithm)
        return self._compiled[algorithm]
