"""Removing empty rules: each rule gets a variant for each choice of symbols to leave out."""

from itertools import product

from grammar_core.analysis.derivable import deriving
from grammar_core.model import Symbol
from grammar_core.model.probability import PRECISE
from grammar_core.transform.draft import REAL, Alternatives, Draft, Side, add
from grammar_core.transform.names import stem
from grammar_core.transform.units import remove_unit_cycles

# The variants double with each nullable symbol, so a rule with more is split first.
_MOST_NULLABLE = 4


def has_empty_rules(draft: Draft) -> bool:
    """Other than that of a start symbol which no rule uses."""
    empty = [lhs for lhs, sides in draft.table.items() if () in sides]
    return bool(empty) and (empty != [draft.start] or draft.start in draft.used())


def remove_empties(draft: Draft) -> None:
    """The empty sentence, if there is one, keeps a rule of the start symbol."""
    nullable = draft.nullable()
    draft.expose(
        {draft.helpers.get(lhs, lhs) for lhs, rhs in draft.rules() if nullable & {lhs, *rhs}}
    )
    nullable = draft.nullable()
    if draft.start in nullable and draft.start in draft.used():
        start = draft.names.fresh(f"{stem(draft.start)}0")
        draft.table = {start: {(draft.start,): REAL.one}, **draft.table}
        draft.notes.append(f"{start} is the new start symbol, since only it may be empty.")
        draft.start = start
        nullable.add(start)
    for lhs, sides in list(draft.table.items()):
        draft.table[lhs] = {_split(draft, lhs, rhs, nullable): w for rhs, w in sides.items()}
    empty = draft.masses(among=nullable) if draft.weighted else dict.fromkeys(nullable, REAL.one)

    for lhs, sides in draft.table.items():
        variants: Alternatives = {}
        for rhs, weight in sides.items():
            for kept in product(*((True, False) if s in nullable else (True,) for s in rhs)):
                left_out = (empty[s] for s, keep in zip(rhs, kept, strict=True) if not keep)
                variant = tuple(s for s, keep in zip(rhs, kept, strict=True) if keep)
                if variant or lhs == draft.start:
                    add(variants, variant, REAL.product(weight, left_out))
        draft.table[lhs] = variants
    draft.forget_phrases()

    # A category's rules become its probabilities given that it is not empty.
    likely_rules = ((lhs, rhs) for lhs, rhs in draft.rules() if draft.table[lhs][rhs])
    likely = deriving(likely_rules, draft.used() - draft.table.keys())
    draft.rescale(
        {
            symbol: PRECISE.subtract(1, empty[symbol]) if symbol in likely else REAL.zero
            for symbol in nullable - {draft.start}
            if empty[symbol] < 1 or symbol not in likely
        }
    )
    draft.prune()
    # Leaving symbols out turns a cycle behind empty rules into one of unit rules.
    remove_unit_cycles(draft)


def _split(draft: Draft, lhs: Symbol, rhs: Side, nullable: set[Symbol]) -> Side:
    if sum(symbol in nullable for symbol in rhs) <= _MOST_NULLABLE:
        return rhs
    tail: list[Symbol] = []
    count = 0
    for symbol in reversed(rhs):
        if symbol in nullable and count == _MOST_NULLABLE:
            phrase = draft.phrase(tuple(reversed(tail)), lhs)
            count = int(nullable.issuperset(tail))
            nullable.update([phrase] * count)
            tail = [phrase]
        tail.append(symbol)
        count += symbol in nullable
    return tuple(reversed(tail))
