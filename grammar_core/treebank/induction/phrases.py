"""The rules of phrases: whole, or a child at a time (horizontal markovisation)."""

from __future__ import annotations

from collections import Counter, defaultdict
from typing import NamedTuple

from grammar_core.treebank.induction.distributions import likely, normalised, smoothed
from grammar_core.treebank.induction.local_trees import Category, Child, LocalTrees
from grammar_core.treebank.induction.options import Induction

_COMMON_SIBLINGS = 100
_LEAST_PROBABILITY = 0.02

_History = tuple[str, ...] | None
"""The labels of the latest siblings. None before the first child."""
_Event = tuple[tuple[Child, ...], bool]
"""The children that come next, and whether they are the last."""


class Rest(NamedTuple):
    """What remains of a phrase after some children."""

    phrase: Category
    after: tuple[str, ...]


Side = tuple[Category | Rest | str, ...]
Rules = dict[Category | Rest, dict[Side, float]]


def phrase_rules(counts: LocalTrees, options: Induction) -> Rules:
    """Those that a root can reach."""
    chain = _Chain(counts, options)
    rules: Rules = {}
    agenda: list[Category | Rest] = [root for root in counts.roots if not root.is_tag]
    seen = set(agenda)
    for symbol in agenda:
        phrase, history = symbol if isinstance(symbol, Rest) else (symbol, None)
        rules[symbol] = own = {}
        for (children, is_last), probability in chain.next_children(phrase, history).items():
            side: Side = tuple(
                child if isinstance(child, str) else child.below(phrase, options.parents)
                for child in children
            )
            if not is_last:
                side += (Rest(phrase, chain.onward(phrase, history, children[-1])),)
            own[side] = probability
            for part in side:
                is_phrase = isinstance(part, Category) and not part.is_tag
                if (is_phrase or isinstance(part, Rest)) and part not in seen:
                    assert not isinstance(part, str)
                    seen.add(part)
                    agenda.append(part)
    return rules


class _Chain:
    """What follows in a phrase. A sparse context leans on the same phrase under any parent, and
    that on the last sibling alone, the more so the more kinds of child it has (Witten-Bell).
    """

    def __init__(self, counts: LocalTrees, options: Induction) -> None:
        self._options = options
        self._runs: Counter[tuple[str, tuple[str, ...]]] = Counter()
        for (phrase, children), count in counts.phrases.items():
            for length in range(2, min(options.siblings or 0, len(children)) + 1):
                labels = tuple(map(_label, children))
                for start in range(len(children) - length + 1):
                    self._runs[phrase.label, labels[start : start + length]] += count

        self._events: defaultdict[tuple[int, Category, _History], Counter[_Event]]
        self._events = defaultdict(Counter)
        for (phrase, children), count in counts.phrases.items():
            history: _History = None
            steps = [children] if options.siblings is None else [(child,) for child in children]
            for number, step in enumerate(steps, 1):
                is_last = number == len(steps)
                for context in self._contexts(phrase, history):
                    self._events[context][step, is_last] += count
                if not is_last:
                    history = self.onward(phrase, history, step[-1])

    def _contexts(
        self, phrase: Category, history: _History
    ) -> list[tuple[int, Category, _History]]:
        """From the broadest to the narrowest."""
        if not self._options.smoothing:
            return [(2, phrase, history)]
        anywhere = phrase.anywhere
        return [
            (0, anywhere, history and history[-1:]),
            (1, anywhere, history),
            (2, phrase, history),
        ]

    def onward(self, phrase: Category, history: _History, child: Child) -> tuple[str, ...]:
        """A run of siblings is remembered only as far back as it is common."""
        siblings = self._options.siblings
        labels = (*(history or ()), _label(child))[-siblings:] if siblings else ()
        while len(labels) > 1 and self._runs[phrase.label, labels] < _COMMON_SIBLINGS:
            labels = labels[1:]
        return labels

    def next_children(self, phrase: Category, history: _History) -> dict[_Event, float]:
        distribution: dict[_Event, float] = {}
        seen: Counter[_Event] = Counter()
        for context in self._contexts(phrase, history):
            if seen := self._events.get(context) or Counter():
                distribution = smoothed(seen, distribution, len(seen))
        if not self._options.smoothing:
            return normalised(seen)
        return likely(distribution, _LEAST_PROBABILITY, seen)


def _label(child: Child) -> str:
    return child if isinstance(child, str) else child.label
