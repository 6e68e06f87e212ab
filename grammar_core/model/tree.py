"""Parse trees. They may be thousands of levels deep, so nothing here recurses."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from grammar_core.model.display import Displayed
from grammar_core.model.grammar import Rule, Symbol


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Tree(Displayed):
    """A constituent over the words from `start` to `end`. Trees are equal if their brackets are."""

    label: str
    children: tuple[Tree | str, ...]
    start: int = 0
    end: int = 0
    rule: Rule | None = None

    def walk(self) -> Iterator[Tree | str]:
        """Every constituent and word, parents first and from left to right."""
        stack: list[Tree | str] = [self]
        while stack:
            node = stack.pop()
            yield node
            if isinstance(node, Tree):
                stack.extend(reversed(node.children))

    def leaves(self) -> list[str]:
        return [node for node in self.walk() if isinstance(node, str)]

    def __str__(self) -> str:
        """The tree in brackets, on one line."""
        parts: list[str] = []
        stack: list[Tree | str | None] = [self]
        while stack:
            node = stack.pop()
            if node is None:
                parts.append(")")
            elif isinstance(node, str):
                parts.append(" " + escaped(node))
            else:
                parts.append(" (" + escaped(node.label) + ("" if node.children else " "))
                stack.append(None)
                stack.extend(reversed(node.children))
        return "".join(parts)[1:]

    def __repr__(self) -> str:
        return f"<Tree {self}>"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Tree) and self._shape() == other._shape()

    def __hash__(self) -> int:
        return hash(self._shape())

    def _shape(self) -> tuple[str | tuple[str, int], ...]:
        return tuple(n if isinstance(n, str) else (n.label, len(n.children)) for n in self.walk())


def subtrees(tree: Tree) -> list[Tree]:
    """The tree and every constituent in it, in the order of `Tree.walk`."""
    return [node for node in tree.walk() if isinstance(node, Tree)]


def symbol_of(node: Tree | str) -> Symbol:
    return Symbol(node, True) if isinstance(node, str) else Symbol(node.label)


def escaped(name: str) -> str:
    """As a label or a word is written between a tree's brackets."""
    return name.replace("(", "-LRB-").replace(")", "-RRB-")


def unescaped(text: str) -> str:
    return text.replace("-LRB-", "(").replace("-RRB-", ")")
