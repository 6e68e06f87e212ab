"""Rules made from a repetition, in the user's own symbols.

`NP -> Det Adj* N` is a chain of plain rules, each ending in a helper for what remains. No step
shows a helper as a category: it is spelled as that remainder, inside a rule of NP.
"""

from collections.abc import Mapping

from grammar_core.model import Rule, Symbol


def remainder(helper: Symbol) -> Symbol:
    """A repetition that leads back to the very beginning of its rule has no text of its own."""
    return Symbol(helper.name.removeprefix("⟨").rpartition("⟩")[0] or "…")


def spelled_out(rule: Rule, helpers: Mapping[Symbol, Symbol], before: tuple[Symbol, ...]) -> Rule:
    """`before` is what stands for the beginning of the rule, if this is a helper's part of it."""
    if rule.rhs and rule.rhs[-1] in helpers:
        rule = rule._replace(rhs=(*rule.rhs[:-1], remainder(rule.rhs[-1])))
    if rule.lhs in helpers:
        rule = rule._replace(lhs=helpers[rule.lhs], rhs=before + rule.rhs)
    return rule
