"""What diagnoses work out about a grammar, kept for as long as its parser is."""

from difflib import get_close_matches
from weakref import WeakKeyDictionary

from grammar_core.analysis.shortest import Shortest
from grammar_core.checks.spelling import Speller
from grammar_core.engine import Limits, Parser
from grammar_core.explore.diagnosis.wildcards import Wildcards
from grammar_core.model import Grammar
from grammar_core.model.collector import collector_paused
from grammar_core.model.lazy import lazy

LIKENESS = 0.75
"""The share of their letters that two words must have in common to be near matches."""
LONGEST_WORD = 100
_MOST_NEAR = 3


class Knowledge:
    def __init__(self, grammar: Grammar, limits: Limits) -> None:
        self.grammar, self._limits = grammar, limits

    @lazy
    def wildcards(self) -> Wildcards:
        with collector_paused():
            return Wildcards(self.grammar, self._limits)

    @lazy
    def shortest(self) -> Shortest:
        with collector_paused():
            return Shortest(self.grammar)

    @lazy
    def _words(self) -> list[str]:
        terminals = (s.name for rule in self.grammar.rules for s in rule.rhs if s.is_word)
        return list(dict.fromkeys(word for name in terminals for word in name.split()))

    @lazy
    def _speller(self) -> Speller:
        return Speller(self._words)

    def near(self, word: str) -> tuple[str, ...]:
        """The grammar's words that may have been meant, the nearest first."""
        if len(word) > LONGEST_WORD:
            return ()
        alike = get_close_matches(word, self._words, _MOST_NEAR, LIKENESS)
        return tuple(dict.fromkeys(filter(None, [self._speller.nearest(word), *alike])))[
            :_MOST_NEAR
        ]


_kept: WeakKeyDictionary[Parser, Knowledge] = WeakKeyDictionary()


def knowledge_of(parser: Parser) -> Knowledge:
    return _kept.setdefault(parser, Knowledge(parser.grammar, parser.limits))
