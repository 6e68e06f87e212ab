"""Turns the numbers that a file has into probabilities."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal, localcontext
from itertools import compress, count
from operator import itemgetter

from grammar_core.model import Diagnostic, Rule, Symbol
from grammar_core.model.probability import PRECISE
from grammar_core.notation.memo import Memo
from grammar_core.notation.page import Page
from grammar_core.notation.style import Weights, notation_named

_ONE = Decimal(1)
_LARGEST_LOG = Decimal(2_000_000)


def kind_of_weights(rules: Sequence[Rule], page: Page) -> Weights:
    """`page` is the first file with numbers."""
    dialect, survey, name = page.dialect, page.sheet.survey, page.sheet.name
    if name and name not in ("columns", "cdec"):
        return notation_named(name).weights
    first = dialect.first == "weight"
    if survey.marker in ("[", "(") and not first:
        # NLTK's brackets hold probabilities, so one out of range is a mistake; several are not.
        some = [rule.probability for rule in rules[:200] if rule.probability is not None]
        if len(some) < 2 or min(some) >= 0:
            return "probability"
    numbers = [number for number in map(itemgetter(2), rules) if number is not None]
    if not numbers:
        return "probability"
    if max(numbers) <= 0 and (dialect.layout == "cdec" or (min(numbers) < 0 and _are_logs(rules))):
        return "log"
    if dialect.layout == "cdec":
        return "log" if 2 * sum(number < 0 for number in numbers) > len(numbers) else "probability"
    if first and name != "columns":
        by_name = page.file.lower().endswith((".gr", ".lt"))
        if by_name or survey.arrow in ("", "-->"):
            return "relative"
    if survey.marker in ("[", "(") or (first and name == "columns") or min(numbers) < 0:
        return "probability"
    large = sum(number > 1 for number in numbers)
    if (large or first) and all(number.as_tuple().exponent == 0 for number in numbers):
        return "relative"
    return "relative" if 2 * large > len(numbers) > 1 else "probability"


def _are_logs(rules: Sequence[Rule]) -> bool:
    """Whether exponentiating leaves most categories with a sum that is plausible."""
    totals: dict[Symbol, float] = defaultdict(float)
    for rule in rules:
        totals[rule.lhs] += math.exp(float(rule.probability or 0))
    return 2 * sum(0.8 < total < 1.2 for total in totals.values()) >= len(totals)


def to_probabilities(rules: Sequence[Rule], weights: Weights, memo: Memo) -> list[Rule]:
    """`rules` have some numbers. `memo` is this pass over the previous version, if that had too."""
    made, fresh = memo.resume(rules)
    if memo.given:
        # A rule's probability may depend on all the others of its category.
        gone = [*(memo.given[i] for i in fresh if i < len(memo.given)), *memo.given[len(rules) :]]
        touched = {rule[0] for rule in gone}.union(rules[index][0] for index in fresh)
        fresh = list(compress(count(), map(touched.__contains__, map(itemgetter(0), rules))))
    some = list(map(rules.__getitem__, fresh))
    if weights == "log":
        powers = {n: _exponential(n) for n in set(map(itemgetter(2), some)) if n is not None}
        some = [
            tuple.__new__(Rule, (a, b, n if n is None else powers[n], s)) for a, b, n, s in some
        ]
    if missing := [index for index, rule in enumerate(some) if rule[2] is None]:
        # A relative weight of 1 may be left out, and so may the 1 of a symbol's only rule.
        counts = Counter(map(itemgetter(0), some))
        for index in missing:
            if weights == "relative" or counts[some[index].lhs] == 1:
                some[index] = some[index]._replace(probability=_ONE)
    if weights == "relative":
        _normalise(some)
    for index, rule in zip(fresh, some, strict=True):
        made[index] = rule
    return made


def _exponential(number: Decimal) -> Decimal:
    if abs(number) < 700:
        return Decimal(repr(math.exp(number))) if number else _ONE
    return Decimal(0) if number < -_LARGEST_LOG else min(number, _LARGEST_LOG).exp(PRECISE)


def _normalise(rules: list[Rule]) -> None:
    """A category with a negative weight, or only zeros, keeps its numbers for the checks."""
    totals: dict[Symbol, Decimal] = defaultdict(Decimal)
    negative: set[Symbol] = set()
    with localcontext(PRECISE):
        for lhs, _, weight, _ in rules:
            if weight is None or weight < 0:
                negative.add(lhs)
            else:
                totals[lhs] += weight
        scaled = {lhs: t for lhs, t in totals.items() if t and t != 1 and lhs not in negative}
        for index, (lhs, rhs, weight, source) in enumerate(rules):
            if weight is not None and lhs in scaled:
                rules[index] = tuple.__new__(Rule, (lhs, rhs, weight / scaled[lhs], source))


def doubtful_empties(rules: Sequence[Rule], relative: bool) -> Iterator[Diagnostic]:
    """Where a last number has no marker, `Num -> 0.5` may be a word that lacks its weight."""
    lone = [
        rule
        for rule in rules
        if not rule.rhs and rule.source and rule.source.alternative == rule.source.probability
    ]
    if not lone:
        return
    totals: dict[Symbol, float] = defaultdict(float)
    productive = {rule.lhs for rule in rules if rule.rhs}
    for rule in rules:
        totals[rule.lhs] += float(rule.probability or 0)
    for lhs, _, _, source in lone:
        if source and (lhs not in productive or not (relative or abs(totals[lhs] - 1) < 0.02)):
            message = (
                "This number is read as the weight of an empty alternative. Put ε before it if it "
                "is one. If it is a word, quote it, or use --notation unquoted."
            )
            yield Diagnostic("ambiguous-notation", "warning", source.alternative, message, lhs.name)
