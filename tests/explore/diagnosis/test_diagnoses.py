"""What a diagnosis says about grammars that people write."""

import pytest

from grammar_core import load_grammar
from grammar_core.checks import check
from grammar_core.engine import Parser
from grammar_core.explore.diagnosis import diagnose, lexicon_edits
from grammar_core.model import Symbol, SyntagmaError
from grammar_core.notation import read_grammar
from grammar_core.notation.writing.edits import apply_edits, reread
from grammar_core.render.diagnosis_json import diagnosis_json
from grammar_core.render.diagnosis_text import diagnosis_lines
from tests.textbook import DOG_CAT, FISH

LARGE_CAN = """\
S -> NP VP
NP -> ART ADJ N | ART N | ADJ N
VP -> AUX VP | V NP
the: ART
large: ADJ
can: N, AUX, V
hold: N, V
water: N, V
"""


def why(text, sentence, **options):
    return diagnose(Parser(read_grammar(text)).parse(sentence), **options)


def added(text, *entries):
    return apply_edits(text, lexicon_edits(read_grammar(text), entries))


def test_water_is_a_noun_where_a_noun_phrase_is_needed():
    diagnosis = why(LARGE_CAN, "The large can can hold water")
    assert diagnosis.hint == '"water" is an N where an NP is needed.'
    assert diagnosis.repairs.found[0].description == 'insert "the" before "water"'
    assert [piece.tree.label for piece in diagnosis.cover.found] == ["NP", "AUX", "V", "N"]
    ((symbol, _, ((rule, dot, start),)),) = diagnosis.expectations.found
    assert (symbol.name, str(rule), dot, start) == ("NP", "VP -> V NP", 1, 4)


@pytest.mark.parametrize(
    ("sentence", "hint"),
    [
        ("the sleeps", 'To be an NP, "the" needs an N after it.'),
        ("the dog", 'To be an S, "the dog" needs a VP after it.'),
        ("the chases sleeps", '"chases" is a V where an N is needed.'),
        ("the the dog sleeps", '"the" is one word too many.'),
        ("dog", None),
    ],
)
def test_hints(sentence, hint):
    assert why(DOG_CAT, sentence).hint == hint


def test_near_matches_come_first_among_repairs():
    diagnosis = why(DOG_CAT, "the dgo chases a owl")
    assert diagnosis.unknown_words == [("dgo", ("dog",)), ("owl", ())]
    assert diagnosis.repairs.found[0].words[:4] == ("the", "dog", "chases", "a")
    assert [each.title for each in diagnosis.additions.found] == [
        'Add "dgo" to the lexicon as N, "owl" as N'
    ]


def test_shorthand_shows_no_helper():
    text = "S -> Det Adj* N PP*\nPP -> 'in' N\nDet -> 'a'\nAdj -> 'big'\nN -> 'dog'"
    diagnosis = why(text, "a big big a")
    assert {each.symbol.name for each in diagnosis.expectations.found} == {"Adj", "N"}
    shown = "\n".join(diagnosis_lines(diagnosis, 80)) + str(diagnosis_json(diagnosis))
    assert diagnosis.grammar.helpers
    assert not any(helper.name in shown for helper in diagnosis.grammar.helpers)


def test_a_phrase_that_breaks_off_is_expected_and_repaired():
    diagnosis = why("S -> 'to' City\nCity -> 'New York'", "to New")
    assert [each.symbol.name for each in diagnosis.expectations.found] == ["New York"]
    assert diagnosis.repairs.found[0].description == 'insert "York" at the end'


def test_an_empty_language_has_no_repair_but_may_lack_only_a_word():
    diagnosis = why("S -> 'a' N", "a dog")
    assert (diagnosis.repairs.found, diagnosis.repairs.limit) == ([], None)
    assert "No change to the sentence can help" in next(diagnosis_lines(diagnosis, 80))
    assert diagnosis.categories("dog") == ["N"]
    assert added("S -> 'a' N\n", ("dog", "N")) == "S -> 'a' N\nN -> 'dog'\n"


