"""What the editor keeps of a test's outcome. It holds no place, so it outlives edits elsewhere."""

import math
from decimal import Decimal
from typing import Literal, NamedTuple

from grammar_core.explore.diagnosis import Addition
from grammar_core.explore.suites import Outcome, updated
from grammar_core.model import Span
from grammar_core.notation.sentence_tests import SentenceTest
from grammar_core.render.suite_text import indented_tree

_MOST_DIGITS = 15


class Verdict(NamedTuple):
    status: Literal["passed", "failed", "malformed", "undecided"]
    message: str
    summary: str
    """A few words, such as the number of parses."""
    columns: tuple[int, int]
    """What to underline, counted from the start of the test."""
    trees: tuple[str, str] | None
    """The expected tree and the one found instead."""
    update: SentenceTest | None
    """The expectation that the grammar meets."""
    lacks_reason: bool
    """Whether it is a rejection that is still to be diagnosed."""
    additions: tuple[Addition, ...] = ()

    @classmethod
    def of(cls, outcome: Outcome, explained: bool) -> "Verdict":
        test, span = outcome.test, outcome.span
        failed = outcome.status == "failed"
        trees = None
        if outcome.has_wrong_tree and test.tree and outcome.tree and test.tree != outcome.tree:
            trees = indented_tree(test.tree), indented_tree(outcome.tree)
        return cls(
            outcome.status,
            outcome.message,
            _summary(outcome) + ", wrong tree" * outcome.has_wrong_tree,
            (span.column - test.span.column, span.end_column - test.span.column),
            trees,
            None if outcome.passed else updated(outcome),
            failed and not outcome.accepted and not explained,
        )

    def span(self, test: SentenceTest) -> Span:
        start, end = (test.span.column + each for each in self.columns)
        return test.span._replace(column=start, end_column=end)


def _summary(outcome: Outcome) -> str:
    count = outcome.count
    if outcome.accepted is None or count is None:
        return outcome.status
    if count == math.inf:
        return "infinitely many parses"
    if count >= 10**_MOST_DIGITS:
        return f"about {Decimal(count):.1e} parses"
    return {0: "no parse", 1: "1 parse"}.get(int(count), f"{count:,} parses")
