"""A tree as PARSEVAL sees it: tagged words, and labelled spans over those that are scored."""

import re
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from grammar_core.model import Tree
from grammar_core.model.tree import escaped
from grammar_core.treebank.parseval.parameters import Parameters

_QUOTES = ("'", '"', "/")
_FUNCTION_TAGS = re.compile("[-=].*")


class Bracket(NamedTuple):
    """`start` and `end` count scored words. `node` counts the tree's constituents in preorder."""

    label: str
    start: int
    end: int
    node: int


class Word(NamedTuple):
    text: str
    tag: str
    """Empty for a word that has siblings, and so no tag."""
    node: int


class Bracketing:
    """Of one sentence, which a parser may have given as several fragments."""

    def __init__(self, trees: Sequence[Tree], parameters: Parameters) -> None:
        self._parameters = parameters
        self.words: list[Word] = []
        self._phrases: list[Bracket] = []
        self._read(trees)
        deleted = parameters.deleted_labels - {""}
        self.is_scored = [word.tag not in deleted for word in self.words]
        self.length = sum(word.tag not in parameters.deleted_for_length for word in self.words)
        self.has_outer_bracket = len(trees) == 1 and not trees[0].label

    def _read(self, trees: Sequence[Tree]) -> None:
        words = self.words
        stack: list[tuple[str, int, int, Iterator[Tree | str]]] = [("", 0, -1, iter(trees))]
        nodes = 0
        while stack:
            label, start, node, rest = stack[-1]
            for child in rest:
                if isinstance(child, str):
                    words.append(Word(escaped(child), "", node))
                    continue
                nodes += 1
                if len(child.children) == 1 and isinstance(word := child.children[0], str):
                    words.append(Word(escaped(word), escaped(child.label), nodes - 1))
                else:
                    stack.append((child.label, len(words), nodes - 1, iter(child.children)))
                    break
            else:
                stack.pop()
                if stack:
                    self._phrases.append(Bracket(label, start, len(words), node))
        self._phrases.sort(key=lambda phrase: phrase.node)

    def scored_words(self) -> list[Word]:
        return [word for word, scored in zip(self.words, self.is_scored, strict=True) if scored]

    def brackets(self, with_outer: bool = False) -> tuple[Bracket, ...]:
        """In preorder, without function tags, and without those that are ignored or empty."""
        deleted = set(self._parameters.deleted_labels)
        for pair in self._parameters.equal_labels:
            if not self._parameters.deleted_labels.isdisjoint(pair):
                deleted.update(pair)
        before = list(accumulate(self.is_scored, initial=0))
        return tuple(
            Bracket(category, before[start], before[end], node)
            for label, start, end, node in self._phrases
            if before[start] < before[end]
            and (node or with_outer or not self.has_outer_bracket)
            and (category := _FUNCTION_TAGS.sub("", label)) not in deleted
        )

    def quotes(self) -> list[int]:
        """The positions of the words that QUOTE_LABEL is about."""
        labels = self._parameters.quote_labels
        return [n for n, w in enumerate(self.words) if w.text in _QUOTES and w.tag in labels]


def restore_quotes(gold: Bracketing, parsed: Bracketing) -> None:
    """Score a quote that only one tree has as punctuation, such as a ' that the other tags POS."""
    gold_quotes = gold.quotes()
    for mine in parsed.quotes():
        place = sum(parsed.is_scored[:mine])
        was_scored = parsed.is_scored[mine]
        for theirs in gold_quotes:
            if gold.is_scored[theirs] != was_scored and sum(gold.is_scored[:theirs]) == place:
                gold.is_scored[theirs] = parsed.is_scored[mine] = True
                break
