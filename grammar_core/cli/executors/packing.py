"""Values as bytes, for the trip to a worker and back."""

import copyreg
import io
import pickle
from collections.abc import Callable
from dataclasses import fields
from decimal import Decimal
from itertools import chain, islice
from typing import Any

from grammar_core.model import Grammar, Rule, Symbol, Tree
from grammar_core.model.collector import collector_paused
from grammar_core.notation import WrittenGrammar

_Node = str | tuple[str, int, int, int, Rule | None]
_Recipe = tuple[Callable[..., object], tuple[object, ...]]


def pack(value: object, sources: bool = True) -> bytes:
    stream = io.BytesIO()
    pickler = pickle.Pickler(stream, 5)
    pickler.dispatch_table = _RECIPES if sources else _LEAN_RECIPES
    pickler.dump(value)
    return stream.getvalue()


def pack_large(value: object, sources: bool = True) -> bytes:
    with collector_paused():
        return pack(value, sources)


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
    return _grammar, (type(grammar), _fields(grammar))


def _fields(grammar: Grammar) -> dict[str, Any]:
    return {field.name: getattr(grammar, field.name) for field in fields(grammar)}


def _grammar(kind: type[Grammar], values: dict[str, Any]) -> Grammar:
    return kind(**values)


def _lean_grammar(grammar: Grammar) -> _Recipe:
    """Its rules as columns of numbers and strings, which pickle handles far faster than objects."""
    if grammar.written is not None or not grammar.rules:
        return _bare_grammar(grammar)  # Only their sources tie expanded rules to the shorthand.
    values = _fields(grammar)
    for name in ("rules", "pages"):
        values.pop(name, None)
    lefts, rights, probabilities, _ = zip(*grammar.rules, strict=True)
    used = [*lefts, *chain.from_iterable(rights)]
    numbers = {symbol: number for number, symbol in enumerate(dict.fromkeys(used))}
    return _grammar_from_columns, (
        type(grammar),
        values,
        list(map(tuple, numbers)),
        list(map(numbers.__getitem__, used)),
        list(map(len, rights)),
        ["" if probability is None else str(probability) for probability in probabilities],
    )


def _grammar_from_columns(
    kind: type[Grammar],
    values: dict[str, Any],
    names: list[tuple[str, bool]],
    used: list[int],
    lengths: list[int],
    probabilities: list[str],
) -> Grammar:
    symbols = map([Symbol(*name) for name in names].__getitem__, used)
    lefts = list(islice(symbols, len(lengths)))
    rules = [
        Rule(lhs, tuple(islice(symbols, length)), Decimal(probability) if probability else None)
        for lhs, length, probability in zip(lefts, lengths, probabilities, strict=True)
    ]
    return kind(tuple(rules), **values)


_RECIPES: dict[type, Callable[[Any], Any]] = {
    **copyreg.dispatch_table,
    Tree: _flat_tree,
    Grammar: _bare_grammar,
    WrittenGrammar: _bare_grammar,
}
_LEAN_RECIPES = _RECIPES | {Grammar: _lean_grammar, WrittenGrammar: _lean_grammar}
