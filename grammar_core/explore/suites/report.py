"""The outcomes of many tests, and what they say together."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from grammar_core.engine import Parser
from grammar_core.explore.suites.coverage import Coverage, rule_coverage
from grammar_core.explore.suites.outcome import Outcome
from grammar_core.explore.suites.running import run_test
from grammar_core.model import Grammar
from grammar_core.model.lazy import lazy
from grammar_core.notation.sentence_tests import SentenceTest, grammar_tests, read_test


class Acceptance(NamedTuple):
    accepted: int
    total: int


@dataclass(frozen=True, eq=False, repr=False)
class Report:
    grammar: Grammar
    outcomes: tuple[Outcome, ...]

    @property
    def passed(self) -> int:
        return sum(outcome.passed for outcome in self.outcomes)

    @property
    def failed(self) -> int:
        """Every test that did not pass, with the malformed and the undecided."""
        return len(self.outcomes) - self.passed

    @lazy
    def coverage(self) -> Coverage:
        return rule_coverage(self.grammar, self.outcomes)

    @property
    def sentence_coverage(self) -> Acceptance:
        """Of the sentences that must parse, how many do."""
        return self._acceptance(must_parse=True)

    @property
    def overgeneration(self) -> Acceptance:
        """Of the sentences that must not parse, how many do."""
        return self._acceptance(must_parse=False)

    def _acceptance(self, *, must_parse: bool) -> Acceptance:
        verdicts = [
            outcome.accepted
            for outcome in self.outcomes
            if outcome.accepted is not None and outcome.test.must_parse == must_parse
        ]
        return Acceptance(sum(verdicts), len(verdicts))

    def __repr__(self) -> str:
        return f"<Report {self.grammar.file}: {self.passed} passed, {self.failed} failed>"


def run_tests(
    grammar: Grammar | Parser,
    tests: Iterable[SentenceTest | str] | None = None,
    *,
    time_limit: float | None = None,
) -> Report:
    """Run tests, by default the grammar's `# test:` comments. A string is a line of a suite.

    `time_limit` is in seconds, for each test.
    """
    parser = grammar if isinstance(grammar, Parser) else Parser(grammar)
    if tests is None:
        tests = grammar_tests(parser.grammar)
    read = (
        read_test(test.strip(), line=number) if isinstance(test, str) else test
        for number, test in enumerate([tests] if isinstance(tests, str) else tests)
    )
    outcomes = tuple(run_test(parser, test, time_limit=time_limit) for test in read)
    return Report(parser.grammar, outcomes)
