"""Counts what a treebank's constituents are made of."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from grammar_core.model import Tree
from grammar_core.model.conventions import first_word
from grammar_core.treebank.induction.options import Induction
from grammar_core.treebank.induction.splits import Kind, phrase_kind, tag_kind
from grammar_core.treebank.normalising import split_label, without_traces


class Category(NamedTuple):
    label: str
    marks: tuple[str, ...]
    is_tag: bool
    ancestors: tuple[str, ...] = ()
    """The nearest first."""

    @property
    def anywhere(self) -> Category:
        return Category(self.label, self.marks, self.is_tag)

    def below(self, parent: Category, parents: int) -> Category:
        """With the ancestors that a child of `parent` names."""
        ancestors = (parent.label, *parent.ancestors)[: min(parents, 1) if self.is_tag else parents]
        return Category(self.label, self.marks, self.is_tag, ancestors)


Child = Category | str
"""A constituent without its ancestors, or a word that stands beside constituents."""


class LocalTrees:
    def __init__(self, trees: Iterable[Tree], options: Induction) -> None:
        self._options = options
        self.trees = 0
        self.roots: Counter[Category] = Counter()
        self.phrases: Counter[tuple[Category, tuple[Child, ...]]] = Counter()
        self.words: Counter[tuple[Category, str, bool]] = Counter()
        """By tag, word, and whether the word begins its sentence."""
        for tree in filter(None, map(without_traces, trees)):
            self.trees += 1
            self._add(tree)

    def _add(self, tree: Tree) -> None:
        options = self._options
        first = tree.start + first_word(tree.leaves()) if options.unknown_words else -1
        nodes: list[tuple[Tree, tuple[str, ...]]] = [(tree, ())]
        for node, above in nodes:
            if options.parents:
                above = (split_label(node.label)[0], *above)[: options.parents]
            nodes += [(child, above) for child in node.children if not isinstance(child, str)]

        # Children come later in `nodes` than their parents, and in their own order.
        done: list[tuple[Category, Kind | None]] = []
        taken = 0
        for node, above in reversed(nodes):
            label, functions = split_label(node.label)
            children = node.children
            if len(children) == 1 and isinstance(word := children[0], str):
                kind = tag_kind(label, word) if options.splits else None
                category = Category(label, kind.marks if kind else (), True, above[:1])
                self.words[category, word, node.start == first] += 1
            else:
                made_of: list[Child] = []
                kinds: list[Kind] = []
                for child in reversed(children):
                    if isinstance(child, str):
                        made_of.append(child)
                        continue
                    below, kind = done[taken]
                    taken += 1
                    made_of.append(below)
                    kinds += [kind] if kind else []
                is_split = options.splits and node is not tree
                kind = phrase_kind(label, functions, kinds[::-1]) if is_split else None
                category = Category(label, kind.marks if kind else (), False, above)
                self.phrases[category, tuple(reversed(made_of))] += 1
            done.append((category.anywhere if above else category, kind))
        self.roots[done[-1][0]] += 1
