"""Reads trees in brackets, such as `(S (NP owls) (VP hunt))`, at any depth."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from grammar_core.model import Symbol, SyntagmaError, Tree
from grammar_core.model.tree import escaped, unescaped

TREE_PART = re.compile(r"\(\s*+(<[^\s<>()][^<>()]{0,200}>(?![^\s()])|[^\s()]++)?|[^\s()]++|\)")
"""An opening bracket with its label as group 1, a word, or a closing bracket. A label in angle
brackets, as in BNF, may have spaces."""


class TreeSyntaxError(SyntagmaError):
    """`offset` is the place of the fault in the text."""

    def __init__(self, message: str, offset: int = 0) -> None:
        super().__init__(message)
        self.offset = offset


@dataclass(slots=True)
class WrittenNode:
    """A constituent or a word, spelled as it is from `start` to `end` in the text."""

    name: str
    is_word: bool
    start: int
    end: int
    children: list[WrittenNode] = field(default_factory=list)


def spelled_out(symbols: Iterable[Symbol]) -> tuple[Symbol, ...]:
    """As a constituent's children are written: a word with a space is several leaves."""
    return tuple(
        Symbol(escaped(name), symbol.is_word)
        for symbol in symbols
        for name in (symbol.is_word and symbol.name.split()) or [symbol.name]
    )


def read_tree(text: str, start: int = 0, end: int | None = None) -> Tree:
    """The one tree in `text[start:end]`."""
    end = len(text) if end is None else end
    tree, after = _first_tree(text, start, end)
    if extra := TREE_PART.search(text, after, end):
        if extra[0] == ")":
            raise TreeSyntaxError("This ) closes nothing.", extra.start())
        raise TreeSyntaxError("The tree is complete, but more text follows.", extra.start())
    return tree


def _first_tree(text: str, start: int, end: int) -> tuple[Tree, int]:
    """With the offset after it. The Penn Treebank's bare outer brackets are dropped."""
    stack: list[tuple[re.Match[str], int, list[Tree | str]]] = []
    words = 0
    for part in TREE_PART.finditer(text, start, end):
        if part[0][0] == "(":
            if stack and not part[1]:
                raise TreeSyntaxError("This ( has no category after it.", part.start())
            stack.append((part, words, []))
        elif not stack:
            fault = "This ) closes nothing." if part[0] == ")" else "A tree must begin with (."
            raise TreeSyntaxError(fault, part.start())
        elif part[0] != ")":
            stack[-1][2].append(unescaped(part[0]))
            words += 1
        else:
            opening, first, children = stack.pop()
            if opening[1]:
                tree = Tree(unescaped(opening[1]), tuple(children), first, words)
            elif len(children) == 1 and isinstance(children[0], Tree):
                tree = children[0]
            else:
                raise TreeSyntaxError("This ( has no category after it.", opening.start())
            if not stack:
                return tree, part.end()
            stack[-1][2].append(tree)
    if stack:
        opening = stack[-1][0]
        lacking = "a closing bracket" if len(stack) == 1 else f"{len(stack):,} closing brackets"
        message = f"The tree lacks {lacking}: ({(opening[1] or '')[:40]} is never closed."
        raise TreeSyntaxError(message, opening.start())
    raise TreeSyntaxError("Expected a tree, such as (S (NP owls) (VP hunt)).", start)


def constituents(text: str, start: int = 0) -> Iterator[tuple[WrittenNode, bool]]:
    """Each closed constituent, children first, and whether it is a root. Faults are passed over,
    so that a tree which is still being typed can be edited.
    """
    stack: list[WrittenNode] = []
    for part in TREE_PART.finditer(text, start):
        if part[0] != ")":
            is_word = part[0][0] != "("
            node = WrittenNode(part[0] if is_word else part[1] or "", is_word, *part.span())
            if stack:
                stack[-1].children.append(node)
            if not is_word:
                stack.append(node)
        elif stack:
            node = stack.pop()
            node.end = part.end()
            yield node, not any(above.name for above in stack[:2])
