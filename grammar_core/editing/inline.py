"""Replacing each use of a category by each of its alternatives, whose probabilities multiply."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import reduce
from itertools import chain, product

from grammar_core.editing.expected_trees import remove_constituents
from grammar_core.editing.mentions import Suites
from grammar_core.editing.unreadable import require_readable
from grammar_core.model import Rule, Symbol, SyntagmaError
from grammar_core.model.probability import PRECISE
from grammar_core.notation import WrittenGrammar
from grammar_core.notation.writing.edits import Edit, rule_edits

MOST_RULES = 10_000


def obstacle(grammar: WrittenGrammar, category: Symbol) -> str | None:
    refusal = f"Cannot inline {category}"
    own = grammar.alternatives.get(category)
    if not own:
        return f"{refusal}: no rule defines it."
    uses = [rule for rule in grammar.rules if category in rule.rhs]
    if not uses:
        return f"{refusal}: no rule uses it."
    if any(grammar.helpers.get(rule.lhs, rule.lhs) == category for rule in uses):
        return f"{refusal}: it is recursive, so a use of it would always remain."
    powers = (min(rule.rhs.count(category), MOST_RULES.bit_length()) for rule in uses)
    if sum(len(own) ** power - 1 for power in powers) > MOST_RULES:
        return f"{refusal}: that would add more than {MOST_RULES:,} rules."
    if len({rule.probability is None for rule in chain(own, uses)}) > 1:
        return f"{refusal}: one of its rules or uses has no probability."
    return None


def inline(grammar: WrittenGrammar, category: Symbol, suites: Suites | None = None) -> list[Edit]:
    """The category's own rules go, unless it is the start symbol."""
    if reason := obstacle(grammar, category):
        raise SyntagmaError(reason)
    require_readable(grammar, category, "inline")
    own = grammar.alternatives[category]
    changes: dict[Symbol, Sequence[Rule]] = {} if category == grammar.start else {category: ()}
    for lhs in dict.fromkeys(rule.lhs for rule in grammar.rules if category in rule.rhs):
        merged: dict[tuple[Symbol, ...], Rule] = {}
        for rule in grammar.alternatives[lhs]:
            for made in _substituted(rule, category, own):
                twin = merged.get(made.rhs)
                if twin is None:
                    merged[made.rhs] = made
                elif twin.probability is not None and made.probability is not None:
                    total = PRECISE.add(twin.probability, made.probability)
                    merged[made.rhs] = twin._replace(probability=total)
        changes[lhs] = list(merged.values())
    return [*rule_edits(grammar, changes), *remove_constituents(grammar, category, suites or {})]


def _substituted(rule: Rule, category: Symbol, own: Sequence[Rule]) -> Iterator[Rule]:
    if category not in rule.rhs:
        yield rule
        return
    for choice in product(own, repeat=rule.rhs.count(category)):
        chosen = iter(choice)
        rhs = chain.from_iterable(next(chosen).rhs if s == category else (s,) for s in rule.rhs)
        probability = rule.probability
        if probability is not None:
            factors = (r.probability or Decimal(0) for r in choice if r.probability != 1)
            probability = reduce(PRECISE.multiply, factors, probability)
        yield rule._replace(rhs=tuple(rhs), probability=probability)
