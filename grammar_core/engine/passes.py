"""Running a kernel over a sentence, a column at a time and within the limits."""

from __future__ import annotations

import math
from collections.abc import Callable
from contextlib import suppress
from typing import TYPE_CHECKING, Generic, NamedTuple, TypeVar

from grammar_core.engine.compiled import CompiledGrammar
from grammar_core.engine.forecast import RECENT_COLUMNS, final_size
from grammar_core.engine.kernels.cky import Cky
from grammar_core.engine.kernels.earley import Earley
from grammar_core.engine.kernels.forest import Forest
from grammar_core.engine.kernels.tables import Scratch, Weights
from grammar_core.engine.lattice import Lattice
from grammar_core.engine.limits import Limits
from grammar_core.engine.weights import OutOfRange

if TYPE_CHECKING:
    from grammar_core.engine.kernels.outside import Outside
    from grammar_core.engine.narrowing import Narrowing

Progress = Callable[[int, int], None]
Kernel = TypeVar("Kernel", bound=Forest, covariant=True)
Answer = TypeVar("Answer")

_LOG_TWO = math.log(2)
# Tables grow by half when they are full.
_SLACK = 1.5


class Task(NamedTuple):
    """What every pass over one sentence has in common."""

    compiled: CompiledGrammar
    lattice: Lattice
    limits: Limits
    progress: Progress | None
    goal: int = 0
    narrowing: Narrowing | None = None
    """For CKY only."""

    @property
    def length(self) -> int:
        return len(self.lattice.words)

    def run(self, weights: Weights) -> Pass[Forest]:
        if self.compiled.algorithm == "earley":
            return self.run_earley(weights)
        if self.narrowing:
            return self.run_outside(weights)
        tables = self.compiled.tables
        return Pass(self, weights, lambda scratch: Cky(tables, weights, scratch, self.lattice))

    def run_outside(self, weights: Weights) -> Pass[Outside]:
        """CKY, by a kernel that can go on to the outside values."""
        from grammar_core.engine.kernels.outside import Outside
        from grammar_core.engine.kernels.sieve import Sieve

        tables, lattice, narrowing = self.compiled.tables, self.lattice, self.narrowing
        if narrowing:
            return Pass(
                self, weights, lambda scratch: Sieve(tables, weights, scratch, lattice, narrowing)
            )
        return Pass(self, weights, lambda scratch: Outside(tables, weights, scratch, lattice))

    def run_earley(self, weights: Weights) -> Pass[Earley]:
        tables = self.compiled.tables
        return Pass(
            self, weights, lambda scratch: Earley(tables, weights, scratch, self.lattice, self.goal)
        )


class Pass(Generic[Kernel]):
    """A filled chart. Its kernel works in borrowed space, so it must not outlive this object."""

    def __init__(
        self,
        task: Task,
        weights: Weights,
        make: Callable[[Scratch], Kernel],
        *,
        checks_range: bool = True,
    ) -> None:
        self.task, self._zero = task, weights.zero
        self._scratch = task.compiled.borrow(weights.zero)
        self.kernel = kernel = make(self._scratch)
        length, progress = task.length, task.progress
        sizes: list[float] = []
        for end in range(length + 1):
            if progress is not None:
                progress(end, length)
            kernel.fill(end)
            if kernel.out_of_range and checks_range:
                raise OutOfRange
            sizes.append(kernel.size())
            if end % RECENT_COLUMNS == 0 or end == length:
                task.limits.check_memory(_SLACK * final_size(sizes, length))

    def __del__(self) -> None:
        if hasattr(self, "_scratch"):
            self.task.compiled.give_back(self._scratch, self._zero)

    @property
    def total(self) -> float:
        """The value of the goal over the whole sentence, as the kernel has it."""
        return self.kernel.value(self.task.goal, 0, self.task.length)

    def logarithm(self, value: float, origin: int, end: int) -> float:
        """The log weight that one of the kernel's values over this span stands for."""
        if self._zero != 0:
            return value
        if not value:
            return -math.inf
        return math.log(value) - self.kernel.scale(origin, end) * _LOG_TWO


class Sums(Generic[Kernel]):
    """A pass that adds derivations up: in scaled floats, or in logarithms once those fail.

    `run(logarithms)` makes the pass.
    """

    def __init__(self, run: Callable[[bool], Pass[Kernel]]) -> None:
        self._run = run
        with suppress(OutOfRange):
            self._pass = run(False)
            return
        self._pass = run(True)

    def read(self, question: Callable[[Pass[Kernel]], Answer]) -> Answer:
        answer = question(self._pass)
        if self._pass.kernel.out_of_range:
            self._pass = self._run(True)
            answer = question(self._pass)
        return answer

    def inside(self, symbol: int, origin: int, end: int) -> float:
        return self.read(lambda p: p.logarithm(p.kernel.value(symbol, origin, end), origin, end))


def sums(task: Task, *, probabilities: bool) -> Sums[Forest]:
    weights = task.compiled.sums
    return Sums(lambda logs: task.run(weights(probabilities=probabilities, logarithms=logs)))
