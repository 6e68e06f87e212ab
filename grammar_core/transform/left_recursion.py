"""Removing left recursion by the left-corner transform, on the recursive categories alone.

After Moore (2000). For categories A, B and X that can all begin with each other, `A_after_X`
derives what is left of an A once an X has been found at its beginning:

    A         -> β A_after_B     for each B -> β that begins with none of them
    A_after_X -> γ A_after_B     for each B -> X γ
    A_after_A -> ε               (named A_rest)

Derivations correspond one to one, so weights carry over. Only a category that is used other than
as such a beginning gets rules of this kind, and alternatives that several would copy are named
once. So the result is at most quadratic in size, where substitution can be exponential.
"""

from collections.abc import Collection, Sequence
from decimal import Decimal

from grammar_core.analysis.closure import closure_steps, run_steps
from grammar_core.model import Symbol, SyntagmaError
from grammar_core.model.components import strong_components
from grammar_core.model.probability import total
from grammar_core.transform.draft import REAL, Alternatives, Draft, add, check_size
from grammar_core.transform.names import stem


def recursive_groups(draft: Draft, nullable: Collection[Symbol] = ()) -> list[list[Symbol]]:
    """The sets of categories that begin with each other, looking past the nullable symbols."""
    corners: dict[Symbol, dict[Symbol, None]] = {lhs: {} for lhs in draft.table}
    for lhs, rhs in draft.rules():
        for symbol in rhs:
            if symbol in corners:
                corners[lhs][symbol] = None
            if symbol not in nullable:
                break
    groups = strong_components(corners)
    return [group for group in groups if group[1:] or group[0] in corners[group[0]]]


def turn_groups(draft: Draft, groups: Sequence[Sequence[Symbol]]) -> None:
    home = {member: number for number, group in enumerate(groups) for member in group}
    wanted = set(draft.roots)
    for lhs, rhs in draft.rules():
        wanted.update(rhs[1:] if rhs and home.get(rhs[0], -1) == home.get(lhs) else rhs)
    masses: dict[Symbol, Decimal] = {}
    for group in groups:
        masses |= _turn(draft, group, [member for member in group if member in wanted])
    draft.forget_phrases()
    draft.rescale(masses)


def _turn(draft: Draft, group: Sequence[Symbol], kept: Sequence[Symbol]) -> dict[Symbol, Decimal]:
    """Returns the masses of the new categories."""
    number = {member: index for index, member in enumerate(group)}
    masses: dict[Symbol, Decimal] = {}
    bases: dict[Symbol, Alternatives] = {}
    tails: dict[tuple[Symbol, Symbol], Alternatives] = {}
    for lhs in group:
        for rhs, weight in draft.table[lhs].items():
            if rhs and rhs[0] in number:
                tails.setdefault((lhs, rhs[0]), {})[rhs[1:]] = weight
            else:
                bases.setdefault(lhs, {})[rhs] = weight
    if not bases:
        raise SyntagmaError(f"{group[0]} derives nothing: every rule of it is left-recursive.")
    edges = [(number[b], number[x], total(sides.values())) for (b, x), sides in tails.items()]
    steps = closure_steps(edges, REAL) if draft.weighted else []

    def named(sides: Alternatives, text: str) -> Alternatives:
        solid = {rhs: weight for rhs, weight in sides.items() if rhs}
        if len(kept) < 2 or len(solid) < 3:
            return sides
        symbol = draft.names.fresh(text)
        draft.table[symbol], masses[symbol] = solid, total(solid.values())
        return {(symbol,): REAL.one} | ({(): sides[()]} if () in sides else {})

    bases = {b: named(sides, f"{stem(b)}_base") for b, sides in bases.items()}
    tails = {(b, x): named(sides, f"{stem(b)}_from_{stem(x)}") for (b, x), sides in tails.items()}
    check_size(len(kept) * sum(map(len, [*bases.values(), *tails.values()])))

    for member in set(group).difference(kept):
        del draft.table[member]
    for goal in kept:
        after = {
            found: draft.names.fresh(
                f"{stem(goal)}_rest" if found == goal else f"{stem(goal)}_after_{stem(found)}",
                stem(goal),
            )
            for found in group
        }
        draft.table |= {symbol: {} for symbol in (goal, *after.values())}
        for found, sides in bases.items():
            for rhs, weight in sides.items():
                add(draft.table[goal], (*rhs, after[found]), weight)
        for (made, found), sides in tails.items():
            for rhs, weight in sides.items():
                add(draft.table[after[found]], (*rhs, after[made]), weight)
        draft.table[after[goal]][()] = REAL.one

        climbs = dict.fromkeys(range(len(group)), REAL.zero) | {number[goal]: REAL.one}
        run_steps(steps, climbs, REAL)
        masses |= {after[found]: climbs[number[found]] for found in group}
    return masses
