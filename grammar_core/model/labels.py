"""From a label in a tree back to the grammar's categories."""

from grammar_core.model.grammar import Grammar


def labelled(grammar: Grammar, name: str) -> list[str]:
    """The categories that have this name, or that a learned grammar's trees show under it."""
    conventions = grammar.treebank
    return [
        symbol.name
        for symbol in grammar.alternatives
        if symbol.name == name or (conventions and conventions.label(symbol.name) == name)
    ]
