"""The transformations that users ask for, put together from the single steps."""

from collections.abc import Callable, Iterator
from decimal import Decimal
from typing import NamedTuple

from grammar_core.model import Grammar, Rule, Symbol, SyntagmaError
from grammar_core.model.collector import collector_paused
from grammar_core.model.probability import total
from grammar_core.model.wording import spell_some
from grammar_core.transform.binarising import rewrite_sides, shortened, unmixed
from grammar_core.transform.draft import Alternatives, Draft, add
from grammar_core.transform.empties import has_empty_rules, remove_empties
from grammar_core.transform.finishing import finish
from grammar_core.transform.left_recursion import recursive_groups, turn_groups
from grammar_core.transform.normalising import normalise, with_every_probability
from grammar_core.transform.units import is_unit, remove_unit_cycles, remove_units, without_units

_UNSEEN = Decimal("1e-12")
_EXACT = Decimal("1e-20")
_NEGLIGIBLE = Decimal("1e-8")


class Transformed(NamedTuple):
    grammar: Grammar
    notes: tuple[str, ...]
    """What the user should know, such as rules removed or probability missing."""


class Stage(NamedTuple):
    title: str
    explanation: str
    grammar: Grammar


def transform_grammar(grammar: Grammar, to: str) -> Transformed:
    """`to` is cnf, no-left-recursion, no-empty, no-unit, pruned or normalized."""
    if to not in TRANSFORMATIONS:
        raise SyntagmaError(
            f"No transformation is called {to!r}: use {', '.join(TRANSFORMATIONS)}."
        )
    with collector_paused():
        if to == "normalized":
            draft = Draft(with_every_probability(_readable(grammar)))
            normalise(draft, grammar)
        else:
            draft = _STEPS[to](_pruned(grammar))
        return _finished(draft)


def cnf_stages(grammar: Grammar) -> list[Stage]:
    """The grammar after each step of its conversion, also where a step changes nothing."""
    with collector_paused():
        draft = _pruned(grammar)
        return [Stage(title, explanation, finish(draft)) for title, explanation in _to_cnf(draft)]


def rule_to_cnf(grammar: Grammar, rule: Rule) -> Transformed:
    """Rewrite one rule, and no other unless it is empty: then those that use empty ones too."""
    draft = Draft(grammar, local=True)
    lhs = grammar.helpers.get(rule.lhs, rule.lhs)
    if not rule.rhs:
        remove_empties(draft)
        return _finished(draft)
    in_shorthand = any(s in grammar.helpers for s in (rule.lhs, *rule.rhs))
    draft.expose({lhs, *rule.rhs} if is_unit(lhs, rule.rhs) else {lhs})
    rewritten: Alternatives = {}
    for rhs, weight in list(draft.table[lhs].items()):
        if rhs != rule.rhs and not in_shorthand:
            add(rewritten, rhs, weight)
            continue
        for side, share in without_units(draft, {rhs: weight}, lhs, is_unit).items():
            add(rewritten, shortened(draft, lhs, unmixed(draft, lhs, side)), share)
    draft.table[lhs] = rewritten
    draft.prune()
    return _finished(draft)


def remove_left_recursion(grammar: Grammar, symbol: Symbol) -> Transformed:
    """Rewrite a left-recursive category, and those on a cycle with it."""
    draft = Draft(grammar, local=True)
    for group in recursive_groups(draft, draft.nullable()):
        if symbol in group:
            draft.expose({grammar.helpers.get(member, member) for member in group})
    return _finished(_no_left_recursion(draft, symbol))


def _finished(draft: Draft) -> Transformed:
    return Transformed(finish(draft), tuple(dict.fromkeys(draft.notes)))


def _readable(grammar: Grammar) -> Grammar:
    for problem in grammar.problems:
        if problem.severity == "error" and problem.code != "probability-missing":
            place = f"{problem.span.file}:{problem.span.line + 1}"
            raise SyntagmaError(f"Cannot transform what cannot be read. {place}: {problem.message}")
    return grammar


