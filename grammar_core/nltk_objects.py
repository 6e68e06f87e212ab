"""Grammars and trees to and from NLTK's objects. NLTK is imported only when one is converted."""

from collections.abc import Iterator
from decimal import Decimal
from importlib import import_module
from typing import Any

from grammar_core.model import Grammar, Rule, Symbol, SyntagmaError, Tree
from grammar_core.model.probability import PRECISE


def to_nltk(value: Grammar | Tree, *, normalize: bool = False) -> Any:
    """A grammar as an `nltk.CFG` or `nltk.PCFG`, or a tree as an `nltk.Tree`.

    NLTK refuses probabilities that do not sum to 1, and so does this, unless told to `normalize`.
    """
    if isinstance(value, Tree):
        return _tree_to(_nltk(), value)
    if isinstance(value, Grammar):
        return _grammar_to(_nltk(), value, normalize)
    raise TypeError(f"to_nltk takes a Grammar or a Tree, not {type(value).__name__}.")


def grammar_from_nltk(grammar: Any) -> Grammar:
    """An `nltk.CFG` or `nltk.PCFG` as a grammar. Its rules have no `source`."""
    nltk = _nltk()
    if not isinstance(grammar, nltk.CFG):
        raise TypeError(f"grammar_from_nltk takes an nltk.CFG, not {type(grammar).__name__}.")

    def symbol(item: Any) -> Symbol:
        if isinstance(item, nltk.grammar.FeatStructNonterminal):
            raise SyntagmaError("A feature grammar cannot be converted: it is not context-free.")
        is_word = not isinstance(item, nltk.Nonterminal)
        return Symbol(_text(item if is_word else item.symbol(), "symbol"), is_word)

    rules = tuple(
        Rule(
            symbol(production.lhs()),
            tuple(symbol(item) for item in production.rhs() if item != ""),
            # The shortest digits that give the float, which are the ones that were typed.
            Decimal(repr(float(production.prob()))) if hasattr(production, "prob") else None,
        )
        for production in grammar.productions()
    )
    return Grammar(rules, symbol(grammar.start()))


def tree_from_nltk(tree: Any) -> Tree:
    """An `nltk.Tree` as a tree, with the `start` and `end` of each constituent."""
    nltk = _nltk()
    if not isinstance(tree, nltk.Tree):
        raise TypeError(f"tree_from_nltk takes an nltk.Tree, not {type(tree).__name__}.")
    position = 0
    stack: list[tuple[Any, Iterator[Any], list[Tree | str], int]] = [(tree, iter(tree), [], 0)]
    ancestors = {id(tree)}
    while True:
        node, rest, children, start = stack[-1]
        for child in rest:
            if isinstance(child, nltk.Tree):
                if id(child) in ancestors:
                    raise SyntagmaError(f"The constituent {child.label()} contains itself.")
                ancestors.add(id(child))
                stack.append((child, iter(child), [], position))
                break
            children.append(_text(child, "leaf"))
            position += 1
        else:
            stack.pop()
            ancestors.remove(id(node))
            label = node.label()
            if isinstance(label, nltk.Nonterminal):
                label = label.symbol()
            built = Tree(_text(label, "label"), tuple(children), start, position)
            if not stack:
                return built
            stack[-1][2].append(built)


def _nltk() -> Any:
    try:
        return import_module("nltk")
    except ModuleNotFoundError as error:
        if error.name != "nltk":
            raise
        raise ModuleNotFoundError(
            "Converting to and from NLTK's objects needs NLTK, which Syntagma's `nltk` extra "
            "installs. Run: python -m pip install nltk",
            name="nltk",
        ) from None


def _text(value: Any, role: str) -> str:
    if not isinstance(value, str):
        raise SyntagmaError(f"A {role} must be a string, not {type(value).__name__}: {value!r}.")
    return value


def _tree_to(nltk: Any, tree: Tree) -> Any:
    root = nltk.Tree(tree.label, [])
    stack = [(tree, root)]
    while stack:
        node, copy = stack.pop()
        for child in node.children:
            if isinstance(child, Tree):
                copy.append(nltk.Tree(child.label, []))
                stack.append((child, copy[-1]))
            else:
                copy.append(child)
    return root


def _grammar_to(nltk: Any, grammar: Grammar, normalize: bool) -> Any:
    for problem in grammar.problems:
        if problem.severity == "error":
            file, line, *_ = problem.span
            raise SyntagmaError(f"Cannot convert {file}: line {line + 1}: {problem.message}")
    if grammar.start is None or not grammar.rules:
        raise SyntagmaError(f"Cannot convert {grammar.file}: it has no rules.")

    def sides(rule: Rule) -> tuple[Any, list[Any]]:
        rhs = [name if is_word else nltk.Nonterminal(name) for name, is_word in rule.rhs]
        return nltk.Nonterminal(rule.lhs.name), rhs

    start = nltk.Nonterminal(grammar.start.name)
    if all(rule.probability is None for rule in grammar.rules):
        distinct = dict.fromkeys(Rule(rule.lhs, rule.rhs) for rule in grammar.rules)
        return nltk.CFG(start, [nltk.Production(*sides(rule)) for rule in distinct])
    probabilities = _probabilities(grammar, normalize, nltk.PCFG.EPSILON)
    productions = [
        nltk.ProbabilisticProduction(*sides(rule), prob=p) for rule, p in probabilities.items()
    ]
    return nltk.PCFG(start, productions)


def _probabilities(grammar: Grammar, normalize: bool, tolerance: float) -> dict[Rule, float]:
    """Identical rules become one, since NLTK's parsers would not add their probabilities."""
    exact: dict[Rule, Decimal] = {}
    totals: dict[Symbol, Decimal] = {}
    for lhs, rhs, probability, _ in grammar.rules:
        rule = Rule(lhs, rhs)
        if probability is None or probability < 0:
            fault = "no probability" if probability is None else "a negative probability"
            raise SyntagmaError(f"Cannot convert {grammar.file}: {rule} has {fault}.")
        exact[rule] = PRECISE.add(exact.get(rule, 0), probability)
        totals[lhs] = PRECISE.add(totals.get(lhs, 0), probability)
    sums = dict.fromkeys(totals, 0.0)
    for rule, probability in exact.items():
        sums[rule.lhs] += float(probability)
    refused = {lhs for lhs, total in sums.items() if not 1 - tolerance < total < 1 + tolerance}
    for lhs, total in totals.items():
        if lhs in refused and not (normalize and total):
            raise SyntagmaError(
                f"{lhs}'s probabilities sum to {total}, and NLTK needs 1."
                + (" Pass normalize=True to rescale them." if total else "")
            )
    floats: dict[Rule, float] = {}
    for rule, probability in exact.items():
        divisor = totals[rule.lhs] if rule.lhs in refused else 1
        floats[rule] = float(PRECISE.divide(probability, divisor))
        if probability and not floats[rule]:
            raise SyntagmaError(f"{rule} has probability {probability}, too small for NLTK.")
    return floats
