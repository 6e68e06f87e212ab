"""Results that one version of a grammar hands on to the next, so that an edit costs little.

What is kept must hold no rule and no span: inserting a line moves every place below it.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from itertools import compress
from operator import is_not
from typing import Any, TypeVar, TypeVarTuple

from grammar_core.model import Grammar, Rule, Symbol

_Value = TypeVar("_Value")
_Inputs = TypeVarTuple("_Inputs")
_Results = dict[Callable[..., Any], tuple[tuple[Any, ...], Any]]
"""By function: its inputs and its result."""


class Reuse:
    """Functions given to it are pure and defined at module level. Nobody changes their results.

    It keeps the results of `previous`, but not `previous` itself, so versions form no chain.
    """

    def __init__(self, grammar: Grammar, previous: "Reuse | None" = None) -> None:
        self._grammar = grammar
        self._results: _Results = {}
        self._earlier: _Results = previous._results.copy() if previous else {}
        self._edited: Set[Symbol] = set()
        self._reordered = False
        if previous:
            self._edited = _edited(previous._grammar.rules, grammar.rules)
            self._reordered = list(previous._grammar.alternatives) != list(grammar.alternatives)

    def reuse(self, function: Callable[[*_Inputs], _Value], *inputs: *_Inputs) -> _Value:
        """`function(*inputs)`, which is worked out again only if the inputs differ."""
        kept = self._results.get(function) or self._earlier.get(function)
        result: _Value = kept[1] if kept and _alike(kept[0], inputs) else function(*inputs)
        self._results[function] = inputs, result
        return result

    def per_category(
        self, function: Callable[[Sequence[Rule], *_Inputs], _Value | None], *inputs: *_Inputs
    ) -> Mapping[Symbol, _Value]:
        """`function(rules, *inputs)` of each category for which it is true, in order of definition.

        It may look at the rules' symbols and probabilities, and is run on edited categories only.
        """
        alternatives = self._grammar.alternatives
        found: dict[Symbol, _Value]
        if (kept := self._results.get(function)) and _alike(kept[0], inputs):
            found = kept[1]
        elif (kept := self._earlier.get(function)) and _alike(kept[0], inputs):
            found = self._amended(kept[1], lambda rules: function(rules, *inputs))
        else:
            found = {
                lhs: v for lhs, rules in alternatives.items() if (v := function(rules, *inputs))
            }
        self._results[function] = inputs, found
        return found

    def _amended(
        self, before: dict[Symbol, _Value], function: Callable[[Sequence[Rule]], _Value | None]
    ) -> dict[Symbol, _Value]:
        alternatives = self._grammar.alternatives
        found, in_order = before.copy(), not self._reordered
        for lhs in self._edited:
            if lhs in alternatives and (value := function(alternatives[lhs])):
                in_order = in_order and lhs in found
                found[lhs] = value
            else:
                found.pop(lhs, None)
        return found if in_order else {lhs: found[lhs] for lhs in alternatives if lhs in found}


def _alike(old: tuple[Any, ...], new: tuple[Any, ...]) -> bool:
    """Equal dictionaries may differ in order, and a result may depend on it."""
    return old == new and all(
        a is b or list(a) == list(b) for a, b in zip(old, new, strict=True) if isinstance(a, dict)
    )


def _edited(old: Sequence[Rule], new: Sequence[Rule]) -> set[Symbol]:
    """The categories of the rules from the first that differs to the last, wherever they stand."""
    shared = min(len(old), len(new))
    head = _agreeing(map(is_not, old, new), shared)
    tail = _agreeing(map(is_not, reversed(old), reversed(new)), shared - head)
    old, new = old[head : len(old) - tail], new[head : len(new) - tail]
    tail = 0
    for (lhs, rhs, probability, _), rule in zip(reversed(old), reversed(new), strict=False):
        # 0.5 equals 0.50, but allows for more rounding.
        if probability is not rule[2] or (rhs is not rule[1] and rhs != rule[1]):
            break
        if lhs is not rule[0] and lhs != rule[0]:
            break
        tail += 1
    return {rule[0] for rule in (*old[: len(old) - tail], *new[: len(new) - tail])}


def _agreeing(differences: Iterable[bool], length: int) -> int:
    return next(compress(range(length), differences), length)
