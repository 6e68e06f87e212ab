"""A start symbol that was asked for, and that no rule defines."""

from grammar_core.checks.spelling import Speller
from grammar_core.model import Grammar, SyntagmaError
from grammar_core.model.labels import labelled
from grammar_core.model.wording import spell_some


def undefined_start(grammar: Grammar, name: str) -> SyntagmaError:
    names = [symbol.name for symbol in grammar.alternatives if symbol not in grammar.helpers]
    advice = ""
    if kinds := labelled(grammar, name):
        advice = f" In this grammar it is called {spell_some(kinds)}."
    elif nearest := Speller(names).nearest(name):
        advice = f" Did you mean {nearest}?"
    return SyntagmaError(f"Cannot start from {name}: no rule defines it.{advice}")
