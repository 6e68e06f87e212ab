"""A non-terminal that can derive itself and nothing else.

It may do so through unit rules, or beside symbols that can be empty. Each of its phrases then has
infinitely many trees. Syntagma counts them as infinite and sums their probabilities exactly; many
other parsers never return. Repeating what can be empty, as in `Adv*`, has the same effect.

Example:

    NP -> Name | 'owls'
    Name -> Title NP
    Title -> 'Dr' |
"""

from collections.abc import Iterator, Mapping, Sequence, Set
from functools import cache

from grammar_core.analysis.cycles import sole_children
from grammar_core.analysis.facts import Facts
from grammar_core.analysis.left_corners import left_cycles, recursions
from grammar_core.checks.evidence import alternative_span, spell_rule
from grammar_core.model import Diagnostic, Grammar, Related, Rule, Severity, Symbol
from grammar_core.model.wording import spell_some

CODE = "cycle"
SEVERITY: Severity = "warning"

_MOST_STEPS = 12


def check(grammar: Grammar, facts: Facts) -> Iterator[Diagnostic]:
    within = facts.reuse(
        _recursions, facts.per_category(_children, facts.nullable, facts.left_recursions)
    )
    indices = {lhs: sole_children(grammar.alternatives[lhs], facts.nullable) for lhs in within}

    @cache
    def step(symbol: Symbol, child: Symbol) -> Related:
        rule = grammar.alternatives[symbol][indices[symbol][child]]
        text = spell_rule(grammar, rule)
        if len(rule.rhs) > 1:
            others = list(rule.rhs)
            others.remove(child)
            text += f" ({spell_some(list(dict.fromkeys(s.name for s in others)))} can be empty)"
        return Related(alternative_span(grammar, rule), text)

    # A category is reported once: for its own cycle, or else for one in its shorthand.
    cycles = sorted(left_cycles(within), key=lambda cycle: cycle[0][0] in grammar.helpers)
    reported: set[Symbol] = set()
    for symbols, closed in cycles:
        category = grammar.helpers.get(symbols[0], symbols[0])
        if category in reported:
            continue
        reported.add(category)
        children = symbols[1:] + symbols[:1] if closed else symbols[1:]
        steps = tuple(map(step, symbols, children[:_MOST_STEPS]))
        path = ", ".join([each.message for each in steps])
        if not closed or len(steps) < len(children):
            path += f", and so on back to {symbols[0]}"
        fault = "can derive just itself" if category == symbols[0] else "repeats what can be empty"
        yield Diagnostic(
            CODE,
            SEVERITY,
            steps[0].span,
            f"{category} {fault}: {path}. A phrase that does so has infinitely many trees.",
            category.name,
            steps,
        )


def _children(
    rules: Sequence[Rule], nullable: Set[Symbol], left_recursions: Mapping[Symbol, list[Symbol]]
) -> tuple[Symbol, ...]:
    """What derives just itself also begins with itself, so the other categories are passed over."""
    return tuple(sole_children(rules, nullable)) if rules[0].lhs in left_recursions else ()


def _recursions(children: Mapping[Symbol, Sequence[Symbol]]) -> Mapping[Symbol, list[Symbol]]:
    """A function of its own, since one result is kept for each."""
    return recursions(children)
