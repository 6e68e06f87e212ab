"""Runs one test. The outcome depends on the parser and the test alone."""

import math
from contextlib import suppress
from decimal import Decimal
from time import monotonic

from grammar_core.engine import Parse, Parser
from grammar_core.engine.passes import Progress
from grammar_core.explore.suites.coverage import alternatives_used
from grammar_core.explore.suites.expected_tree import nearest_parse, tree_fault
from grammar_core.explore.suites.outcome import Outcome
from grammar_core.model import LimitExceeded, SyntagmaError
from grammar_core.notation.sentence_tests import QUOTING_ADVICE, SentenceTest

_SECONDS_TO_EXPLAIN = 0.3


def run_test(
    parser: Parser,
    test: SentenceTest,
    *,
    progress: Progress | None = None,
    time_limit: float | None = None,
    coverage: bool = True,
    explain: bool = True,
) -> Outcome:
    """Raises only what `progress` raises. `time_limit` is in seconds.

    Without `coverage` the outcome has no `rules`. Without `explain`, a rejection's message says
    only where parsing stops.
    """
    if test.problem and not test.awaits_tree:
        return Outcome(test, "malformed", test.problem.message)
    if parser.grammar.start is None:
        return Outcome(test, "undecided", "The grammar has no rules to parse with.")
    watch = _watch(progress, time_limit)
    try:
        parse = parser.parse(test.sentence, exact=test.literal, progress=watch)
        outcome = _judge(parser, parse, test)
    except SyntagmaError as error:
        return Outcome(test, "undecided", str(error))
    except MemoryError:
        return Outcome(test, "undecided", "There is not enough memory for this sentence.")

    # The verdict stands, whatever becomes of the evidence for it.
    try:
        if outcome.accepted is False and outcome.status == "failed":
            outcome = outcome._replace(failure=parse.failure)
            reason = parse.failure.message if parse.failure else ""
            if explain:
                with suppress(LimitExceeded):
                    reason = _diagnosis(parse, watch)
            outcome = outcome._replace(message=f"{outcome.message} {reason}")
        if outcome.accepted:
            if outcome.has_wrong_tree or not test.must_parse or test.awaits_tree:
                outcome = outcome._replace(tree=nearest_parse(parse, test.tree))
            outcome = outcome._replace(count=parse.count)
            if coverage and test.must_parse:
                outcome = outcome._replace(rules=alternatives_used(parse))
    except (LimitExceeded, MemoryError) as error:
        note = f"The test was decided, but not measured in full. {error}".strip()
        outcome = outcome._replace(notes=(*outcome.notes, note))
    return outcome


def _judge(parser: Parser, parse: Parse, test: SentenceTest) -> Outcome:
    words = parse.words
    if "=>" in words and not test.literal and "=>" not in parser.grammar.words:
        return Outcome(test, "malformed", f"Expected a tree in brackets after =>. {QUOTING_ADVICE}")
    count = None if test.count is None else parse.count
    accepted = parse.accepted
    outcome = Outcome(
        test, "passed", "", words, accepted, count if accepted else 0, notes=parse.adjustments
    )
    if test.problem:
        return outcome._replace(status="malformed", message=test.problem.message)
    if not accepted:
        return (
            outcome._replace(status="failed", message="No parse.") if test.must_parse else outcome
        )

    faults = []
    if not test.must_parse:
        faults.append(f"The sentence should not parse, but has {_parses(parse.count)}.")
    elif test.count is not None and parse.count != test.count:
        faults.append(f"Expected {_parses(test.count)}, but found {_number(parse.count)}.")
    if test.tree and (fault := tree_fault(parser.grammar, parse, test.tree)):
        faults.append(fault)
        outcome = outcome._replace(has_wrong_tree=True)
    return outcome._replace(status="failed", message=" ".join(faults)) if faults else outcome


def _diagnosis(parse: Parse, progress: Progress | None) -> str:
    from grammar_core.explore.diagnosis import diagnose

    return diagnose(parse, time_limit=_SECONDS_TO_EXPLAIN, progress=progress).summary


def _watch(progress: Progress | None, seconds: float | None) -> Progress | None:
    if seconds is None:
        return progress
    deadline = monotonic() + seconds

    def watch(column: int, columns: int) -> None:
        if progress:
            progress(column, columns)
        if monotonic() > deadline:
            raise LimitExceeded(f"The sentence takes longer than the limit of {seconds:g} s.")

    return watch


def _number(count: int | float) -> str:
    """Every digit, since two counts may differ only in the last."""
    return "infinitely many" if count == math.inf else f"{Decimal(count):,f}"


def _parses(count: int | float) -> str:
    return f"{_number(count)} parse{'s' * (count != 1)}"
