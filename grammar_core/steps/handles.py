"""Stacks of trees, and the right sides that match at their top: what bottom-up parsers share.

Right sides are kept in a trie, and each entry of a stack knows the places in the trie that the
entries up to it reach. A terminal such as 'New York' is matched a word at a time. Shorthand is
followed through its helpers, so that `Det Adj* N` is reduced in one move.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from grammar_core.model import Rule, Symbol, Tree
from grammar_core.model.grammar import is_lexical, single_words
from grammar_core.steps.step import Task


@dataclass(slots=True, eq=False, repr=False)
class _Node:
    next: dict[Symbol, _Node] = field(default_factory=dict)
    complete: list[tuple[int, Rule]] = field(default_factory=list)
    """The rules that end here, each with its place in the file."""
    to_helper: list[Rule] = field(default_factory=list)


class _Match(NamedTuple):
    node: _Node
    size: int
    before: tuple[Symbol, ...]
    """What was matched before the helper whose rules `node` belongs to."""


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Stack:
    """The top entry of a stack. None is the empty stack."""

    symbol: Symbol
    tree: Tree | str
    start: int
    end: int
    below: Stack | None
    matches: tuple[_Match, ...]


class Handle(NamedTuple):
    """The top `size` entries of a stack are the right side of `rule`."""

    rule: Rule
    size: int


def entries(stack: Stack | None) -> list[Stack]:
    """From the bottom to the top."""
    found = []
    while stack is not None:
        found.append(stack)
        stack = stack.below
    return found[::-1]


class Handles:
    """A grammar's right sides, less the empty ones and the lexicon that the sentence lacks."""

    def __init__(self, task: Task) -> None:
        self._helpers = task.grammar.helpers
        self._words = task.word_symbols
        self._root = _Node()
        self._helper_roots = {helper: _Node() for helper in self._helpers}
        self._begun_by: dict[Symbol, set[Symbol]] = {}
        self._beginnings: dict[Symbol, set[Symbol]] = {}
        self.in_phrases: set[Symbol] = set()
        """The symbols that stand beside others on some right side."""
        words = set(self._words)
        for place, rule in enumerate(task.rules):
            if not place % 4096:
                task.check()
            if is_lexical(rule) and single_words(rule.rhs[0])[0] not in words:
                continue
            if rule.rhs or rule.lhs in self._helpers:
                self._add(place, rule)

    def _add(self, place: int, rule: Rule) -> None:
        path = [piece for symbol in rule.rhs for piece in single_words(symbol)]
        if len(path) > 1 or rule.lhs in self._helpers:
            self.in_phrases.update(path)
        node = self._helper_roots.get(rule.lhs, self._root)
        if node is self._root:
            self._begun_by.setdefault(path[0], set()).add(rule.lhs)
        for symbol in path:
            if symbol in self._helpers:
                node.to_helper.append(rule)
                return
            if symbol not in node.next:
                node.next[symbol] = _Node()
            node = node.next[symbol]
        node.complete.append((place, rule))

    def push(self, below: Stack | None, tree: Tree | str) -> Stack:
        start = below.end if below else 0
        if isinstance(tree, str):
            symbol, end = self._words[start], start + 1
        else:
            symbol, end = Symbol(tree.label), tree.end
        matches = []
        for node, size, before in (_Match(self._root, 0, ()), *(below.matches if below else ())):
            if reached := node.next.get(symbol):
                matches.append(_Match(reached, size + 1, before))
                for rule in reached.to_helper:
                    root = self._helper_roots[rule.rhs[-1]]
                    matches.append(_Match(root, size + 1, before + rule.rhs[:-1]))
        return Stack(symbol, tree, start, end, below, tuple(matches))

    def at_top(self, stack: Stack | None) -> Iterator[Handle]:
        """The longest first, and those of one length in file order."""
        found = [
            (match, place, rule)
            for match in (stack.matches if stack else ())
            for place, rule in match.node.complete
        ]
        for match, _, rule in sorted(found, key=lambda each: (-each[0].size, each[1])):
            if rule.lhs in self._helpers:
                rule = rule._replace(lhs=self._helpers[rule.lhs], rhs=match.before + rule.rhs)
            yield Handle(rule, match.size)

    def reduce(self, stack: Stack, rule: Rule) -> Stack:
        children: list[Tree | str] = []
        below: Stack | None = stack
        for symbol in reversed(rule.rhs):
            assert below is not None
            parts = single_words(symbol)
            children.append(below.tree if parts == [symbol] else symbol.name)
            for _ in parts:
                below = below.below if below else None
        start = below.end if below else 0
        return self.push(below, Tree(rule.lhs.name, tuple(children[::-1]), start, stack.end, rule))

    def continues(self, stack: Stack) -> bool:
        """Whether a right side that has begun at the top can go on with the next word.

        If none can, the top entry could never be reduced once the word lay on it.
        """
        word = self._words[stack.end]
        if word not in self._beginnings:
            found = {word}
            agenda = list(found)
            while agenda:
                new = self._begun_by.get(agenda.pop(), set()) - found
                found |= new
                agenda += new
            self._beginnings[word] = found
        beginnings = self._beginnings[word]
        return any(not match.node.next.keys().isdisjoint(beginnings) for match in stack.matches)
