"""Which algorithm is likely to be the faster."""

from grammar_core.engine.numbering import Numbering
from grammar_core.model.components import strong_components

LONGEST_FOR_CKY = 200
"""Earley is never much the slower, and on long input it can be linear where CKY cannot."""


def suits_cky(numbering: Numbering) -> bool:
    """Whether Earley's predictions would cost more than they save.

    That is so where they rule little out, because a sentence can begin with most categories, and
    where the chart is full anyway, because some category is both left- and right-recursive.
    """
    nonterminals = numbering.nonterminals
    first: dict[int, set[int]] = {}
    last: dict[int, set[int]] = {}
    for lhs, rhs in zip(numbering.lhs, numbering.rhs, strict=True):
        if rhs and rhs[0] < nonterminals:
            first.setdefault(lhs, set()).add(rhs[0])
        if rhs and rhs[-1] < nonterminals:
            last.setdefault(lhs, set()).add(rhs[-1])

    predicted, agenda = {0}, [0]
    while agenda:
        new = first.get(agenda.pop(), set()) - predicted
        predicted |= new
        agenda += new
    if 3 * len(predicted) < 2 * nonterminals:
        return False
    return not _recursive(first).isdisjoint(_recursive(last))


def _recursive(corners: dict[int, set[int]]) -> set[int]:
    return {
        symbol
        for component in strong_components(corners)
        for symbol in component
        if len(component) > 1 or symbol in corners.get(symbol, ())
    }
