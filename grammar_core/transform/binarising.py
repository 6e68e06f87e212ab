"""The two steps towards CNF that only name parts of rules, and so change no weight."""

from collections.abc import Callable

from grammar_core.model import Symbol
from grammar_core.transform.draft import Alternatives, Draft, Side, add


def unmixed(draft: Draft, lhs: Symbol, rhs: Side) -> Side:
    if len(rhs) < 2:
        return rhs
    return tuple(draft.phrase((symbol,), lhs) if symbol.is_word else symbol for symbol in rhs)


def shortened(draft: Draft, lhs: Symbol, rhs: Side) -> Side:
    if len(rhs) <= 2:
        return rhs
    tail = rhs[-1]
    for symbol in reversed(rhs[1:-1]):
        tail = draft.phrase((symbol, tail), lhs)
    return rhs[0], tail


def rewrite_sides(draft: Draft, rewrite: Callable[[Draft, Symbol, Side], Side]) -> None:
    for lhs, sides in list(draft.table.items()):
        rewritten: Alternatives = {}
        for rhs, weight in sides.items():
            add(rewritten, rewrite(draft, lhs, rhs), weight)
        draft.table[lhs] = rewritten
