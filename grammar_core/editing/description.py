"""What there is to say about one symbol."""

from collections.abc import Sequence
from decimal import Context, Decimal
from itertools import islice
from typing import NamedTuple
from weakref import WeakKeyDictionary

from grammar_core.analysis.first_words import first_words
from grammar_core.analysis.shortest import Phrase, Shortest
from grammar_core.model import Grammar, Symbol
from grammar_core.model.collector import collector_paused
from grammar_core.model.probability import PRECISE
from grammar_core.notation import WrittenGrammar
from grammar_core.notation.writing.spelling import spell_rhs, spell_symbol

MOST_RULES = 12
MOST_WORDS = 24

_SHORT = Context(prec=6, Emin=PRECISE.Emin, Emax=PRECISE.Emax)
_shortest: WeakKeyDictionary[Grammar, Shortest] = WeakKeyDictionary()


class Category(NamedTuple):
    rules: Sequence[str]
    """The first few, as they are written."""
    rule_count: int
    is_nullable: bool
    example: Phrase | None
    first_words: Sequence[Symbol]


def describe_category(grammar: WrittenGrammar, category: Symbol) -> Category:
    if grammar not in _shortest:
        with collector_paused():
            _shortest[grammar] = Shortest(grammar)
    shortest = _shortest[grammar]
    indices = [index for index, rule in enumerate(grammar.as_written) if rule.lhs == category]
    return Category(
        [_spell_rule(grammar, index) for index in islice(indices, MOST_RULES)],
        len(indices),
        shortest.lengths.get(category) == 0,
        shortest.phrase(category, MOST_WORDS),
        first_words(grammar, category, shortest.lengths),
    )


def word_categories(grammar: Grammar, word: Symbol) -> tuple[list[Symbol], list[Symbol]]:
    """The categories that a rule makes of this word alone, and the others whose rules have it."""
    rules = [rule for rule in grammar.rules if word in rule.rhs]
    alone = dict.fromkeys(r.lhs for r in rules if len(r.rhs) == 1 and r.lhs not in grammar.helpers)
    others = dict.fromkeys(grammar.helpers.get(rule.lhs, rule.lhs) for rule in rules)
    return list(alone), [category for category in others if category not in alone]


def short_number(number: Decimal) -> str:
    """To six digits, unless that would show as 1 what is not."""
    short = _SHORT.plus(number) if number.is_finite() else number
    if short == 1 and abs(PRECISE.subtract(number, 1)) > Decimal("1e-14"):
        short = number.quantize(Decimal("1e-15"), context=PRECISE).normalize(PRECISE)
    return f"{short:f}" if abs(short.adjusted()) < 10 else f"{short:e}"


def _spell_rule(grammar: WrittenGrammar, index: int) -> str:
    (lhs, rhs, probability, _), style = grammar.as_written[index], grammar.style
    tokens = [spell_symbol(symbol, style, grammar.alternatives) for symbol in rhs]
    right = spell_rhs(tokens, style, grammar.patterns.get(index)) or "ε"
    arrow = style.arrow if style.arrow not in ("", "|||") else "->"
    number = "" if probability is None else f" [{short_number(probability)}]"
    return f"{lhs.name} {arrow} {right}{number}"
