"""Shows the trees of a grammar that was learned from a treebank as that treebank would."""

from collections.abc import Sequence
from functools import reduce

from grammar_core.model import Rule, Symbol, Tree
from grammar_core.model.conventions import Conventions
from grammar_core.model.probability import PRECISE


def relabelled(tree: Tree, conventions: Conventions, words: Sequence[str]) -> Tree:
    """Without annotations or pieces of rules, and with the words in place of their classes."""
    stack: list[tuple[Tree, list[Tree | str], list[Rule], list[Tree | str]]] = []

    def enter(node: Tree) -> None:
        stack.append((node, list(reversed(node.children)), [node.rule] if node.rule else [], []))

    enter(tree)
    position = tree.start
    while True:
        node, waiting, rules, children = stack[-1]
        if not waiting:
            stack.pop()
            label = conventions.label(node.label) or node.label
            made = Tree(label, tuple(children), node.start, node.end, _joined(rules))
            if not stack:
                return made
            stack[-1][3].append(made)
        elif isinstance(child := waiting.pop(), str):
            width = len(child.split()) or 1
            children.append(" ".join(words[position : position + width]))
            position += width
        elif conventions.label(child.label) is None:
            waiting += reversed(child.children)
            rules += [child.rule] if child.rule else []
        else:
            enter(child)


def _joined(pieces: Sequence[Rule]) -> Rule | None:
    """The rule that some pieces, listed from the top down, make. Its place is the first's."""
    if len(pieces) < 2:
        return pieces[0] if pieces else None
    rhs: list[Symbol] = []
    waiting, used = list(reversed(pieces[0].rhs)), 1
    while waiting:
        symbol = waiting.pop()
        if used < len(pieces) and symbol == pieces[used].lhs:
            waiting += reversed(pieces[used].rhs)
            used += 1
        else:
            rhs.append(symbol)
    factors = [piece.probability for piece in pieces if piece.probability is not None]
    probability = reduce(PRECISE.multiply, factors) if len(factors) == len(pieces) else None
    return pieces[0]._replace(rhs=tuple(rhs), probability=probability)
