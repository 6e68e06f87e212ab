"""Sampling that never fails: weigh every node at every length, then choose a length and derive.

This is the recursive method (Flajolet, Zimmermann and Van Cutsem 1994). Its table takes time
quadratic in the bound, so it is for grammars on which trials mostly fail.
"""

from collections.abc import Callable, Iterator
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal, localcontext
from operator import mul
from random import Random

from grammar_core.analysis.semiring import Real
from grammar_core.explore.generation.binary_form import START, BinaryForm
from grammar_core.explore.generation.choice import Choice

_ROUGH = Context(prec=18, Emin=MIN_EMIN, Emax=MAX_EMAX)
_REAL = Real()
_Expansion = str | tuple[tuple[int, int], ...]
"""A word, or nodes with their lengths."""


def table_cost(form: BinaryForm[Decimal], max_length: int) -> int:
    """Roughly, in multiplications."""
    pairs = sum(map(len, form.pairs))
    return max_length * (pairs * max_length // 2 + 10 * (pairs + len(form.order)))


class LengthTable:
    def __init__(
        self, form: BinaryForm[Decimal], max_length: int, progress: Callable[[], None]
    ) -> None:
        self._form = form
        self._weights = [[_REAL.zero] for _ in form.words]
        """By node and length."""
        for length in range(1, max_length + 1):
            progress()
            with localcontext(_ROUGH):
                self._add_length(length)
        self._length = Choice(
            enumerate([form.empty.get(START, _REAL.zero), *self._weights[START][1:]])
        )
        self._choices: dict[tuple[int, int], Choice[_Expansion]] = {}

    def _add_length(self, length: int) -> None:
        form, weights = self._form, self._weights
        for node in form.order:
            value = sum((weight for _, weight in form.words[node] if length == 1), _REAL.zero)
            for child, weight in form.units[node]:
                value += _REAL.times(weight, weights[child][length])
            for left, right, weight in form.pairs[node]:
                lefts, rights = weights[left][1:length], weights[right][length - 1 : 0 : -1]
                value += weight * sum(map(mul, lefts, rights))
            weights[node].append(value)

    def _expansions(self, node: int, length: int) -> Iterator[tuple[_Expansion, Decimal]]:
        form, weights = self._form, self._weights
        if length == 1:
            yield from form.words[node]
        for child, weight in form.units[node]:
            yield ((child, length),), _REAL.times(weight, weights[child][length])
        for left, right, weight in form.pairs[node]:
            for part in range(1, length):
                halves = weights[left][part], weights[right][length - part]
                if all(halves):
                    yield ((left, part), (right, length - part)), _REAL.product(weight, halves)

    def sample(self, random: Random) -> tuple[str, ...]:
        length = self._length.make(random)
        words: list[str] = []
        stack = [(START, length)] if length else []
        while stack:
            part = stack.pop()
            if part not in self._choices:
                self._choices[part] = Choice(self._expansions(*part))
            expansion = self._choices[part].make(random)
            if isinstance(expansion, str):
                words.append(expansion)
            else:
                stack += reversed(expansion)
        return tuple(words)
