"""Carries tests over to a rewritten grammar, which has the same sentences but other trees."""

from collections.abc import Sequence
from time import monotonic
from typing import NamedTuple

from grammar_core.engine import Parser
from grammar_core.explore.suites.outcome import Outcome
from grammar_core.explore.suites.running import run_test
from grammar_core.explore.suites.updating import updated
from grammar_core.notation.sentence_tests import SentenceTest

_SECONDS_IN_ALL = 10.0
_SECONDS_EACH = 3.0


class Carried(NamedTuple):
    rewritten: list[tuple[SentenceTest, SentenceTest]]
    """Tests that held before, each with the count or tree that makes it hold again."""
    broken: list[Outcome]
    """Tests that held before, and that no other count or tree can mend."""
    unchecked: int


def carry(before: Parser, after: Parser, pairs: Sequence[tuple[SentenceTest, ...]]) -> Carried:
    """Each pair is a test as it stands with the old grammar and with the new.

    A test that was failing is left to fail, and no sentence changes from good to bad or back.
    """
    deadline = monotonic() + _SECONDS_IN_ALL
    rewritten, broken, unchecked = [], [], 0

    def run(parser: Parser, test: SentenceTest) -> Outcome:
        seconds = min(_SECONDS_EACH, deadline - monotonic())
        if seconds <= 0:
            return Outcome(test, "undecided")
        return run_test(parser, test, time_limit=seconds, coverage=False, explain=False)

    for old, new in pairs:
        now = run(after, new)
        if now.passed:
            continue
        was = run(before, old)
        if "undecided" in (was.status, now.status):
            unchecked += 1
        elif was.passed:
            mended = updated(now)
            if mended and mended.must_parse == old.must_parse:
                rewritten.append((new, mended))
            else:
                broken.append(now)
    return Carried(rewritten, broken, unchecked)
