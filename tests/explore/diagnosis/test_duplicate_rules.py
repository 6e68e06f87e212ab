import pytest

from grammar_core.engine import Parser
from grammar_core.explore.diagnosis import diagnose
from grammar_core.notation import read_grammar


@pytest.mark.parametrize("rules", ["S -> S S | | | N", "S -> S | S | N"])
def test_a_duplicate_rule_in_a_cycle_leaves_a_best_cure(rules):
    parse = Parser(read_grammar(f"{rules}\nN -> 'owls'")).parse("mice")
    [addition] = diagnose(parse).additions.found
    assert [(each.word, each.category) for each in addition.entries] == [("mice", "N")]
