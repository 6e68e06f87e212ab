"""A run of an algorithm, whose steps are made as they are asked for."""

from collections.abc import Callable, Iterator, Sequence
from itertools import count, islice
from typing import Any

from grammar_core.engine import Parser
from grammar_core.model import Grammar, LimitExceeded
from grammar_core.model.wording import counted
from grammar_core.steps.methods import METHODS
from grammar_core.steps.step import Ending, Step, Steps, Task

LIMIT = 10_000


class Trace:
    """Made by `trace`. It keeps its steps, so it can be read again or out of order."""

    def __init__(
        self, task: Task, algorithm: str, limit: int = LIMIT, *, first_only: bool = False
    ) -> None:
        if algorithm not in METHODS:
            raise ValueError(f"No algorithm is called {algorithm!r}: use {', '.join(METHODS)}.")
        if limit < 1:
            raise ValueError(f"The limit must be 1 or more, not {limit}.")
        self.task, self.algorithm, self.limit = task, algorithm, limit
        self.words = task.words
        self.made: list[Step[Any]] = []
        """The steps so far."""
        self.successes: list[int] = []
        """Which of those are successes."""
        self.ending: Ending | None = None
        """None while there may be more steps."""
        self._first_only = first_only
        self._remaining: Steps | None = None

    def __iter__(self) -> Iterator[Step[Any]]:
        for index in count():
            if index == len(self.made) and not self.advance():
                return
            yield self.made[index]

    def __repr__(self) -> str:
        state = self.ending.reason if self.ending else "unfinished"
        return f"<Trace {self.algorithm}: {len(self.made)} steps, {state}>"

    @property
    def accepted(self) -> bool | None:
        """Runs as far as it takes to know. None if the run stops before it can tell."""
        while not self.successes and self.advance():
            pass
        if self.successes:
            return True
        return False if self.finish().reason == "exhausted" else None

    def finish(self) -> Ending:
        """Make all the remaining steps."""
        while self.ending is None:
            self.advance()
        return self.ending

    def advance(self) -> bool:
        """Make one more step, if there is one."""
        if self.ending is not None:
            return False
        self.task.check()
        if self._first_only and self.successes:
            self.ending = Ending("found", "The search stops at its first parse.")
            return False
        # A generator that raises is spent, so it is kept only once it has answered.
        remaining, self._remaining = self._remaining, None
        try:
            remaining = remaining or self._resume()
            step = next(remaining)
        except StopIteration as stop:
            self.ending = stop.value or self._exhausted()
            return False
        except LimitExceeded as error:
            self.ending = Ending("limit", str(error))
            return False
        if len(self.made) == self.limit:
            self.ending = self._cut_short()
            return False
        self._remaining = remaining
        if step.success:
            self.successes.append(len(self.made))
        self.made.append(step)
        return True

    def _resume(self) -> Steps:
        steps = METHODS[self.algorithm].steps(self.task)
        for _ in islice(steps, len(self.made)):
            self.task.check()
        return steps

    def _exhausted(self) -> Ending:
        searched = METHODS[self.algorithm].kind == "search"
        done = "Nothing is left to try" if searched else "The chart is finished"
        verdict = "accepted" if self.successes else "rejected"
        return Ending("exhausted", f"{done}: the sentence is {verdict}.")

    def _cut_short(self) -> Ending:
        steps = counted(self.limit, "step")
        undecided = "" if self.successes else ", before any success"
        return Ending("limit", f"The run stops at the limit of {steps}{undecided}.")


def trace(
    grammar: Grammar | Parser,
    sentence: str | Sequence[str],
    algorithm: str,
    *,
    limit: int = LIMIT,
    all_parses: bool = False,
    choices: Sequence[int] = (),
    cnf: bool = False,
    exact: bool = False,
    progress: Callable[[], None] | None = None,
) -> Trace:
    """Step through top-down, bottom-up, shift-reduce, chart, earley or cky.

    The first three stop at their first parse, unless `all_parses` is set. `choices` are the options
    that shift-reduce takes first at its conflicts, from 0, and `cnf` has CKY work on the Chomsky
    normal form. The sentence is read as by `Parser.parse`. `progress()` is called before each step,
    and may raise an exception to interrupt the run.
    """
    parser = grammar if isinstance(grammar, Parser) else Parser(grammar)
    task = Task(parser, parser.parse(sentence, exact=exact).words, tuple(choices), cnf)
    if progress is not None:
        task.check = progress
    searches = algorithm in METHODS and METHODS[algorithm].kind == "search"
    return Trace(task, algorithm, limit, first_only=searches and not all_parses)