def test_bounds_are_reported():
    limits = diagnosis_json(why(DOG_CAT, "owl the the owl", time_limit=1e-9))["limits"]
    assert limits.keys() == {"additions", "expectations", "repairs", "cover"}
    assert limits["repairs"].startswith("A repair takes at least 2 edits. The search stopped")
    doubling = "".join(f"A{n} -> A{n + 1} A{n + 1}\n" for n in range(20)) + "A20 -> 'a'"
    assert "at least 1,048,575 edits" in why(doubling, "a").repairs.limit


def test_an_accepted_sentence_is_refused():
    with pytest.raises(SyntagmaError, match="has a parse"):
        why(DOG_CAT, "the dog sleeps")


def test_new_words_keep_the_notation():
    assert added(DOG_CAT, ("owl", "N")) == DOG_CAT.replace("cat", "cat | owl")
    assert "\nowl: N\n" in added(LARGE_CAN, ("owl", "N"))
    assert added(DOG_CAT, ("dog", "N")) == DOG_CAT
    assert added("2 S N\n3 N a\n1 N b\n", ("c", "N")) == "2 S N\n3 N a\n1 N b\n1 N c\n"
    for entry in [("owl", "Bird"), ("barn owl", "N")]:
        with pytest.raises(SyntagmaError):
            added(DOG_CAT, entry)


def test_new_words_keep_the_sums():
    grammar = read_grammar(added(FISH, ("owls", "N"), ("mice", "N"), ("near", "P")))
    assert all(sum(r.probability for r in rules) == 1 for rules in grammar.alternatives.values())
    assert Parser(grammar).parse("owls fish mice near tanks").log_probability > -20
    long = "N -> 'a' [0.7]\n" + "".join(f"N -> 'w{n}' [0.01]\n" for n in range(30))
    assert added(long, ("b", "N")) == long.replace("0.7", "0.69") + "N -> 'b' [0.01]\n"


def test_new_words_go_to_the_lexicon_file():
    grammar = read_grammar("S -> N V\n", lexicons=[("words.cfg", "N -> 'owls'\nV -> 'hunt'\n")])
    assert {edit.span.file for edit in lexicon_edits(grammar, [("mice", "N")])} == {"words.cfg"}


def test_offered_entries_work_in_every_notation(data):
    for path in sorted((data / "notations").iterdir()):
        grammar = load_grammar(path)
        sentence = "voles hunt mice o'er barns"
        addition = diagnose(Parser(grammar).parse(sentence)).additions.found[0]
        edited = reread(grammar, lexicon_edits(grammar, addition.entries))
        assert Parser(edited).parse(sentence).count == 2, path
        assert edited.notation == grammar.notation
        assert Symbol("voles") not in edited.alternatives
        assert {d.code for d in check(edited)} <= {d.code for d in check(grammar)}, path


def test_a_misspelt_atis_sentence_is_respelled(data):
    parser = Parser(load_grammar(data / "large" / "atis.cfg"))
    diagnosis = diagnose(parser.parse("show me the flihgts to boston ."), time_limit=60)
    assert diagnosis.repairs.found[0].description == 'replace "flihgts" with "flights"'
    assert all(parser.parse(repair.words).accepted for repair in diagnosis.repairs.found)


@pytest.mark.parametrize(
    ("sentence", "repair"),
    [("voles hunt", 'insert "owls" at the end'), ("voles hunt voles hunt", 'delete "hunt"')],
)
def test_a_word_that_is_read_as_its_class_needs_no_repair(sentence, repair):
    text = "# syntagma: unknown-words\nS -> N 'hunt' N [1.0]\nN -> 'owls' [0.4] | '<unk>' [0.6]\n"
    repairs = diagnose(Parser(read_grammar(text)).parse(sentence)).repairs.found
    assert [each.description for each in repairs] == [repair]
