"""Each example has the faults that it announces, and passes its own `# test:` comments."""

import re
from pathlib import Path

import pytest

from grammar_core.checks import check
from grammar_core.engine import Parser
from grammar_core.files import load_grammar, read_text

EXAMPLES = sorted((Path(__file__).parents[1] / "examples").glob("*cfg"))
TEST = re.compile(r"^# test: (?:(\*|\d+) : )?(.*?)(?: => (.*?))?\r?$", re.MULTILINE)


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.name)
def test_faults_are_those_announced(path):
    announced = set(re.findall(r"^# (?!test)([a-z-]+): ", read_text(path), re.MULTILINE))
    diagnostics = check(load_grammar(path))
    faults = {d.code for d in diagnostics if d.severity in ("error", "warning")}
    assert faults <= announced <= {d.code for d in diagnostics}


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.name)
def test_sentences(path):
    parser = Parser(load_grammar(path))
    tests = TEST.findall(read_text(path))
    assert tests
    for count, sentence, tree in tests:
        parse = parser.parse(sentence)
        assert parse.accepted == (count != "*"), sentence
        if count.isdigit():
            assert parse.count == int(count), sentence
        if tree:
            assert str(parse.best.tree) == tree
