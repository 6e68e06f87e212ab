import pytest

GRAMMAR = """
S -> NP VP
NP -> ART N | ADJ N | ART Nuon 'too'
VP -> V | V NP | V 'up'
ART -> 'the'
ADJ -> 'large'
N -> 'can' | 'hold' | 'water' | 'boat'
V -> 'hold'
"""


@pytest.mark.parametrize(
    ("sentence", "position", "message"),
    [
        (
            "the",
            1,
            'The sentence ends too early: after "the" the grammar needs N (boat, can, hold, ...).',
        ),
        (
            "the can hold water",
            3,
            '"water" does not fit: after "hold" the grammar needs ADJ (large), ART (the), "up" '
            "or the end of the sentence.",
        ),
        (
            "the can hold up up",
            4,
            '"up" does not fit: the sentence is already complete after "up".',
        ),
        (
            "a can",
            0,
            'The grammar has no word "a". At the start it needs ADJ (large) or ART (the).',
        ),
        (
            "the can can x y",
            2,
            '"can" does not fit: after "can" the grammar needs V (hold). '
            'The grammar has no words "x" and "y".',
        ),
        ("", 0, "The sentence is empty: the grammar needs ADJ (large) or ART (the)."),
    ],
)
def test_messages(parse, sentence, position, message):
    failure = parse(GRAMMAR, sentence).failure
    assert (failure.position, failure.message) == (position, message)


def test_a_rule_that_cannot_end_does_not_lengthen_the_prefix(parse):
    rejected = parse("S -> 'a' 'b' Nuon | 'a' 'c'", "a b")
    assert rejected.failure[:3] == (1, ("c",), ())


@pytest.mark.parametrize("algorithm", ["earley"])
def test_but_it_shows_in_the_chart(parse):
    chart = parse("S -> 'a' 'b' Nuon | 'a' 'c'", "a b").chart
    assert list(map(str, chart.items(0, 2))) == ["S -> 'a' 'b' . Nuon"]


def test_an_empty_language(parse):
    failure = parse("S -> 'a' S", "a").failure
    assert failure == (0, (), (), "The grammar accepts no sentence: no derivation from S ends.")
