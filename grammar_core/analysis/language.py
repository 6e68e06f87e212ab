"""Whether a grammar has no sentences, finitely many, or infinitely many."""

from itertools import filterfalse
from operator import itemgetter
from typing import Literal

from grammar_core.analysis.derivable import deriving
from grammar_core.model import Grammar, Symbol
from grammar_core.model.components import strong_components

Size = Literal["empty", "finite", "infinite"]

_sides = itemgetter(0, 1)
_is_word = itemgetter(1)


def language_size(grammar: Grammar) -> Size:
    """It is infinite just if a useful symbol derives itself together with at least one word."""
    rules = [(lhs, rhs, [*filterfalse(_is_word, rhs)]) for lhs, rhs in map(_sides, grammar.rules)]
    productive = deriving(map(itemgetter(0, 2), rules), ())
    if grammar.start is None or grammar.start not in productive:
        return "empty"
    usable: dict[Symbol, list[tuple[Symbol, ...]]] = {}
    # The start symbol comes first, so that the components it reaches end with its own.
    children: dict[Symbol, list[Symbol]] = {grammar.start: []}
    for lhs, rhs, categories in rules:
        if productive.issuperset(categories):
            usable.setdefault(lhs, []).append(rhs)
            children.setdefault(lhs, []).extend(categories)

    wordy: set[Symbol] = set()
    for component in strong_components(children):
        members = set(component)
        sides = [rhs for lhs in component for rhs in usable[lhs]]
        if any(symbol.is_word or symbol in wordy for rhs in sides for symbol in rhs):
            wordy |= members
            for rhs in filterfalse(members.isdisjoint, sides):
                if sum(symbol.is_word or symbol in wordy for symbol in rhs) > 1:
                    return "infinite"
        if grammar.start in members:
            break
    return "finite"
