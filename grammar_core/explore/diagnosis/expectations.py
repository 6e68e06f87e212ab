"""What the rules in progress were waiting for at the word where parsing stops."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from grammar_core.engine import Parser
from grammar_core.engine.passes import Progress
from grammar_core.explore.diagnosis.knowledge import Knowledge
from grammar_core.explore.diagnosis.search import Search
from grammar_core.model import Grammar, LimitExceeded, Rule, Symbol
from grammar_core.model.splice import splice

_EXAMPLE_WORDS = 6
_MORE = Symbol("…")


class DottedRule(NamedTuple):
    """The symbols before the dot cover the words from `start` on. Shorthand left open is `…`."""

    rule: Rule
    dot: int
    start: int


class Expectation(NamedTuple):
    symbol: Symbol
    example: str
    """A shortest phrase of the symbol."""
    rules: list[DottedRule]
    """Those that began last come first, and then the likeliest."""


def find_expectations(
    parser: Parser, knowledge: Knowledge, prefix: Sequence[str], clock: Progress
) -> Search[Expectation]:
    grammar, shortest = knowledge.grammar, knowledge.shortest
    try:
        # Only with the productive rules alone does every item lead on to a whole sentence.
        waiting = list(_waiting(parser._productive, prefix, clock))
    except LimitExceeded as error:
        return Search([], str(error))
    waiting.sort(key=lambda each: (-each.start, -(each.rule.probability or 0)))
    by_symbol: dict[Symbol, dict[tuple[object, ...], DottedRule]] = {}
    for dotted in waiting:
        rule, dot, _ = shown = _without_helpers(grammar, dotted)
        by_symbol.setdefault(rule.rhs[dot], {}).setdefault((rule.lhs, rule.rhs, dot), shown)
    found = []
    for symbol, rules in by_symbol.items():
        if phrase := shortest.phrase(symbol, _EXAMPLE_WORDS):
            example = " ".join(phrase.words) + " …" * (phrase.length > len(phrase.words))
            found.append(Expectation(symbol, example, list(rules.values())))
    return Search(sorted(found, key=lambda each: (-each.rules[0].start, -len(each.rules))))


def _waiting(parser: Parser, prefix: Sequence[str], clock: Progress) -> Iterator[DottedRule]:
    grammar, end = parser.grammar, len(prefix)
    if grammar.start not in grammar.alternatives:
        return
    chart = parser.parse(prefix, algorithm="earley", progress=clock).chart

    def open_items(first: int, last: int, at: int) -> Iterator[DottedRule]:
        for start in range(first, last):
            clock(start, end)
            for item in chart._expanded_items(start, at):
                if item.dot < len(item.rule.rhs):
                    yield DottedRule(item.rule, item.dot, start)

    # What is merely predicted is left out: it only spells out what the others wait for.
    for item in open_items(0, end or 1, end):
        if end or item.rule.lhs == grammar.start:
            yield from _through_helpers(grammar, item)

    # A terminal such as 'New York' may have been broken off.
    broken: dict[int, set[Symbol]] = {}
    for name in grammar.words:
        parts = name.split()
        for read in range(1, min(len(parts), end + 1)):
            if parts[:read] == list(prefix[-read:]):
                broken.setdefault(end - read, set()).add(Symbol(name, True))
    for at, phrases in sorted(broken.items()):
        yield from (
            each for each in open_items(0, at + 1, at) if each.rule.rhs[each.dot] in phrases
        )


def _through_helpers(grammar: Grammar, item: DottedRule) -> Iterator[DottedRule]:
    """A rule that waits for one of shorthand's helpers waits for what that can begin with."""
    queue, seen = [item.rule], set()
    for rule in queue:
        awaited = rule.rhs[item.dot]
        if awaited not in grammar.helpers:
            yield item._replace(rule=rule)
        elif awaited not in seen:
            seen.add(awaited)
            queue += [splice([rule, each]) for each in grammar.alternatives[awaited] if each.rhs]


def _without_helpers(grammar: Grammar, item: DottedRule) -> DottedRule:
    rule, dot, start = item
    if rule.rhs[-1] in grammar.helpers:
        rule = rule._replace(rhs=(*rule.rhs[:-1], _MORE))
    if rule.lhs in grammar.helpers:
        rule, dot = rule._replace(lhs=grammar.helpers[rule.lhs], rhs=(_MORE, *rule.rhs)), dot + 1
    return DottedRule(rule, dot, start)
