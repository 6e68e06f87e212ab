"""Trees from Penn Treebank brackets, one at a time. Labels and words stay as they are written."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from grammar_core.model import Span, Tree
from grammar_core.model.wording import counted
from grammar_core.treebank.passages import Passage, passages

ROOT = "ROOT"

# An opening bracket and its label, with the word and the closing bracket if it is a tag; or a word.
_PART = re.compile(
    r"(\()\s*+(<[^\s<>()][^<>()]{0,200}>(?![^\s()])|[^\s()]*+)(?:\s++([^\s()]++)\s*+\))?"
    r"|([^\s()]++)|\)",
    re.ASCII,
)
_BRACKET = re.compile(r"[()]")


class TreebankTree(NamedTuple):
    tree: Tree
    """Without an unlabelled outer bracket. One around several constituents is named ROOT."""
    span: Span
    written: Tree
    """With that bracket, whose label is empty."""


class TreeFault(NamedTuple):
    """A tree that cannot be read. `span` is all of it, and `at` the bracket or word to blame."""

    message: str
    span: Span
    at: Span

    def __str__(self) -> str:
        file = f"{self.at.file}:" if self.at.file else "line "
        return f"{file}{self.at.line + 1}:{self.at.column + 1}: {self.message}"


def read_treebank(lines: Iterable[str], file: str = "") -> Iterator[TreebankTree | TreeFault]:
    """Each tree, or its fault. The lines may keep their line ends."""
    return trees_of(passages(lines, file))


def trees_of(texts: Iterable[Passage]) -> Iterator[TreebankTree | TreeFault]:
    for passage in texts:
        found = written_trees(passage)
        if isinstance(found, TreeFault):
            yield found
            continue
        for tree, part in zip(found, parts(passage) if found[1:] else [passage], strict=False):
            yield TreebankTree(unwrapped(tree), part.span(), tree)


def unwrapped(tree: Tree) -> Tree:
    if tree.label:
        return tree
    if len(tree.children) == 1 and isinstance(tree.children[0], Tree):
        return tree.children[0]
    return Tree(ROOT, tree.children, tree.start, tree.end)


def written_trees(passage: Passage) -> list[Tree] | TreeFault:
    """The outermost brackets of a passage. `()` and `(())`, a parser's failure, have no words."""
    trees: list[Tree] = []
    stack: list[tuple[str, int, list[Tree | str]]] = []
    children: list[Tree | str] = []
    words = 0
    for opening, label, tagged, word in _PART.findall(passage.text):
        if tagged:
            tree = Tree(label, (tagged,), words, words + 1)
            words += 1
        elif opening:
            stack.append((label, words, children))
            children = []
            continue
        elif not stack:
            return _fault(passage)
        elif word:
            children.append(word)
            words += 1
            continue
        else:
            label, start, siblings = stack.pop()
            tree = Tree(label, tuple(children), start, words)
            children = siblings
            if not label and stack:
                if passage.text.strip("() \t\n"):
                    return _fault(passage)
                continue
        if stack:
            children.append(tree)
        else:
            trees.append(tree)
            words = 0
    return _fault(passage) if stack else trees


def parts(passage: Passage) -> Iterator[Passage]:
    """A passage for each outermost bracket, if they balance."""
    depth = start = 0
    line, column, counted_to = passage.line, passage.column, 0
    for bracket in _BRACKET.finditer(passage.text):
        if not depth:
            start = bracket.start()
        depth += 1 if bracket[0] == "(" else -1
        if not depth:
            before = Passage(passage.text[counted_to:start], passage.file, line, column).span()
            line, column, counted_to = before.end_line, before.end_column, start
            yield Passage(passage.text[start : bracket.end()], passage.file, line, column)


def _fault(passage: Passage) -> TreeFault:
    def fault(message: str, part: re.Match[str]) -> TreeFault:
        return TreeFault(message, passage.span(), passage.span(*part.span()))

    stack: list[re.Match[str]] = []
    unlabelled: list[re.Match[str]] = []
    for part in _PART.finditer(passage.text):
        opening, label, tagged, word = part.groups()
        if opening and not tagged:
            if stack and not label:
                unlabelled.append(part)
            stack.append(part)
        elif word and not stack:
            return fault(f'"{word[:40]}" is outside any tree: a tree begins with (.', part)
        elif not (opening or word):
            if not stack:
                return fault("Unbalanced brackets: this ) closes nothing.", part)
            stack.pop()
    if stack:
        lacking = counted(len(stack), "closing bracket")
        return fault(f"Unbalanced brackets: the tree that begins here lacks {lacking}.", stack[0])
    return fault("This ( has no category after it.", unlabelled[0])
