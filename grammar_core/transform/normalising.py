"""Making each category's probabilities sum to 1."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import ROUND_FLOOR, Decimal, localcontext

from grammar_core.model import Grammar, Symbol, SyntagmaError
from grammar_core.model.probability import PRECISE, total
from grammar_core.model.wording import spell_some
from grammar_core.transform.draft import Draft

_MOST_PLACES = 40
_CLOSE_ENOUGH = Decimal("1e-10")


def summing_to_one(
    weights: Sequence[Decimal], places: int | None = None, *, digits: int = 3
) -> list[Decimal]:
    """Numbers in proportion to the weights whose written digits sum to 1, by largest remainder.

    They have `places` decimals at most, or enough for `digits` significant ones in the smallest;
    and always enough that no weight becomes zero. Weights that are all zero get equal shares.
    """
    with localcontext(PRECISE):
        whole = total(weights)
        shares = [weight / whole if whole else Decimal(1) / len(weights) for weight in weights]
        needed = -min(share.adjusted() for share in shares if share)
        places = needed + digits - 1 if places is None else max(places, needed)
        unit = Decimal(1).scaleb(-min(places, _MOST_PLACES))
        rounded = [share.quantize(unit, ROUND_FLOOR) for share in shares]
        by_loss = sorted(range(len(shares)), key=lambda index: rounded[index] - shares[index])
        for index in by_loss[: int((1 - total(rounded)) / unit)]:
            rounded[index] += unit
        written = [
            (number or +share).normalize() for number, share in zip(rounded, shares, strict=True)
        ]
        return [Decimal("1.0") if number == 1 else number for number in written]


def with_every_probability(grammar: Grammar) -> Grammar:
    """Alternatives without a probability share what the others leave, or else get their mean."""
    shares: dict[Symbol, Decimal] = {}
    for lhs, rules in grammar.alternatives.items():
        given = [rule.probability for rule in rules if rule.probability is not None]
        if any(probability < 0 for probability in given):
            raise SyntagmaError(f"{lhs} has a negative probability, which cannot be normalised.")
        if missing := len(rules) - len(given):
            left = PRECISE.subtract(1, total(given))
            shares[lhs] = PRECISE.divide(
                *((left, missing) if left > 0 else (total(given), len(given)))
            )
    if not shares:
        return grammar
    filled = (
        rule._replace(probability=shares[rule.lhs]) if rule.probability is None else rule
        for rule in grammar.rules
    )
    return replace(grammar, rules=tuple(filled))


def normalise(draft: Draft, original: Grammar) -> None:
    unfinished = {rule.lhs for rule in original.rules if rule.probability is None}
    changed = []
    for lhs, sides in draft.table.items():
        if lhs in unfinished or abs(total(sides.values()) - 1) > _CLOSE_ENOUGH:
            numbers = summing_to_one(list(sides.values()), digits=12)
            draft.table[lhs] = dict(zip(sides, numbers, strict=True))
            changed.append(lhs)
    if changed:
        draft.notes.append(f"Normalised the probabilities of {spell_some(changed, most=6)}.")
