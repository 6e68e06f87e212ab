"""A category that no rule defines.

Rules that use it can never apply; the others still parse. In a file that does not quote its
words, a symbol without rules is a word, so this is only a warning, and only for a word that looks
like something else: one slip away from a category's name, capitalised and standing among
categories, or a probability without its brackets. Quote the word to say that it is one. A start
symbol without rules is always an error.

Example:

    NP -> 'the' Nuon
    Noun -> 'owl'
"""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence, Set
from itertools import chain, filterfalse

from grammar_core.analysis.facts import Facts
from grammar_core.checks.evidence import symbol_spans, top_of_file
from grammar_core.checks.spelling import Speller
from grammar_core.model import Diagnostic, Grammar, Rule, Severity, Span, Symbol
from grammar_core.notation.shapes import CAPITALISED, CategoryStyle, shape

CODE = "undefined-symbol"
SEVERITY: Severity = "error"

_is_probability = re.compile(r"0?\.\d+|1\.0+").fullmatch


def check(grammar: Grammar, facts: Facts) -> Iterator[Diagnostic]:
    unread = {symbol.name for symbol in facts.incomplete if not symbol.is_word}
    ruleless = filterfalse(grammar.alternatives.__contains__, facts.used_categories)
    undefined = {symbol for symbol in ruleless if symbol.name not in unread}
    start = grammar.start
    if start in grammar.alternatives or start in facts.incomplete:
        start = None
    if grammar.quotes_words and not undefined and not start:
        return
    own = list(filterfalse(grammar.helpers.__contains__, grammar.alternatives))
    speller, style = facts.reuse(_spelling, own, facts.used_categories)
    if start:
        meant = speller.nearest(start.name)
        message = f"No rule defines the start symbol {start}, so no sentence can be parsed."
        span = grammar.start_span or top_of_file(grammar)
        yield Diagnostic(CODE, SEVERITY, span, message + _question(meant), start.name)
    messages = facts.reuse(_messages, undefined, speller, style)
    for symbol, span in _uses(
        grammar, facts.reuse(_users, facts.categories_used, undefined), undefined
    ):
        yield Diagnostic(CODE, SEVERITY, span, messages[symbol], symbol.name)
    if not grammar.quotes_words:
        words = {symbol for symbol in facts.used if symbol.is_word and symbol.name not in unread}
        messages = _doubtful_words(grammar, facts, words, speller, style)
        for symbol, span in _uses(
            grammar, _users(facts.successors, messages.keys()), messages.keys()
        ):
            if _is_bare(symbol, span):
                yield Diagnostic(CODE, "warning", span, messages[symbol], symbol.name)


def _spelling(categories: Sequence[Symbol], used: Set[Symbol]) -> tuple[Speller, CategoryStyle]:
    # A category that nothing uses is the likeliest to have been meant.
    names = [symbol.name for symbol in sorted(categories, key=used.__contains__)]
    return Speller(names), CategoryStyle(names)


def _messages(undefined: Set[Symbol], speller: Speller, style: CategoryStyle) -> dict[Symbol, str]:
    return {symbol: _undefined(symbol.name, speller, style) for symbol in undefined}


def _question(meant: str | None) -> str:
    return f" Did you mean {meant}?" if meant else ""


def _meant(name: str, speller: Speller) -> str | None:
    """A clitic such as 's is a word, however near to a category's name."""
    meant = speller.nearest(name)
    return None if meant and name[0] in "'’‘`´" and meant[0] != name[0] else meant


def _undefined(name: str, speller: Speller, style: CategoryStyle) -> str:
    if _is_probability(name):
        return f"No rule defines {name}. If it is a probability, write [{name}]."
    advice = _question(_meant(name, speller))
    if not style.fits(name):
        advice += f" If it is a word, quote it: {Symbol(name, True)}."
    return f"No rule defines {name}.{advice}"


def _users(used: Mapping[Symbol, Collection[Symbol]], symbols: Set[Symbol]) -> list[Symbol]:
    return [lhs for lhs, successors in used.items() if not symbols.isdisjoint(successors)]


def _rules_using(grammar: Grammar, users: Sequence[Symbol], symbols: Set[Symbol]) -> list[Rule]:
    rules = grammar.written or chain.from_iterable(map(grammar.alternatives.__getitem__, users))
    return [rule for rule in rules if not symbols.isdisjoint(rule[1])]


def _uses(
    grammar: Grammar, users: Sequence[Symbol], symbols: Set[Symbol]
) -> Iterator[tuple[Symbol, Span]]:
    for rule in _rules_using(grammar, users, symbols):
        for symbol, span in zip(rule.rhs, symbol_spans(grammar, rule), strict=True):
            if symbol in symbols:
                yield symbol, span


def _is_bare(word: Symbol, span: Span) -> bool:
    """Quotes make the text longer than the word."""
    return span.end_column - span.column == len(word.name)


def _doubtful_words(
    grammar: Grammar, facts: Facts, words: Set[Symbol], speller: Speller, style: CategoryStyle
) -> dict[Symbol, str]:
    """The words that may be meant as something else, with a message for each."""
    suggestions: dict[Symbol, str | None] = {}
    for word in words:
        if _is_probability(word.name):
            suggestions[word] = None
        elif style.fits(word.name):
            suggestions[word] = _meant(word.name, speller)
        elif meant := speller.in_other_case(word.name):
            suggestions[word] = meant
    phrasal = {lhs for lhs, used in facts.successors.items() if not all(s.is_word for s in used)}

    def doubtful_alone(name: str, meant: str | None, lhs: Symbol) -> bool:
        if meant == lhs.name or len(name) == 1 or not style.fits(name):
            return False  # Det -> det, NP -> I
        if lhs in phrasal:
            return meant is not None or shape(name) == "UPPER"
        # In a list of words a near miss is chance, unless the category near it lacks a use.
        return meant is not None and Symbol(meant) not in facts.used

    def doubtful_in_phrase(name: str, meant: str | None, categories: int) -> bool:
        if shape(name) in CAPITALISED and style.fits(name):
            others = categories - (shape(name) == "UPPER")
            return meant is not None or others > 0  # not Name -> New York
        return meant is not None and len(name) > 1  # not the a of S -> a A

    messages: dict[Symbol, str] = {}
    users = _users(facts.successors, suggestions.keys())
    for lhs, rhs, _, _ in _rules_using(grammar, users, suggestions.keys()):
        categories = sum(not symbol.is_word or shape(symbol.name) == "UPPER" for symbol in rhs)
        for word in suggestions.keys() & rhs:
            name, meant = word.name, suggestions[word]
            advice = _question(meant) or " If it is one, quote it."
            if len(rhs) == 1:
                doubtful = doubtful_alone(name, meant, lhs)
            elif word == rhs[-1] and _is_probability(name):
                doubtful, advice = True, f" If it is a probability, write [{name}]."
            else:
                doubtful = doubtful_in_phrase(name, meant, categories)
            if doubtful:
                messages[word] = f"No rule defines {name}, so it is read as a word.{advice}"
    return messages
