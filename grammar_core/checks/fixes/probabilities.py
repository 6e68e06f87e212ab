"""Fixes that write numbers: normalising, filling in, and writing out weighted shorthand."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import count

from grammar_core.checks.fixes.fix import Context, Fix, Rewrite, Safety, total
from grammar_core.model import Diagnostic, Rule, Symbol
from grammar_core.model.probability import PRECISE
from grammar_core.notation.expansion import expand
from grammar_core.notation.sources import written_number
from grammar_core.notation.writing.edits import Edit
from grammar_core.transform import summing_to_one

_ONE = Decimal(1)
_MOST_PLACES = 12
_LOG_PLACES = 15


def normalised(context: Context, rules: Sequence[Rule]) -> list[Rule]:
    """With at least as many digits as were written."""
    weights = [rule.probability or Decimal(0) for rule in rules]
    if context.grammar.style.weights == "probability":
        longest = max(len(weight.as_tuple().digits) for weight in weights)
        shares = summing_to_one(weights, digits=min(max(3, longest), _MOST_PLACES))
    else:
        shares = summing_to_one(weights, digits=_LOG_PLACES)
    return [rule._replace(probability=share) for rule, share in zip(rules, shares, strict=True)]


def for_sum(context: Context, _: Diagnostic, lhs: Symbol) -> Iterator[Fix]:
    rules = context.grammar.alternatives[lhs]
    title = f"Normalise the probabilities of {lhs}"
    if context.grammar.style.weights != "relative" or not total(rules):
        # Numbers that are all 0 have no proportions to keep, and a copied rule may be the fault.
        is_obvious = total(rules) and not is_mended_by_dropping_copies(rules)
        safety: Safety = "safe" if is_obvious else "unsafe"
        yield Fix(title, safety, lambda: Rewrite({lhs: normalised(context, rules)}))
    elif all(written_number(rule) is not None for rule in rules):
        yield Fix(f"Normalise the weights of {lhs}", "manual", lambda: _as_probabilities(rules))


def is_mended_by_dropping_copies(rules: Sequence[Rule]) -> bool:
    distinct = list({rule[:3]: rule for rule in rules}.values())
    return len({rule.rhs for rule in rules}) == len(distinct) and total(distinct) == 1 != total(
        rules
    )


def _as_probabilities(rules: Sequence[Rule]) -> list[Edit]:
    shares = summing_to_one([rule.probability or Decimal(0) for rule in rules], digits=6)
    spans = (rule.source.probability if rule.source else None for rule in rules)
    by_span = dict(zip(spans, shares, strict=True))
    return [Edit(span, f"{share:f}") for span, share in by_span.items() if span]


def for_range(context: Context, _: Diagnostic, lhs: Symbol) -> Iterator[Fix]:
    rules = context.grammar.alternatives[lhs]
    if all(rule.probability is not None and rule.probability >= 0 for rule in rules):
        title = f"Normalise the probabilities of {lhs}"
        yield Fix(title, "unsafe", lambda: Rewrite({lhs: normalised(context, rules)}))


def for_missing(context: Context, _: Diagnostic, lhs: Symbol) -> Iterator[Fix]:
    if context.grammar.patterns:
        title = f"Write out the shorthand of {lhs}, sharing its probability equally"
        yield Fix(title, "unsafe", lambda: _written_out(context, lhs))
        return
    rules = context.grammar.alternatives[lhs]
    if lhs in context.facts.incomplete or any((rule.probability or 0) < 0 for rule in rules):
        return
    missing = sum(rule.probability is None for rule in rules)
    left = PRECISE.subtract(1, total(rules))
    if left <= 0:
        title = f"Give an average probability to what has none, and normalise {lhs}"
        yield Fix(title, "unsafe", lambda: Rewrite({lhs: normalised(context, _filled(rules))}))
        return
    shown = f"{float(left):.6g}"
    title = f"Share the remaining {shown} among {missing} alternatives of {lhs}"
    if missing == 1:
        title = f"Give the remaining {shown} to the alternative of {lhs} that has none"
    # Where few rules have numbers, it is as likely that those are the mistake.
    is_obvious = missing < len(rules) or context.share_with_numbers >= 0.5
    yield Fix(title, "safe" if is_obvious else "unsafe", lambda: Rewrite({lhs: _filled(rules)}))


def _filled(rules: Sequence[Rule]) -> list[Rule]:
    """Those without a probability share what is left, or get the mean if nothing is."""
    missing = sum(rule.probability is None for rule in rules)
    if not missing:
        return list(rules)
    left = PRECISE.subtract(1, total(rules))
    if left > 0:
        shares = iter(_divided(left, missing))
    else:
        shares = iter([PRECISE.divide(total(rules), len(rules) - missing)] * missing)
    return [r._replace(probability=next(shares)) if r.probability is None else r for r in rules]


def _divided(mass: Decimal, parts: int) -> list[Decimal]:
    """Parts that differ in their last digit at most, and sum to `mass` exactly."""
    if parts == 1 or not mass:
        return [mass] * parts
    digits = max(3, min(len(mass.as_tuple().digits), _MOST_PLACES))
    unit = _ONE.scaleb(PRECISE.divide(mass, parts).adjusted() - digits + 1, PRECISE)
    units, rest = PRECISE.divmod(mass, unit)
    each, extra = divmod(int(units), parts)
    shares = [PRECISE.multiply(unit, each + (index < extra)) for index in range(parts)]
    shares[-1] = PRECISE.add(shares[-1], rest)
    return [share.normalize(PRECISE) for share in shares]


def _written_out(context: Context, lhs: Symbol) -> Rewrite:
    grammar = context.grammar
    patterns = {id(grammar.as_written[index]): each for index, each in grammar.patterns.items()}
    written = context.written[lhs]
    taken = {symbol.name for rule in grammar.rules for symbol in (rule.lhs, *rule.rhs)}
    left, right = grammar.style.brackets[:1], grammar.style.brackets[1:]
    stem = lhs.name.removeprefix(left).removesuffix(right)
    fresh = (name for n in count(1) if (name := f"{left}{stem}_{n}{right}") not in taken)
    tables: dict[Symbol, dict[tuple[Symbol, ...], Rule]] = {lhs: {}}

    def add(rule: Rule) -> None:
        table = tables.setdefault(rule.lhs, {})
        same = table.get(rule.rhs)
        table[rule.rhs] = same._replace(probability=total([same, rule])) if same else rule

    for rule, weighted in zip(written, _with_written_numbers(context, written), strict=True):
        if id(rule) not in patterns:
            add(weighted)
            continue
        expansion = expand([rule], {0: patterns[id(rule)]})
        names = {helper: Symbol(next(fresh)) for helper in expansion.helpers}
        for category in (lhs, *names):
            sides = [made.rhs for made in expansion.rules if made.lhs == category]
            mass = (weighted.probability or Decimal(0)) if category == lhs else _ONE
            for rhs, share in zip(sides, _divided(mass, len(sides)), strict=True):
                add(Rule(names.get(category, category), tuple(names.get(s, s) for s in rhs), share))
    return Rewrite({category: list(table.values()) for category, table in tables.items()})


def _with_written_numbers(context: Context, written: Sequence[Rule]) -> list[Rule]:
    """While a grammar has shorthand, its rules are read without their numbers."""
    kind = context.grammar.style.weights
    numbers = list(map(written_number, written))
    if kind == "log":
        numbers = [None if n is None else min(n, Decimal(0)).exp(PRECISE) for n in numbers]
    elif kind == "relative":
        numbers = [_ONE if n is None else n for n in numbers]
    return _filled([r._replace(probability=n) for r, n in zip(written, numbers, strict=True)])
