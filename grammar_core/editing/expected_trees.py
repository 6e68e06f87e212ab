"""Keeps the trees of `# test:` comments in step with a category that comes or goes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from grammar_core.editing.mentions import TREE_PART, tree_starts, unescaped
from grammar_core.model import Rule, Span, Symbol
from grammar_core.notation import WrittenGrammar
from grammar_core.notation.writing.edits import Edit


@dataclass
class _Node:
    symbol: Symbol
    start: int
    end: int
    children: list[_Node] = field(default_factory=list)


def add_constituents(
    grammar: WrittenGrammar, rule: Rule, part: slice, category: Symbol
) -> Iterator[Edit]:
    """Wherever a tree uses the rule, that part of it becomes a constituent."""
    first, count = len(_spelled(rule.rhs[: part.start])), len(_spelled(rule.rhs[part]))
    for file, line, node, _ in _constituents(grammar):
        children = [child.symbol for child in node.children]
        if node.symbol == rule.lhs and _spelled(children) == _spelled(rule.rhs):
            start, end = node.children[first].start, node.children[first + count - 1].end
            yield Edit(Span(file, line, start, line, start), f"({category.name} ")
            yield Edit(Span(file, line, end, line, end), ")")


def remove_constituents(grammar: WrittenGrammar, category: Symbol) -> Iterator[Edit]:
    for file, line, node, is_root in _constituents(grammar):
        if node.symbol != category or is_root:
            continue
        if node.children:
            extents = [(node.start, node.children[0].start), (node.children[-1].end, node.end)]
        else:
            before = grammar.pages[file].physical[line][: node.start]
            extents = [(len(before.rstrip()), node.end)]
        yield from (Edit(Span(file, line, start, line, end), "") for start, end in extents)


def _spelled(symbols: Sequence[Symbol]) -> list[Symbol]:
    """As a tree's children: a word with a space is several leaves."""
    return [
        Symbol(unescaped(name), symbol.is_word)
        for symbol in symbols
        for name in (symbol.is_word and symbol.name.split()) or [symbol.name]
    ]


def _constituents(grammar: WrittenGrammar) -> Iterator[tuple[str, int, _Node, bool]]:
    """Each with its file and line, and whether it is its tree's root."""
    for file, line, column in tree_starts(grammar):
        stack: list[_Node] = []
        for part in TREE_PART.finditer(grammar.pages[file].physical[line], column):
            if part[0] != ")":
                node = _Node(Symbol(part[1] or part[0], not part[1]), *part.span())
                if stack:
                    stack[-1].children.append(node)
                if part[1]:
                    stack.append(node)
            elif stack:
                node = stack.pop()
                node.end = part.end()
                yield file, line, node, not stack
