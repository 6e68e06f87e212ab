"""The relation whose cycles let a symbol derive itself and nothing else."""

from collections.abc import Mapping, Set

from grammar_core.model import Grammar, Rule, Symbol


def sole_children(grammar: Grammar, nullable: Set[Symbol]) -> Mapping[Symbol, dict[Symbol, Rule]]:
    """For each non-terminal, those that can span all of it, and the first rule to show it."""
    relation: dict[Symbol, dict[Symbol, Rule]] = {}
    if not nullable:
        for rule in [rule for rule in grammar.rules if len(rule[1]) == 1 and not rule[1][0][1]]:
            relation.setdefault(rule.lhs, {}).setdefault(rule.rhs[0], rule)
        return relation
    for rule in grammar.rules:
        if len(rule.rhs) > 1 and nullable.isdisjoint(rule.rhs):
            continue
        solid = [symbol for symbol in rule.rhs if symbol not in nullable]
        for child in solid or rule.rhs if len(solid) < 2 else ():
            if not child.is_word:
                relation.setdefault(rule.lhs, {}).setdefault(child, rule)
    return relation
