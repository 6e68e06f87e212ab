"""The probabilities that training starts from. Each category's sum to 1, or the first iteration
could lower the likelihood.
"""

import random
from decimal import Decimal

from grammar_core.model import Grammar, Symbol, SyntagmaError
from grammar_core.model.probability import PRECISE, total
from grammar_core.model.wording import spell_some
from grammar_core.transform.normalising import summing_to_one, with_every_probability
from grammar_core.treebank.training.maximisation import Parameters

_HARMLESS = Decimal("1e-7")
_NOT_WORTH_A_NOTE = Decimal("1e-4")


def starting_point(
    grammar: Grammar, parameters: Parameters, seed: int | None
) -> tuple[list[Decimal], list[str]]:
    """A probability for each rule, and notes on those that are not as written."""
    if not grammar.rules:
        raise SyntagmaError(f"{grammar.file} has no rules to train.")
    probabilities = [r.probability or Decimal(0) for r in with_every_probability(grammar).rules]
    chance = None if seed is None else random.Random(seed)
    filled: list[Symbol] = []
    rescaled: list[Symbol] = []
    for lhs, members in parameters.categories.items():
        weights = [probabilities[index] for index in members]
        is_filled = any(grammar.rules[index].probability is None for index in members)
        error = abs(total(weights) - 1)
        if is_filled or error > _NOT_WORTH_A_NOTE:
            (filled if is_filled else rescaled).append(lhs)
        if chance:
            weights = [PRECISE.multiply(w, Decimal(0.5 + chance.random())) for w in weights]
        if is_filled or error > _HARMLESS or chance:
            for index, share in zip(members, summing_to_one(weights, 12), strict=True):
                probabilities[index] = share
    notes = []
    if all(rule.probability is None for rule in grammar.rules):
        kind = "random" if chance else "equal"
        notes.append(f"The grammar has no probabilities, so training starts from {kind} ones.")
    elif filled:
        notes.append(f"Filled in the missing probabilities of {spell_some(filled)} to start from.")
    if rescaled:
        notes.append(f"Normalised the probabilities of {spell_some(rescaled)} to start from.")
    return probabilities, notes
