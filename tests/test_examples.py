"""Each example has the faults that it announces, and passes its own tests."""

import re
from pathlib import Path

import pytest

from grammar_core.checks import check
from grammar_core.explore.suites import run_tests
from grammar_core.files import load_grammar, load_tests, read_text

EXAMPLES = sorted((Path(__file__).parents[1] / "examples").glob("*cfg"))


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.name)
def test_faults_are_those_announced(path):
    announced = set(re.findall(r"^# (?!test)([a-z-]+): ", read_text(path), re.MULTILINE))
    diagnostics = check(load_grammar(path))
    faults = {d.code for d in diagnostics if d.severity in ("error", "warning")}
    assert faults <= announced <= {d.code for d in diagnostics}


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.name)
def test_sentences(path):
    grammar = load_grammar(path)
    report = run_tests(grammar, load_tests(grammar))
    assert report.passed
    assert [outcome.message for outcome in report.outcomes if not outcome.passed] == []
