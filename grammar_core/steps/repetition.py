"""Rules made from a repetition, in the user's own symbols.

`NP -> Det Adj* N` is a chain of plain rules, each ending in a helper for what remains. No step
shows a helper as a category: it is spelled as that remainder, inside a rule of NP.
"""

from collections.abc import Mapping

from grammar_core.model import Rule, Symbol


def remainder(helper: Symbol) -> Symbol:
    """The shorthand that a helper has left to match, such as `Adj* N`."""
    return Symbol(helper.name.removeprefix("⟨").rpartition("⟩")[0])


def as_written(symbol: Symbol, helpers: Mapping[Symbol, Symbol]) -> Symbol:
    return remainder(symbol) if symbol in helpers else symbol


def rule_as_written(rule: Rule, helpers: Mapping[Symbol, Symbol]) -> Rule:
    """As a search takes it, which rewrites the remainder itself: `Adj* N -> Adj Adj* N`."""
    if rule.rhs and rule.rhs[-1] in helpers:
        rule = rule._replace(rhs=(*rule.rhs[:-1], remainder(rule.rhs[-1])))
    return rule._replace(lhs=remainder(rule.lhs)) if rule.lhs in helpers else rule


def spelled_out(rule: Rule, helpers: Mapping[Symbol, Symbol], before: tuple[Symbol, ...]) -> Rule:
    """`before` is what stands for the beginning of the rule, if this is a helper's part of it."""
    shown = rule_as_written(rule, helpers)
    if rule.lhs in helpers:
        return shown._replace(lhs=helpers[rule.lhs], rhs=before + shown.rhs)
    return shown