def _pruned(grammar: Grammar) -> Draft:
    draft = Draft(_readable(grammar))
    before = dict(draft.table)
    draft.prune()
    if gone := [lhs for lhs in before if lhs not in draft.table]:
        draft.notes.append(
            f"Removed the categories that no sentence uses: {spell_some(gone, most=6)}."
        )
    if thinned := [lhs for lhs, sides in draft.table.items() if len(sides) < len(before[lhs])]:
        draft.notes.append(
            f"Removed rules that derive no sentence from {spell_some(thinned, most=6)}."
        )
    if draft.weighted:
        masses = draft.masses()
        mass = masses[draft.start]
        if mass.is_infinite():
            draft.notes.append(
                "The sum of all sentences' probabilities diverges, as it did before."
            )
        elif abs(mass - 1) > _NEGLIGIBLE:
            gap = f"{abs(1 - mass):.6g} is {'missing' if mass < 1 else 'too much'}"
            draft.notes.append(
                f"The sentences' probabilities are kept, and sum to {mass:.10g}, not 1: {gap}."
            )
        elif any(abs(total(sides.values()) - 1) > _EXACT for sides in draft.table.values()):
            draft.rounding = masses
    return draft


def _absorb_rounding(draft: Draft) -> None:
    """Make sums that are off in their last digits exact, before products of them pile up errors
    that the new digits would not excuse. No sentence's probability changes by over _NEGLIGIBLE
    of itself. This must come before any category is added.
    """
    excess = draft.rounding.get(draft.start, Decimal(1)) - 1
    if abs(excess) > _UNSEEN:
        draft.notes.append(
            f"Rounding in the written numbers made all sentences sum to 1 {'+-'[excess < 0]} "
            f"{abs(excess):.1e}. Each sentence's probability is divided by that."
        )
    draft.rescale(draft.rounding)
    draft.rounding = {}


def _no_empty(draft: Draft) -> Draft:
    if has_empty_rules(draft):
        _absorb_rounding(draft)
        remove_empties(draft)
    return draft


def _has_units(draft: Draft) -> bool:
    return any(is_unit(lhs, rhs) for lhs, rhs in draft.rules())


def _no_unit(draft: Draft) -> Draft:
    if _has_units(draft):
        _absorb_rounding(draft)
        remove_units(draft)
    return draft


def _no_left_recursion(draft: Draft, only: Symbol | None = None) -> Draft:
    def groups(of: Draft, *, hidden_too: bool) -> list[list[Symbol]]:
        found = recursive_groups(of, of.nullable() if hidden_too else ())
        return [g for g in found if only is None or only in g or not old.issuperset(g)]

    old = set(draft.table)
    if not groups(draft, hidden_too=True):
        return draft
    _absorb_rounding(draft)
    direct = draft.copy()
    turn_groups(direct, groups(direct, hidden_too=False))
    if not groups(direct, hidden_too=True):
        return direct
    # The recursion hides behind empty rules, or goes round a cycle.
    if has_empty_rules(draft):
        draft.notes.append("Removed the empty rules first, since the recursion depends on them.")
        remove_empties(draft)
    remove_unit_cycles(draft)
    turn_groups(draft, groups(draft, hidden_too=False))
    return draft


def _to_cnf(draft: Draft) -> Iterator[tuple[str, str]]:
    """Long rules go before empty ones, whose removal would otherwise be exponential."""
    if has_empty_rules(draft) or _has_units(draft):
        _absorb_rounding(draft)
    yield (
        "Useless rules",
        "Rules that take part in no sentence are removed, so that no work is spent on them.",
    )
    rewrite_sides(draft, unmixed)
    yield "Mixed rules", "A word that stands beside other symbols gets a category of its own."
    rewrite_sides(draft, shortened)
    yield (
        "Long rules",
        "All but the first symbol of a long rule become a new category, until two are left.",
    )
    _no_empty(draft)
    yield (
        "Empty rules",
        "A rule with a symbol that can be empty gets a variant without it, and empty rules go.",
    )
    _no_unit(draft)
    yield "Unit rules", "A rule A -> B is replaced by a copy, for A, of each rule of B."


def _cnf(draft: Draft) -> Draft:
    for _ in _to_cnf(draft):
        pass
    return draft


_STEPS: dict[str, Callable[[Draft], Draft]] = {
    "cnf": _cnf,
    "no-left-recursion": _no_left_recursion,
    "no-empty": _no_empty,
    "no-unit": _no_unit,
    "pruned": lambda draft: draft,
}
TRANSFORMATIONS = (*_STEPS, "normalized")
