"""Turning shorthand into plain rules.

A few options are written out: `NP -> (Det) N` gives `NP -> Det N` and `NP -> N`. A repetition, or
a run of many options, needs a helper symbol. That is named after what remains to be matched, and is
always the last symbol of a rule: `NP -> Det ⟨Adj* N⟩`. The engine splices helpers out of trees.
"""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from grammar_core.model import Diagnostic, Rule, RuleSource, Span, Symbol
from grammar_core.model.components import strong_components
from grammar_core.notation.automaton import Automaton, Move, TooIntricate
from grammar_core.notation.shorthand import Pattern

_MOST_WRITTEN_OUT = 16
_LONGEST_NAME = 60


class Expansion(NamedTuple):
    rules: tuple[Rule, ...]
    helpers: Mapping[Symbol, Symbol]
    problems: tuple[Diagnostic, ...]


@dataclass(frozen=True)
class ExpandedSource:
    """The symbols picked from a written alternative. A helper, -1, stands for the whole of it."""

    written: RuleSource
    picked: tuple[int, ...]
    automaton: Automaton = field(compare=False, repr=False)
    """Of the category's shorthand, by which a chart shows the rules as they were written."""

    @property
    def lhs(self) -> Span:
        return self.written.lhs

    @property
    def alternative(self) -> Span:
        return self.written.alternative

    @property
    def symbols(self) -> Sequence[Span]:
        spans = [*self.written.symbols, self.written.alternative]
        return [spans[index] for index in self.picked]

    @property
    def probability(self) -> Span | None:
        return None


def expand(written: Sequence[Rule], patterns: Mapping[int, Pattern]) -> Expansion:
    """`patterns` are by index in `written`. Each rule made stands where its alternative stood."""
    if not patterns:
        return Expansion(tuple(written), {}, ())
    indices: dict[Symbol, list[int]] = {}
    for index in sorted(patterns):
        indices.setdefault(written[index].lhs, []).append(index)
    taken = {symbol.name for rule in written for symbol in (rule.lhs, *rule.rhs)}

    made: dict[int, list[Rule]] = {index: [] for index in patterns}
    automata: dict[Symbol, Automaton] = {}
    helper_rules: list[Rule] = []
    helpers: dict[Symbol, Symbol] = {}
    problems = []
    for lhs, own in indices.items():
        alternatives = [written[index] for index in own]
        try:
            automaton = Automaton([(written[index], patterns[index]) for index in own])
            names = _name_helpers(automaton, taken)
            rules = list(_rules(automaton, alternatives, names))
        except TooIntricate:
            source = alternatives[0].source
            message = (
                f"The shorthand of {lhs} allows too many combinations to expand, and is left out. "
                "Give some of its parts categories of their own."
            )
            span = source.alternative if source else Span("", 0, 0, 0, 0)
            problems.append(Diagnostic("limit-exceeded", "error", span, message, lhs.name))
            continue
        automata[lhs] = automaton
        helpers.update(dict.fromkeys(names.values(), lhs))
        for number, rule in rules:
            (made[own[number]] if rule.lhs == lhs else helper_rules).append(rule)

    expanded: list[Rule] = []
    for index, rule in enumerate(written):
        if index in made:
            expanded += made[index]
        elif rule.lhs not in automata or not automata[rule.lhs].matches(rule.rhs):
            expanded.append(rule)
    return Expansion((*expanded, *helper_rules), helpers, tuple(problems))


def _name_helpers(automaton: Automaton, taken: set[str]) -> dict[int, Symbol]:
    """A helper for each state where paths join, if it lies on a loop or many paths lead on."""
    targets = {
        s: [move.target for move in moves.values()] for s, moves in enumerate(automaton.moves)
    }
    entries = Counter([0, *(target for onward in targets.values() for target in onward)])
    helped = set()
    paths: dict[int, int] = {}
    for component in strong_components(targets):
        for state in component:
            if len(component) > 1 or state in targets[state]:
                paths[state] = 1
                needs_helper = entries[state] > 1
            else:
                paths[state] = sum(paths[target] for target in targets[state])
                paths[state] += automaton.accepts[state] is not None
                needs_helper = entries[state] > 1 and paths[state] > _MOST_WRITTEN_OUT
            if needs_helper:
                helped.add(state)
                paths[state] = 1

    names = {}
    for state in sorted(helped):
        text = automaton.remainder(state)
        text = text if len(text) <= _LONGEST_NAME else text[:_LONGEST_NAME] + "…"
        name, copy = f"⟨{text}⟩", 1
        while name in taken:
            automaton.spend(1)
            copy += 1
            name = f"⟨{text}⟩{copy}"
        taken.add(name)
        names[state] = Symbol(name)
    return names


def _rules(
    automaton: Automaton, alternatives: Sequence[Rule], helpers: Mapping[int, Symbol]
) -> Iterator[tuple[int, Rule]]:
    """A rule for each path to an end or to a helper, with the alternative that it belongs to."""

    def rule(lhs: Symbol, path: Sequence[tuple[Symbol, Move]], number: int, *tail: Symbol) -> Rule:
        source = alternatives[number].source
        picked = (*(move.indices[number] for _, move in path), *(-1 for _ in tail))
        rhs = (*(symbol for symbol, _ in path), *tail)
        return Rule(lhs, rhs, None, source and ExpandedSource(source, picked, automaton))

    for origin, lhs in [(0, alternatives[0].lhs), *helpers.items()]:
        stack: list[tuple[int, tuple[tuple[Symbol, Move], ...]]] = [(origin, ())]
        while stack:
            state, path = stack.pop()
            automaton.spend(1 + len(path) // 8)
            if path and state in helpers:
                number = min(path[-1][1].indices)
                yield number, rule(lhs, path, number, helpers[state])
                continue
            if (accepted := automaton.accepts[state]) is not None:
                yield accepted, rule(lhs, path, accepted)
            moves = reversed(automaton.moves[state].items())
            stack += [(move.target, (*path, (symbol, move))) for symbol, move in moves]
