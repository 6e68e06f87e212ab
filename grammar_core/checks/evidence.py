"""Places and quotations for messages. A grammar built in code has no places but its file."""

from collections.abc import Container, Sequence
from decimal import Decimal

from grammar_core.model import Grammar, Related, Rule, Span, Symbol
from grammar_core.model.wording import spell_some

_MOST_SHOWN = 8
_MOST_RULES = 4


def top_of_file(grammar: Grammar) -> Span:
    return Span(grammar.file, 0, 0, 0, 0)


def lhs_span(grammar: Grammar, rule: Rule) -> Span:
    return rule.source.lhs if rule.source else top_of_file(grammar)


def alternative_span(grammar: Grammar, rule: Rule) -> Span:
    return rule.source.alternative if rule.source else top_of_file(grammar)


def symbol_spans(grammar: Grammar, rule: Rule) -> Sequence[Span]:
    return rule.source.symbols if rule.source else [top_of_file(grammar)] * len(rule.rhs)


def probability_span(grammar: Grammar, rule: Rule) -> Span:
    return (rule.source and rule.source.probability) or alternative_span(grammar, rule)


def spell_rule(grammar: Grammar, rule: Rule) -> str:
    """The rule with its words marked as its grammar marks them, cut short if it is very long."""
    return spell_sides(rule, grammar.quotes_words)


def spell_sides(rule: Rule, quotes_words: bool) -> str:
    shown = [
        str(symbol) if symbol.is_word and quotes_words else symbol.name
        for symbol in rule.rhs[:_MOST_SHOWN]
    ]
    if len(rule.rhs) > _MOST_SHOWN:
        shown.append("…")
    return f"{rule.lhs.name} -> {' '.join(shown) or 'ε'}"


def spell_number(number: Decimal) -> str:
    return f"{number:f}" if -12 < number.adjusted() < 12 else f"{number:e}"


def needs_of(
    grammar: Grammar, symbol: Symbol, blocked: Container[Symbol]
) -> tuple[str, tuple[Related, ...]]:
    """Why no rule of `symbol` can finish: each of them needs one of the `blocked` symbols."""
    rules = grammar.alternatives[symbol]
    related = []
    for rule in rules[:_MOST_RULES]:
        needed = next(child for child in rule.rhs if child in blocked)
        text = f"{spell_rule(grammar, rule)} needs {needed}"
        related.append(Related(alternative_span(grammar, rule), text))
    return spell_some([each.message for each in related], len(rules)), tuple(related)
