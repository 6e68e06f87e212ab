import unicodedata

import pytest

from grammar_core.engine.sentence import Tokenizer


@pytest.mark.parametrize(
    ("known", "typed", "words"),
    [
        ("the dog", "The dog.", "the dog"),
        ("the dog", "the dog ?!", "the dog"),
        ("the dog .", "THE dog.", "the dog ."),
        ("the The dog", "The dog", "The dog"),
        ("Houston", "houston", "Houston"),
        ("US us", "Us", "us"),
        ("yes , no ( )", "(yes,no)", "( yes , no )"),
        ("1 2 + *", "1+2*1", "1 + 2 * 1"),
        ("Ann 's do n't", "Ann’s don't", "Ann 's do n't"),
        ("don't Don't", "Don’t", "Don't"),
        ("at p.m. .", "at p.m..", "at p.m. ."),
        ("at p.m.", "at p.m.", "at p.m."),
        ("p m .", "p.m", "p.m"),
        ("niños", unicodedata.normalize("NFD", "Niños"), "niños"),
        ("the dog", "\ufeffthe\u00a0dog", "the dog"),
        ("猫 走る", "猫 走る。", "猫 走る"),
        ("the", "the zebra.", "the zebra"),
        ("the . ,", "the zebra, zebra.", "the zebra , zebra ."),
        ("the dog", "the. dog", "the. dog"),
        ("the dog", ".", "."),
        ("the dog", " ", ""),
    ],
)
def test_typed_sentences(known, typed, words):
    read = Tokenizer(dict.fromkeys(known.split())).read(typed)
    assert read.words == tuple(words.split())
    assert bool(read.adjustments) == (words.split() != typed.split())


def test_changes_are_reported_and_can_be_turned_off(parse):
    grammar = "S -> 'the' 'dog'"
    assert parse(grammar, "The dog.").adjustments == (
        'Read "The" as "the".',
        'Dropped the final ".", which the grammar does not have.',
    )
    assert parse(grammar, "The dog.", exact=True).failure.unknown_words == ("The", "dog.")
    assert not parse(grammar, ["The", "dog"]).accepted


def test_a_terminal_with_a_space_covers_several_words(parse):
    grammar = "S -> 'in' City\nCity -> 'New York'"
    assert parse(grammar, "in new york").best.tree.leaves() == ["in", "New York"]
    assert parse(grammar, ["in", "New York"]).accepted
    assert parse(grammar, "in New").failure[:3] == (2, ("York",), ())
