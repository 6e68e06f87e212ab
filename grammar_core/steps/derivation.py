"""A tree as its leftmost or rightmost derivation."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import islice
from typing import Literal

from grammar_core.model import Rule, Symbol, Tree
from grammar_core.model.tree import symbol_of
from grammar_core.steps.step import Ending, Step, Steps, Task

Order = Literal["leftmost", "rightmost"]
_Stack = tuple[Tree | str, "_Stack"] | None


class Form:
    """A sentential form. The `length` symbols from `position` on are the ones just written.

    It is two stacks that meet at the place of rewriting, so successive forms share nearly all.
    """

    __slots__ = ("_ahead", "_behind", "_leftmost", "_passed", "length", "tree")

    def __init__(
        self, tree: Tree, behind: _Stack, passed: int, ahead: _Stack, length: int, leftmost: bool
    ) -> None:
        self.tree, self.length = tree, length
        self._behind, self._passed, self._ahead, self._leftmost = behind, passed, ahead, leftmost

    @property
    def symbols(self) -> tuple[Symbol, ...]:
        symbols = (*reversed([*_symbols(self._behind)]), *_symbols(self._ahead))
        return symbols if self._leftmost else symbols[::-1]

    @property
    def position(self) -> int:
        return self._passed if self._leftmost else len(self.symbols) - self._passed - self.length

    def __str__(self) -> str:
        return " ".join(symbol.name for symbol in self.symbols) or "ε"


def derivation(tree: Tree, order: Order = "leftmost") -> Iterator[Step[Form]]:
    """The tree's root alone, and then one step for each of its constituents."""
    if order not in ("leftmost", "rightmost"):
        raise ValueError(f"A derivation is leftmost or rightmost, not {order!r}.")
    return _derive(tree, order)


def _derive(tree: Tree, order: Order) -> Iterator[Step[Form]]:
    leftmost = order == "leftmost"
    behind: _Stack = None
    ahead: _Stack = (tree, None)
    passed, waiting = 0, 1
    start = Form(tree, behind, passed, ahead, 1, leftmost)
    yield Step("start", f"The derivation begins with {tree.label} alone.", start)
    while ahead is not None:
        node, ahead = ahead
        if isinstance(node, str):
            behind, passed = (node, behind), passed + 1
            continue
        for child in reversed(node.children) if leftmost else node.children:
            ahead = (child, ahead)
        waiting += sum(isinstance(child, Tree) for child in node.children) - 1
        rule = node.rule or Rule(Symbol(node.label), tuple(map(symbol_of, node.children)))
        says = partial(_message, rule, order, not waiting)
        form = Form(tree, behind, passed, ahead, len(node.children), leftmost)
        yield Step("rewrite", says, form, rule, success=not waiting)


def _message(rule: Rule, order: Order, last: bool) -> str:
    change = f"becomes {' '.join(map(str, rule.rhs))}" if rule.rhs else "is empty and drops out"
    done = ", and only words remain" if last else ""
    return f"The {order} category, {rule.lhs}, {change}{done}."


def _symbols(stack: _Stack) -> Iterator[Symbol]:
    while stack is not None:
        node, stack = stack
        yield symbol_of(node)


def _of_parse(task: Task, order: Order) -> Steps:
    parse = task.parser.parse(task.words, progress=lambda *_: task.check())
    found = 0
    for found, scored in enumerate(islice(parse.trees(), task.rank + 1), 1):
        task.check()
        if found > task.rank:
            yield from _derive(scored.tree, order)
            return Ending("found", "The derivation is complete.")
    if found:
        return Ending("stuck", f"There is no parse {task.rank + 1:,}: the last is parse {found:,}.")
    return Ending("exhausted", "The sentence has no parse, and so no derivation.")


leftmost = partial(_of_parse, order="leftmost")
rightmost = partial(_of_parse, order="rightmost")
