"""Brings what tests expect into line with what the grammar does."""

from collections.abc import Iterable

from grammar_core.explore.suites.outcome import Outcome
from grammar_core.notation.sentence_tests import SentenceTest
from grammar_core.notation.writing.sentence_tests import expectation_edits
from grammar_core.notation.writing.text_edits import Edit


def updated(outcome: Outcome) -> SentenceTest | None:
    """The test as it would pass, expecting the same kinds of thing as far as it can.

    None if it passes as it is, or if the grammar's answer is not known.
    """
    test = outcome.test
    if outcome.passed or outcome.accepted is None:
        return None
    if not outcome.accepted:
        if test.awaits_tree:
            return None
        is_counted = test.count is not None
        return test._replace(starred=not is_counted, count=0 if is_counted else None, tree=None)
    needs_tree = outcome.has_wrong_tree or test.awaits_tree
    if needs_tree and (outcome.tree is None or outcome.tree == test.tree):
        return None
    return test._replace(
        starred=False,
        count=None if test.count is None else outcome.count,
        tree=outcome.tree if needs_tree else test.tree,
        problem=None,
    )


def update_edits(outcomes: Iterable[Outcome]) -> list[Edit]:
    """Each edit is inside one test's line, and leaves its sentence as it was typed."""
    return [
        edit
        for outcome in outcomes
        if (new := updated(outcome))
        for edit in expectation_edits(outcome.test, new)
    ]
