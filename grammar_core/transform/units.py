"""Removing unit rules: a category takes over the other rules of all that it can become."""

from collections.abc import Callable
from decimal import Decimal

from grammar_core.analysis.closure import Step, path_steps, run_steps
from grammar_core.model import Symbol
from grammar_core.model.components import strong_components
from grammar_core.transform.draft import REAL, Alternatives, Draft, Side, add, check_size

Removable = Callable[[Symbol, Side], bool]


def is_unit(_: Symbol, rhs: Side) -> bool:
    return len(rhs) == 1 and not rhs[0].is_word


def remove_units(draft: Draft, removable: Removable = is_unit) -> None:
    """Only categories that stay reachable are rewritten, so a long chain costs linear time."""
    rewritten: dict[Symbol, Alternatives] = {}
    agenda, size = draft.roots, 0
    while agenda:
        lhs = agenda.pop()
        if lhs not in rewritten and lhs in draft.table:
            rewritten[lhs] = sides = without_units(draft, draft.table[lhs], lhs, removable)
            agenda += {symbol for rhs in sides for symbol in rhs}
            size += len(sides)
            check_size(size)
    draft.table = {lhs: rewritten[lhs] for lhs in draft.table if lhs in rewritten}
    draft.forget_phrases()


def remove_unit_cycles(draft: Draft) -> None:
    units = {
        lhs: [rhs[0] for rhs in sides if is_unit(lhs, rhs)] for lhs, sides in draft.table.items()
    }
    ring = {s: number for number, members in enumerate(strong_components(units)) for s in members}
    remove_units(draft, lambda lhs, rhs: is_unit(lhs, rhs) and ring[lhs] == ring[rhs[0]])


def without_units(
    draft: Draft, sides: Alternatives, lhs: Symbol, removable: Removable
) -> Alternatives:
    """Some alternatives of a category, with each unit rule replaced by what it leads to."""
    if not any(removable(lhs, rhs) for rhs in sides):
        return sides
    # Node 0 is the given alternatives; the category itself is another node if a cycle leads to it.
    nodes, numbers = [(lhs, sides)], {}
    edges: list[Step[Decimal]] = []
    for source, (category, alternatives) in enumerate(nodes):
        for rhs, weight in alternatives.items():
            if removable(category, rhs) and rhs[0] in draft.table:
                if rhs[0] not in numbers:
                    numbers[rhs[0]] = len(nodes)
                    nodes.append((rhs[0], draft.table[rhs[0]]))
                edges.append((source, numbers[rhs[0]], weight))
    paths = dict.fromkeys(range(len(nodes)), REAL.zero) | {0: REAL.one}
    if draft.weighted:
        run_steps(path_steps(edges, REAL), paths, REAL)

    result: Alternatives = {}
    for number, (category, alternatives) in enumerate(nodes):
        for rhs, weight in alternatives.items():
            if not removable(category, rhs) or rhs[0] not in draft.table:
                add(result, rhs, REAL.times(paths[number], weight))
    return result
