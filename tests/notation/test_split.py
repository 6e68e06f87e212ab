import random

from grammar_core.notation.split import Split


def test_splitting_an_edited_text_again_keeps_only_lines_that_are_the_same():
    chance = random.Random(0)
    for size in [0, 3, 30, 600] * 100 + [40_000] * 10:
        old = "".join(chance.choices("ab\n\n🦉"[: chance.randrange(3, 6)], k=size))
        start = chance.randrange(size + 1)
        typed = "".join(chance.choices("a\n", k=chance.randrange(4)))
        new = old[:start] + typed + old[start + chance.choice([0, 1, 2, size]) :]
        before = Split.of(old, None)
        _, lines, head, tail = Split.of(new, before)
        assert (before.lines, lines) == (old.split("\n"), new.split("\n"))
        assert lines[:head] == before.lines[:head]
        assert lines[::-1][:tail] == before.lines[::-1][:tail]
        assert len(lines) - 6 <= head + tail < min(len(lines), len(before.lines))
