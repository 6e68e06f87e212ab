"""Sampling by trial: derive from the top, and give up on a derivation that dies or grows too long.

A trial gives each sentence within the bound with a chance in proportion to its probability.
"""

from collections.abc import Iterator
from decimal import Decimal
from random import Random

from grammar_core.analysis.semiring import Real
from grammar_core.explore.generation.binary_form import START, BinaryForm
from grammar_core.explore.generation.choice import Choice, Expansion
from grammar_core.model import SyntagmaError
from grammar_core.model.probability import PRECISE, total

_REAL = Real()


class Trials:
    """No category's rules may sum to more than 1."""

    def __init__(self, form: BinaryForm[Decimal], max_length: int) -> None:
        self._form, self._max_length = form, max_length
        self.steps = 0
        """How much work the last trial was."""
        self._promised = [
            _REAL.excess(_REAL.one, form.empty.get(node, _REAL.zero))
            for node in range(form.originals)
        ]
        """The probability of not being empty, if no derivation were lost."""
        self._mass = [_REAL.zero] * len(form.words)
        """What the node's next steps keep of that."""
        for node in form.order:
            self._mass[node] = total(weight for _, weight in self._expansions(node))
        if not all(mass.is_finite() for mass in self._mass):
            raise SyntagmaError("Nothing can be sampled: a cycle of rules has probability 1.")
        self._survival = [
            float(PRECISE.divide(mass, promised)) if promised else 0.0
            for mass, promised in zip(self._mass, self._promised, strict=False)
        ]
        self._choices: dict[int, Choice[Expansion]] = {}
        self._is_empty = Choice(
            [(True, form.empty.get(START, _REAL.zero)), (False, self._mass[START])]
        )

    def _expansions(self, node: int) -> Iterator[tuple[Expansion, Decimal]]:
        form, promised = self._form, self._promised
        yield from form.words[node]
        for child, weight in form.units[node]:
            yield (child,), _REAL.times(weight, self._mass[child])
        for left, right, weight in form.pairs[node]:
            yield (left, right), _REAL.product(weight, (promised[left], promised[right]))

    def attempt(self, random: Random) -> tuple[str, ...] | None:
        self.steps = 1
        if self._is_empty.make(random):
            return ()
        words: list[str] = []
        stack = [START]
        while stack:
            self.steps += 1
            if len(words) + len(stack) > self._max_length:
                return None
            node = stack.pop()
            if node not in self._choices:
                self._choices[node] = Choice(self._expansions(node))
            expansion = self._choices[node].make(random)
            if isinstance(expansion, str):
                words.append(expansion)
                continue
            if len(expansion) == 2:
                left, right = expansion
                if random.random() >= self._survival[left] * self._survival[right]:
                    return None
            stack += reversed(expansion)
        return tuple(words)
