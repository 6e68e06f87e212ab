"""Equal probabilities can make derivations endless, as in `X -> X X X | 'a'`. Training mends that
in the categories that the sentences use, and this module in the others.
"""

from collections.abc import Collection, Sequence
from decimal import Decimal

from grammar_core.analysis.shortest import Shortest
from grammar_core.analysis.termination import Termination, step
from grammar_core.model import Grammar, Rule, Symbol
from grammar_core.treebank.training.maximisation import Parameters, shares

_TOP = Symbol("")
_MOST_HALVINGS = 200


def made_to_end(
    grammar: Grammar,
    parameters: Parameters,
    probabilities: Sequence[Decimal],
    unused: Collection[Symbol],
) -> list[Decimal]:
    """Weight moves to the rule of a shortest phrase, where the grammar gave no numbers."""
    new, alternatives = list(probabilities), grammar.alternatives
    free = [lhs for lhs in unused if all(rule.probability is None for rule in alternatives[lhs])]
    if not free:
        return new
    shortest = Shortest(grammar)

    def rules(lhs: Symbol) -> list[Rule]:
        return [grammar.rules[i]._replace(probability=new[i]) for i in parameters.categories[lhs]]

    steps = {lhs: step(rules(lhs)) for lhs in free if lhs in shortest.lengths}
    steps[_TOP] = step([Rule(_TOP, tuple(steps), Decimal(1))])
    for _ in range(_MOST_HALVINGS):
        members = Termination({lhs: each for lhs, each in steps.items() if each}, _TOP).endless()
        if not members:
            break
        for lhs in members:
            way_out = shortest.right_side(lhs)
            weights = [float(p or 0) * (1 + (rhs == way_out)) for _, rhs, p, _ in rules(lhs)]
            for index, share in zip(parameters.categories[lhs], shares(weights), strict=True):
                new[index] = share
            steps[lhs] = step(rules(lhs))
    return new
