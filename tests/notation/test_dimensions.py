"""One grammar under random combinations of the dimensions reads back the same."""

import random
from dataclasses import replace

import pytest

from grammar_core.checks import check
from grammar_core.notation import read_grammar, split_lines
from tests.notation.spellings import random_spelling


def assert_reads_as(grammar, spelling):
    assert [(r.lhs.name, r.rhs) for r in grammar.rules] == [r[:2] for r in spelling.rules]
    found = [float(r.probability or 0) for r in grammar.rules]
    assert found == pytest.approx([r[2] or 0 for r in spelling.rules], rel=1e-6)
    assert grammar.start.name == spelling.start


def assert_combination(seed):
    spelling = random_spelling(random.Random(seed))
    print(spelling.text)
    grammar = read_grammar(spelling.text)
    assert [d for d in check(grammar) if d.severity in ("error", "warning")] == []
    assert_reads_as(grammar, spelling)
    assert_reads_as(read_grammar(spelling.text, notation=grammar.notation), spelling)
    lines = split_lines(spelling.text)
    for rule in grammar.rules:
        spans = [rule.source.lhs, *rule.source.symbols]
        for symbol, span in zip([rule.lhs, *rule.rhs], spans, strict=True):
            written = lines[span.line][span.column : span.end_column].replace("\\", "")
            assert symbol.name in (written, written[1:-1])


def assert_survives_half_a_line(seed):
    chance = random.Random(seed)
    spelling = random_spelling(chance)
    lines = split_lines(spelling.text)
    model = chance.choice([line for line in lines if "VP" in line and "NP" in line])
    text = "\n".join([*lines, model[: chance.randrange(1, len(model))]])
    print(text)
    before, after = read_grammar(spelling.text), read_grammar(text)
    assert replace(after.style, arrow="") == replace(before.style, arrow="")
    assert [r[:2] for r in after.rules[: len(before.rules)]] == [r[:2] for r in before.rules]


def test_every_combination_reads_back_and_its_name_reads_it_too():
    for seed in range(1200):
        assert_combination(seed)


def test_a_half_written_line_never_flips_the_notation():
    for seed in [*range(600), 1405, 1912, 2167, 3139, 4319]:
        assert_survives_half_a_line(seed)
