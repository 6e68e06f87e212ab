"""How a category's probabilities add up, alternative by alternative, where they do not make 1."""

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from grammar_core.analysis.facts import Facts
from grammar_core.checks import probability_sum
from grammar_core.model import Rule, Span, Symbol
from grammar_core.model.probability import PRECISE
from grammar_core.notation import WrittenGrammar


class RunningSum(NamedTuple):
    category: Symbol
    after: Span
    """The alternative, or its number if that comes later."""
    total: Decimal
    is_last: bool


def running_sums(grammar: WrittenGrammar, file: str, lines: range) -> Iterator[RunningSum]:
    if file not in grammar.pages or grammar.style.weights == "relative":
        return
    written = grammar.pages[file].rules
    first, end = (bisect_left(written, n, key=_last_line) for n in (lines.start, lines.stop))
    categories = dict.fromkeys(rule.lhs for rule in written[first:end])
    rules = [rule for each in categories for rule in grammar.alternatives.get(each, ())]
    # The check itself decides, so that a hint and a diagnostic cannot disagree.
    part = replace(grammar, rules=tuple(rules), written=None, patterns={})
    for finding in probability_sum.check(part, Facts(part, grammar.fragments)):
        category, total = Symbol(finding.symbol or ""), Decimal(0)
        alternatives = grammar.alternatives[category]
        for count, (_, _, probability, source) in enumerate(alternatives, 1):
            assert probability is not None and source
            total = PRECISE.add(total, probability)
            span = source.alternative
            if span.file == file and span.end_line in lines:
                after = max(span, source.probability or span, key=lambda each: each[3:])
                yield RunningSum(category, after, total, count == len(alternatives))


def _last_line(rule: Rule) -> int:
    assert rule.source
    return rule.source.alternative.end_line
