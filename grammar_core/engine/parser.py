"""A grammar made ready to parse with."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import Literal

from grammar_core.engine.compiled import Algorithm, CompiledGrammar
from grammar_core.engine.lattice import Vocabulary
from grammar_core.engine.limits import Limits
from grammar_core.engine.numbering import Numbering
from grammar_core.engine.parse import Parse
from grammar_core.engine.passes import Progress
from grammar_core.engine.sentence import Sentence, Tokenizer
from grammar_core.model import Grammar, SyntagmaError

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
        chosen = self._faster_algorithm if algorithm == "auto" else algorithm
        return Parse(self, read, chosen, progress)

    @cached_property
    def _numbering(self) -> Numbering:
        if self.grammar.start is None:
            raise SyntagmaError(f"{self.grammar.file} has no rules to parse with.")
        return Numbering(self.grammar.rules, self.grammar.start)

    @cached_property
    def _vocabulary(self) -> Vocabulary:
        return Vocabulary(self._numbering)

    @cached_property
    def _tokenizer(self) -> Tokenizer:
        return Tokenizer(self._vocabulary.words)

    @cached_property
    def _has_zero_rule(self) -> bool:
        return any(rule.probability == 0 for rule in self._numbering.rules)

    @cached_property
    def _faster_algorithm(self) -> Algorithm:
        return "earley"

    @cached_property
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
            self._compiled[algorithm] = CompiledGrammar(self._numbering, algorithm)
        return self._compiled[algorithm]
