"""Running sentence tests, on whatever executor."""

from collections.abc import Iterable, Iterator
from time import perf_counter

from grammar_core.cli.executors import Executor, Lost
from grammar_core.engine import Limits, Parser
from grammar_core.explore.suites import Outcome, SentenceTest, run_test
from grammar_core.model import Grammar

# A broken rule near the top fails every test, and the hundredth diagnosis tells nothing new.
MOST_EXPLAINED = 20


class Tester:
    def __init__(
        self, grammar: Grammar, limits: Limits, time_limit: float, coverage: bool, explained: int
    ) -> None:
        self._parser = Parser(grammar, limits)
        self._time_limit, self._coverage = time_limit, coverage
        self.explained = explained
        """How many rejections get a diagnosis."""
        self.rejections = 0

    def run(self, test: SentenceTest, explain: bool = False) -> Outcome:
        limit, coverage = self._time_limit, self._coverage
        return run_test(self._parser, test, time_limit=limit, coverage=coverage, explain=explain)


def timed_outcomes(
    executor: Executor, tests: Iterable[SentenceTest], own: Tester
) -> Iterator[tuple[Outcome, float]]:
    """Each test's outcome and seconds. The executor's workers must each have a tester as `own`."""
    rejections = 0
    for test, result in executor.map(_run, tests):
        if isinstance(result, Lost):
            yield Outcome(test, "undecided", result.reason), 0.0
            continue
        outcome, seconds, was_explained = result
        if outcome.failure is not None:
            # A worker counts only its own rejections, but the report must not depend on whose
            # they were. It guesses wrong for few of them, and those are run again.
            if was_explained != (explain := rejections < own.explained):
                outcome = own.run(test, explain)
            rejections += 1
        yield outcome._replace(test=test), seconds


def _run(tester: Tester, _: None, test: SentenceTest) -> tuple[Outcome, float, bool]:
    began, explain = perf_counter(), tester.rejections < tester.explained
    outcome = tester.run(test, explain)
    tester.rejections += outcome.failure is not None
    return outcome, perf_counter() - began, explain
