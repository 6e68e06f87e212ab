"""Values as bytes, for the trip to a worker and back."""

import copyreg
import io
import pickle
from collections.abc import Callable
from dataclasses import fields
from typing import Any

from grammar_core.model import Grammar, Rule, Tree
from grammar_core.model.collector import collector_paused
from grammar_core.notation import WrittenGrammar

_Node = str | tuple[str, int, int, int, Rule | None]
_Recipe = tuple[Callable[..., object], tuple[object, ...]]


def pack(value: object) -> bytes:
    stream = io.BytesIO()
    pickler = pickle.Pickler(stream, 5)
    pickler.dispatch_table = _RECIPES
    pickler.dump(value)
    return stream.getvalue()


def pack_large(value: object) -> bytes:
    with collector_paused():
        return pack(value)


def unpack(packed: bytes) -> Any:
    return pickle.loads(packed)


def _flat_tree(tree: Tree) -> _Recipe:
    """Left to itself, pickle recurses, and gives up a few hundred levels down."""
    nodes: list[_Node] = [
        n if isinstance(n, str) else (n.label, len(n.children), n.start, n.end, n.rule)
        for n in tree.walk()
    ]
    return _tree, (nodes,)


def _tree(nodes: list[_Node]) -> Tree | str:
    built: list[Tree | str] = []
    for node in reversed(nodes):
        if isinstance(node, str):
            built.append(node)
        else:
            label, size, start, end, rule = node
            built.append(Tree(label, tuple([built.pop() for _ in range(size)]), start, end, rule))
    return built[0]


def _bare_grammar(grammar: Grammar) -> _Recipe:
    """Without what it has cached, which is quicker to work out again than to send."""
    return _grammar, (type(grammar), {f.name: getattr(grammar, f.name) for f in fields(grammar)})


def _grammar(kind: type[Grammar], values: dict[str, Any]) -> Grammar:
    return kind(**values)


_RECIPES: dict[type, Callable[[Any], Any]] = {
    **copyreg.dispatch_table,
    Tree: _flat_tree,
    Grammar: _bare_grammar,
    WrittenGrammar: _bare_grammar,
}
