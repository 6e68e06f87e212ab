"""The part of a grammar that its sentences come from, or why there is none."""

from dataclasses import replace
from typing import NamedTuple

from grammar_core.analysis.shortest import Shortest
from grammar_core.checks.starts import undefined_start
from grammar_core.engine import Limits
from grammar_core.explore.emptiness import why_empty
from grammar_core.model import Grammar, LimitExceeded, Rule, Symbol, SyntagmaError

MOST_WORDS = Limits().words
"""Nothing is generated that a parser would refuse."""


class NoSentence(SyntagmaError):
    """There is nothing to generate. The message says why."""


class Useful(NamedTuple):
    start: Symbol
    rules: dict[Symbol, list[Rule]]
    """Those that some derivation of a sentence uses."""
    shortest: int


def useful_part(
    grammar: Grammar, start: str | None, max_length: int | None, *, likely: bool = False
) -> Useful:
    """With `likely`, rules of probability 0 are left out."""
    if max_length is not None and max_length < 0:
        raise ValueError(f"max_length must be 0 or more, not {max_length}.")
    goal = grammar.start if start is None else Symbol(start)
    if goal is None or not grammar.rules:
        raise NoSentence("The language is empty: the grammar has no rules.")
    if goal not in grammar.alternatives:
        if start is not None:
            raise undefined_start(grammar, start)
        raise NoSentence(f"The language is empty: no rule defines the start symbol {goal}.")

    whole = grammar
    if likely and not all(rule.probability for rule in grammar.rules):
        grammar = replace(grammar, rules=tuple(rule for rule in grammar.rules if rule.probability))
    lengths = Shortest(grammar).lengths
    if goal not in lengths:
        lengths = Shortest(whole).lengths
        if goal in lengths:
            raise NoSentence(f"Nothing can be sampled: all that {goal} derives has probability 0.")
        raise NoSentence(f"The language is empty: {why_empty(whole, goal, lengths)}.")
    if max_length is not None and lengths[goal] > max_length:
        raise NoSentence(
            f"{goal} derives nothing within the length bound of {max_length:,}: "
            f"its shortest sentence has length {lengths[goal]:,}."
        )
    if lengths[goal] > MOST_WORDS:
        raise too_long("shortest")

    rules: dict[Symbol, list[Rule]] = {goal: []}
    queue = [goal]
    for category in queue:
        for rule in grammar.alternatives[category]:
            if all(map(lengths.__contains__, rule.rhs)):
                rules[category].append(rule)
                for symbol in rule.rhs:
                    if not symbol.is_word and symbol not in rules:
                        rules[symbol] = []
                        queue.append(symbol)
    return Useful(goal, rules, lengths[goal])


def too_long(which: str) -> LimitExceeded:
    return LimitExceeded(f"The {which} sentence has more than {MOST_WORDS:,} words, the limit.")
