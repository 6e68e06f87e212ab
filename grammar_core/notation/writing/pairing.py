"""Which written alternative each wanted rule is, and which numbers have to be written."""

from collections import Counter, deque
from collections.abc import Iterator, Mapping, Sequence
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal
from fractions import Fraction
from math import lcm
from typing import NamedTuple

from grammar_core.model import Rule, RuleSource, Symbol
from grammar_core.model.probability import PRECISE
from grammar_core.notation.expansion import expand
from grammar_core.notation.shorthand import Pattern
from grammar_core.notation.sources import written_number
from grammar_core.notation.style import Notation
from grammar_core.notation.writing.spelling import spell_number

_ROUNDING = Context(prec=15, Emin=MIN_EMIN, Emax=MAX_EMAX)
_SAME_SCALE = Context(prec=13, Emin=MIN_EMIN, Emax=MAX_EMAX)
_LARGEST_COUNT = 10**6


class Pair(NamedTuple):
    """An alternative that is added (no `old`), removed (no `new`), changed or kept."""

    old: Rule | None
    new: Rule | None
    rewritten: bool = False
    """Whether the symbols have to be written."""
    number: str | None = None
    """The number to write, which is empty for none. None keeps what is written."""


def settle_shorthand(
    written: Sequence[Rule],
    patterns: Mapping[int, Pattern],
    expanded: Sequence[Rule],
    wanted: Sequence[Rule],
    helpers_stay: bool,
) -> list[Rule]:
    """`wanted`, with each shorthand in place of the rules that it stands for, if all are wanted.

    `patterns` are by the `id` of written rules, and `expanded` are the category's plain rules.
    Rules that include a written shorthand are taken as they are.
    """
    if any(id(rule) in patterns for rule in wanted):
        return list(wanted)
    plain = {rule.source for rule in written if id(rule) not in patterns}
    sides = {rule.rhs for rule in wanted if rule.probability is None}
    covered = {rule.rhs for rule in expanded if rule.source not in plain}
    if helpers_stay and covered <= sides:
        kept = [rule for rule in written if id(rule) in patterns or rule.rhs in covered]
    else:
        kept, covered = [], set()
        for rule in written:
            if id(rule) in patterns:
                alone = expand([rule], {0: patterns[id(rule)]})
                if not alone.helpers and sides.issuperset(made.rhs for made in alone.rules):
                    kept.append(rule)
                    covered.update(made.rhs for made in alone.rules)
    return [*kept, *(rule for rule in wanted if rule.rhs not in covered)]


def pair_up(
    written: Sequence[Rule], wanted: Sequence[Rule], patterns: Mapping[int, Pattern]
) -> list[Pair]:
    """The wanted rules in order, then the removed ones."""
    partners: dict[int, Rule] = {}
    free = {id(rule): rule for rule in written}
    by_source: dict[RuleSource | None, Rule] = {rule.source: rule for rule in written}

    def unpaired() -> Iterator[tuple[int, Rule]]:
        return ((index, rule) for index, rule in enumerate(wanted) if index not in partners)

    def claim(index: int, old: Rule | None) -> None:
        if old is not None and id(old) in free:
            partners[index] = free.pop(id(old))

    def is_same(old: Rule, new: Rule) -> bool:
        return old.rhs == new.rhs and (id(old) not in patterns or old.source is new.source)

    for index, rule in unpaired():
        if (old := by_source.get(rule.source)) and is_same(old, rule):
            claim(index, old)
    by_side: dict[tuple[Symbol, ...], deque[Rule]] = {}
    for old in free.values():
        if id(old) not in patterns:
            by_side.setdefault(old.rhs, deque()).append(old)
    for index, rule in unpaired():
        if by_side.get(rule.rhs):
            claim(index, by_side[rule.rhs].popleft())
    for index, rule in unpaired():
        claim(index, by_source.get(rule.source))
    for (index, _), old in zip(unpaired(), list(free.values()), strict=False):
        claim(index, old)
    pairs = []
    for index, rule in enumerate(wanted):
        old = partners.get(index)
        pairs.append(Pair(old, rule, old is None or not is_same(old, rule)))
    return pairs + [Pair(old, None) for old in free.values()]


def with_numbers(pairs: Sequence[Pair], style: Notation) -> list[Pair]:
    """The pairs of one category, with the numbers that cannot stay as they are written."""
    if style.weights == "relative":
        return _with_weights(pairs, style)
    several = sum(pair.new is not None for pair in pairs) > 1
    numbered = []
    for pair in pairs:
        old, new, _, _ = pair
        if new is None:
            pass
        elif new.probability is None:
            if old is None or old.probability is not None:
                pair = pair._replace(number="")
        elif (
            old is None
            or old.probability != new.probability
            or (several and written_number(old) is None)
        ):
            pair = pair._replace(number=spell_probability(new.probability, style))
        numbered.append(pair)
    return numbered


def spell_probability(probability: Decimal, style: Notation) -> str:
    if len(probability.as_tuple().digits) > 20:
        probability = _ROUNDING.normalize(probability)
    if style.weights == "probability" and probability.as_tuple().exponent == 0:
        # Whole numbers are taken for counts, labels or words.
        return f"{probability:.1f}"
    return spell_number(probability, style)


def _with_weights(pairs: Sequence[Pair], style: Notation) -> list[Pair]:
    """Relative weights, on the scale that leaves most of the written ones as they are."""
    scales: dict[int, Decimal] = {}
    for index, (old, new, _, _) in enumerate(pairs):
        if old and new and new.probability and (weight := _weight(old)) > 0:
            scales[index] = PRECISE.divide(weight, new.probability)
    rounded = {index: _SAME_SCALE.plus(scale) for index, scale in scales.items()}
    commonest = next((scale for scale, _ in Counter(rounded.values()).most_common(1)), None)
    scale = next((scales[index] for index in scales if rounded[index] == commonest), Decimal(1))
    shares = [new.probability for _, new, _, _ in pairs if new and new.probability is not None]
    # One weight that is not whole can make a file of counts read as probabilities.
    if not all(_is_whole(PRECISE.multiply(share, scale)) for share in shares):
        scale = _whole_scale(shares) or scale
    numbered = []
    for pair in pairs:
        old, new, _, _ = pair
        if new and new.probability is None:
            pair = pair if old else pair._replace(number="1")
        elif new and new.probability is not None:
            weight = _ROUNDING.normalize(PRECISE.multiply(new.probability, scale))
            if old is None or _SAME_SCALE.plus(_weight(old)) != _SAME_SCALE.plus(weight):
                pair = pair._replace(number=spell_number(weight, style))
        numbered.append(pair)
    return numbered


def _weight(rule: Rule) -> Decimal:
    number = written_number(rule)
    return Decimal(1) if number is None else number


def _is_whole(number: Decimal) -> bool:
    return _SAME_SCALE.plus(number) == number.to_integral_value()


def _whole_scale(shares: Sequence[Decimal]) -> Decimal | None:
    scale = 1
    for share in shares:
        if abs(share.adjusted()) > 20:
            return None
        scale = lcm(scale, Fraction(share).limit_denominator(_LARGEST_COUNT).denominator)
        if scale > _LARGEST_COUNT:
            return None
    return Decimal(scale) if all(_is_whole(PRECISE.multiply(s, scale)) for s in shares) else None
