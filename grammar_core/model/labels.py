"""From a label in a tree back to the grammar's categories."""

from typing import Protocol

from grammar_core.model.grammar import Grammar, Rule


class _Node(Protocol):
    """A tree, or a node of its drawing."""

    @property
    def label(self) -> str: ...

    @property
    def rule(self) -> Rule | None: ...


def category_of(node: _Node) -> str:
    """As the grammar and its chart call it: a learned grammar's trees show NP for NP^S."""
    return node.rule.lhs.name if node.rule else node.label


def labelled(grammar: Grammar, name: str) -> list[str]:
    """The categories that have this name, or that a learned grammar's trees show under it."""
    conventions = grammar.treebank
    return [
        symbol.name
        for symbol in grammar.alternatives
        if symbol.name == name or (conventions and conventions.label(symbol.name) == name)
    ]
