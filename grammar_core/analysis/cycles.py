"""The relation whose cycles let a symbol derive itself and nothing else."""

from collections.abc import Sequence, Set

from grammar_core.model import Rule, Symbol


def sole_children(rules: Sequence[Rule], nullable: Set[Symbol]) -> dict[Symbol, int]:
    """The non-terminals that can span all of a rule, and the index of the first to show it."""
    children: dict[Symbol, int] = {}
    for index, (_, rhs, _, _) in enumerate(rules):
        if len(rhs) > 1 and (not nullable or nullable.isdisjoint(rhs)):
            continue
        solid = [symbol for symbol in rhs if symbol not in nullable]
        for child in solid or rhs if len(solid) < 2 else ():
            if not child.is_word:
                children.setdefault(child, index)
    return children
