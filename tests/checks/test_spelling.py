import random

from grammar_core.checks.spelling import Speller


def slips(word, alphabet):
    for index in range(len(word) + 1):
        before, after = word[:index], word[index:]
        yield before + after[1:]
        yield before + after[1:2] + after[:1] + after[2:]
        for letter in alphabet:
            yield before + letter + after
            yield before + letter + after[1:]


def test_the_first_name_one_slip_away_is_found():
    chance = random.Random(6)
    for _ in range(3000):
        typed, *names = ("".join(chance.choices("abc", k=chance.randint(2, 6))) for _ in range(7))
        near = set(slips(typed, "abc"))
        expected = typed if typed in names else next((n for n in names if n in near), None)
        assert Speller(names).nearest(typed.upper()) == expected


def test_thousands_of_slips_among_thousands_of_names():
    speller = Speller(f"Phrase_{index}_Bar" for index in range(10_000))
    for index in range(10_000):
        assert speller.nearest(f"Phrase_{index}_Bra") == f"Phrase_{index}_Bar"
