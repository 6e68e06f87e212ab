"""A grammar in integers, with the facts about empty and unit derivations that parsing needs."""

from itertools import chain

from grammar_core.analysis.derivable import deriving
from grammar_core.model import Grammar, Rule, Symbol
from grammar_core.model.components import strong_components
from grammar_core.model.lazy import lazy
from grammar_core.model.probability import PRECISE

Unit = tuple[int, int, int, int]
"""(child, parent, rule, position): by this rule the child alone can cover the parent's words."""


class Numbering:
    """Non-terminals are 0 to `nonterminals` - 1, the start symbol first, and words follow.

    Identical rules are one rule here, with the sum of their probabilities.
    """

    def __init__(self, grammar: Grammar, start: Symbol) -> None:
        rules = grammar.rules
        sides = [rule.rhs for rule in rules]
        heads = [rule.lhs for rule in rules]
        seen = dict.fromkeys(chain([start], heads, chain.from_iterable(sides)))
        self.symbols = [symbol for symbol in seen if not symbol.is_word]
        self.nonterminals = len(self.symbols)
        self.symbols += [symbol for symbol in seen if symbol.is_word]
        self.ids = {symbol: number for number, symbol in enumerate(self.symbols)}
        self._conventions = grammar.treebank
        self.helpers = {self.ids[helper] for helper in grammar.helpers if helper in self.ids}

        number = self.ids.__getitem__
        self.rules = list(rules)
        self.lhs = list(map(number, heads))
        self.rhs = [tuple(map(number, side)) for side in sides]
        if len(set(zip(self.lhs, self.rhs, strict=True))) < len(rules):
            self._merge_duplicates()

        has_empty_rule = () in self.rhs
        self.nullable = (
            deriving(zip(self.lhs, self.rhs, strict=True), ()) if has_empty_rule else set()
        )
        self._order_units(self._find_units())

    def _merge_duplicates(self) -> None:
        merged: dict[tuple[int, tuple[int, ...]], Rule] = {}
        for key, rule in zip(zip(self.lhs, self.rhs, strict=True), self.rules, strict=True):
            first = merged.get(key)
            if first is None:
                merged[key] = rule
            elif first.probability is not None and rule.probability is not None:
                total = PRECISE.add(first.probability, rule.probability)
                merged[key] = first._replace(probability=total)
        self.rules = list(merged.values())
        self.lhs = [lhs for lhs, _ in merged]
        self.rhs = [rhs for _, rhs in merged]

    def _find_units(self) -> list[Unit]:
        lhs, nullable = self.lhs, self.nullable
        units = [(rhs[0], lhs[rule], rule, 0) for rule, rhs in enumerate(self.rhs) if len(rhs) == 1]
        for rule, rhs in enumerate(self.rhs if nullable else ()):
            if len(rhs) > 1:
                solid = [at for at, symbol in enumerate(rhs) if symbol not in nullable]
                if len(solid) <= 1:
                    units += [(rhs[at], lhs[rule], rule, at) for at in solid or range(len(rhs))]
        return units

    def _order_units(self, units: list[Unit]) -> None:
        """Number the components of the unit graph so that children come before their parents."""
        nonterminals = self.nonterminals
        children: dict[int, list[int]] = {symbol: [] for symbol in range(nonterminals)}
        for child, parent, _, _ in units:
            if child < nonterminals:
                children[parent].append(child)
        self.components = strong_components(children)
        self.component = component = [-1] * len(self.symbols)
        for rank, members in enumerate(self.components):
            for member in members:
                component[member] = rank

        self.acyclic_units: list[Unit] = []
        self.cyclic_units: dict[int, list[Unit]] = {}
        for unit in sorted(units):
            if component[unit[0]] == component[unit[1]]:
                self.cyclic_units.setdefault(component[unit[0]], []).append(unit)
            else:
                self.acyclic_units.append(unit)

    @lazy
    def labels(self) -> list[str | None]:
        """Each non-terminal as trees show it, if they do."""
        names = (symbol.name for symbol in self.symbols[: self.nonterminals])
        shown = map(self._conventions.label, names) if self._conventions else names
        return [None if symbol in self.helpers else label for symbol, label in enumerate(shown)]

    def nullable_prefix(self, rule: int) -> int:
        """How many symbols at the beginning of the rule can be empty."""
        rhs = self.rhs[rule]
        return next((at for at, symbol in enumerate(rhs) if symbol not in self.nullable), len(rhs))

    def productive_rules(self) -> list[Rule]:
        words = range(self.nonterminals, len(self.symbols))
        productive = deriving(zip(self.lhs, self.rhs, strict=True), words)
        return [
            rule
            for rule, rhs in zip(self.rules, self.rhs, strict=True)
            if productive.issuperset(rhs)
        ]
