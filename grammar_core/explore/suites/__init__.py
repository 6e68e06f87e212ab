"""Sentence suites: running tests, measuring coverage, and bringing expectations up to date."""

from grammar_core.explore.suites.coverage import Coverage, rule_coverage
from grammar_core.explore.suites.outcome import Outcome
from grammar_core.explore.suites.report import Report, run_tests
from grammar_core.explore.suites.running import run_test
from grammar_core.explore.suites.updating import update_edits, updated
from grammar_core.notation.sentence_tests import SentenceTest

__all__ = [
    "Coverage",
    "Outcome",
    "Report",
    "SentenceTest",
    "rule_coverage",
    "run_test",
    "run_tests",
    "update_edits",
    "updated",
]
