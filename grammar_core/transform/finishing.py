"""From a draft back to a grammar whose rules stand, as far as they can, where they stood."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Context, Decimal
from operator import itemgetter
from typing import NamedTuple

from grammar_core.model import Grammar, Rule, RuleSource, Span, Symbol, SyntagmaError
from grammar_core.model.probability import PRECISE, total
from grammar_core.notation import WrittenGrammar
from grammar_core.transform.draft import REAL, Draft, Side

_WRITTEN = Context(prec=14, Emin=PRECISE.Emin, Emax=PRECISE.Emax)
_CERTAIN = Decimal("1.0")


class _Near(NamedTuple):
    """The source of a rule that is written nowhere, but belongs beside one that is."""

    neighbour: RuleSource
    length: int

    @property
    def lhs(self) -> Span:
        return self.neighbour.lhs

    @property
    def alternative(self) -> Span:
        return self.neighbour.alternative

    @property
    def symbols(self) -> Sequence[Span]:
        return [self.alternative] * self.length

    @property
    def probability(self) -> Span | None:
        return None


def finish(draft: Draft) -> Grammar:
    """A rule that has not changed is the same object as before."""
    source = draft.source
    old: dict[tuple[Symbol, Side], int] = {}
    first: dict[Symbol, int] = {}
    for index, rule in enumerate(source.rules):
        old.setdefault(rule[:2], index)
        first.setdefault(rule.lhs, index)
    likely = draft.reachable(likely=True)

    placed: list[tuple[float, Rule]] = []
    last = len(source.rules)
    for lhs, sides in draft.table.items():
        is_new_start = lhs == draft.start != source.start
        place = 0 if is_new_start else first.get(lhs, last)
        mass = total(sides.values()) if draft.weighted and lhs not in likely else REAL.one
        for rhs, weight in sides.items():
            place = old.get((lhs, rhs), place)
            if mass != 1:
                # No sentence's probability depends on this category, so its sum can be mended.
                usable = mass and mass.is_finite()
                weight = PRECISE.divide(*((weight, mass) if usable else (1, len(sides))))
            rule = _rule(
                lhs, rhs, weight if draft.weighted else None, source.rules[place : place + 1]
            )
            placed.append((-1 if is_new_start else place, rule))
    rules = tuple(rule for _, rule in sorted(placed, key=itemgetter(0)))

    helpers = {helper: owner for helper, owner in draft.helpers.items() if helper in draft.table}
    result = replace(source, rules=rules, start=draft.start, helpers=helpers, written=None)
    return replace(result, patterns={}) if isinstance(result, WrittenGrammar) else result


def _rule(lhs: Symbol, rhs: Side, weight: Decimal | None, neighbours: Sequence[Rule]) -> Rule:
    if weight is not None and weight.is_infinite():
        raise SyntagmaError(
            f"The probabilities cannot be kept: the sum over the derivations of {lhs} diverges. "
            "Normalise the grammar first."
        )
    if neighbours and neighbours[0][:3] == (lhs, rhs, weight):
        return neighbours[0]
    if weight is not None:
        weight = _WRITTEN.normalize(weight)
        weight = _CERTAIN if weight == 1 else weight
    near = neighbours[0].source if neighbours else None
    return Rule(lhs, rhs, weight, near and _Near(near, len(rhs)))
