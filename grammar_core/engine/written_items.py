"""The chart's items for shorthand that needed helper symbols, in the rules as they were written.

The kernels know `NP -> Det Adj* N` as a chain of rules, each with an origin of its own. Running the
category's automaton over the finished chart gives items with one origin, such as
`NP -> Det Adj* . N`. A set of word positions is an integer here, with a bit for each.
"""

from collections.abc import Iterable, Iterator, Mapping

from grammar_core.engine.numbering import Numbering
from grammar_core.model import Rule, Symbol
from grammar_core.notation.automaton import Automaton
from grammar_core.notation.expansion import ExpandedSource
from grammar_core.notation.shorthand import spell_by_symbol

Dotted = tuple[Rule, int, Symbol | None]
"""A rule, its dot, and the symbol that was matched last."""
Ends = Mapping[int, Mapping[Symbol, int]]
"""For each position, where the words and categories that begin there end."""


class WrittenItems:
    def __init__(self, numbering: Numbering) -> None:
        self._numbering = numbering
        self._automata: dict[int, Automaton] = {}
        for rule, lhs, rhs in zip(numbering.rules, numbering.lhs, numbering.rhs, strict=True):
            if rhs and rhs[-1] in numbering.helpers and (automaton := _automaton(rule)):
                self._automata[lhs] = automaton
        self._rules = {lhs: _as_written(each) for lhs, each in self._automata.items()}

    def replaces(self, rule: int) -> bool:
        lhs = self._numbering.lhs[rule]
        if lhs in self._automata:
            return _automaton(self._numbering.rules[rule]) is not None
        return lhs in self._numbering.helpers

    def elided(self, rule: Rule) -> Rule:
        """A rule that has lost its shorthand, as by a transformation, has `…` for its helper."""
        if rule.rhs and self._numbering.ids[rule.rhs[-1]] in self._numbering.helpers:
            return rule._replace(rhs=(*rule.rhs[:-1], Symbol("…")))
        return rule

    def beginning(self, start: int, categories: Iterable[int], ends: Ends) -> dict[Dotted, int]:
        """The items of these categories that begin at `start`, with the positions they reach."""
        found: dict[Dotted, int] = {}
        for lhs in categories:
            if lhs not in self._automata:
                continue
            automaton, rules = self._automata[lhs], self._rules[lhs]
            for number, rule in enumerate(rules):
                found[rule, 0, None] = 1 << start
                if automaton.can_be_empty(number):
                    found[rule, len(rule.rhs), None] = 1 << start
            for (state, symbol), reached in self._run(automaton, start, ends).items():
                for number, at in automaton.moves[state][symbol].positions:
                    rule = rules[number]
                    can_go_on, can_end = automaton.after(number, at)
                    for dot in [at + 1] * can_go_on + [len(rule.rhs)] * can_end:
                        found[rule, dot, symbol] = found.get((rule, dot, symbol), 0) | reached
        return found

    def _run(self, automaton: Automaton, start: int, ends: Ends) -> dict[tuple[int, Symbol], int]:
        """Where each move of the automaton can end."""
        ids, nullable = self._numbering.ids, self._numbering.nullable
        moved: dict[tuple[int, Symbol], int] = {}
        seen, agenda = {0: 1 << start}, [(0, start)]
        for state, position in agenda:
            onward = ends.get(position, {})
            for symbol, (target, _, _) in automaton.moves[state].items():
                if reached := onward.get(symbol, 0) | (ids.get(symbol) in nullable) << position:
                    moved[state, symbol] = moved.get((state, symbol), 0) | reached
                    known = seen.get(target, 0)
                    seen[target] = known | reached
                    agenda += [(target, end) for end in positions(reached & ~known)]
        return moved


def positions(bits: int) -> Iterator[int]:
    while bits:
        lowest = bits & -bits
        yield lowest.bit_length() - 1
        bits ^= lowest


def _automaton(rule: Rule) -> Automaton | None:
    """None also for a helper's rule, and for one that a transformation gave to another category."""
    if isinstance(source := rule.source, ExpandedSource):
        return source.automaton if source.automaton.alternatives[0][0].lhs == rule.lhs else None
    return None


def _as_written(automaton: Automaton) -> list[Rule]:
    """Each alternative, with the brackets and stars made part of its symbols' names."""
    rules = []
    for rule, pattern in automaton.alternatives:
        bare = {str(symbol): symbol for symbol in rule.rhs}
        pieces = spell_by_symbol(pattern, list(map(str, rule.rhs)))
        rules.append(rule._replace(rhs=tuple(bare.get(piece, Symbol(piece)) for piece in pieces)))
    return rules
