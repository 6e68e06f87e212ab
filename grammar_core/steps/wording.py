"""How steps quote rules, words and lists of symbols."""

from collections.abc import Sequence

from grammar_core.model import Rule, Symbol

_MOST_SYMBOLS = 8


def rule_text(rule: Rule) -> str:
    """A rule inside a sentence, where an empty right side must be seen."""
    return str(rule) if rule.rhs else f"{rule} ε"


def in_a_row(symbols: Sequence[Symbol | str]) -> str:
    shown = " ".join(map(str, symbols[:_MOST_SYMBOLS]))
    return f"{shown} …" if len(symbols) > _MOST_SYMBOLS else shown


def loop_of(rules: Sequence[Rule]) -> str:
    """The first rule of a loop, with the others that close it."""
    first, *others = map(rule_text, rules)
    if len(others) > _MOST_SYMBOLS:
        others[_MOST_SYMBOLS:] = ["…"]
    return f"{first} (with {', '.join(others)})" if others else first
