import math

import pytest

from grammar_core import Cancelled, LimitExceeded, Parser, load_grammar, read_grammar
from grammar_core.analysis.shortest import Shortest
from grammar_core.explore.ambiguity import find_ambiguity
from grammar_core.explore.ambiguity.skeleton import Skeleton

LEVELS = "".join(f"E{n} -> E{n + 1} | E{n} 'op{n}' E{n + 1}\n" for n in range(30))
EXPRESSIONS = LEVELS + "E30 -> 'x' | '-' E30 | '(' E0 ')'\n"
DANGLING_ELSE = (
    "P -> 'def' 'f' '(' ')' '{' S '}'\n"
    "S -> E0 ';' | 'if' '(' E0 ')' S | 'if' '(' E0 ')' S 'else' S\n" + EXPRESSIONS
)
INHERENT = """S -> A C | D B
A -> 'a' A 'b' | 'a' 'a' 'a' 'a' 'a' 'b' 'b' 'b' 'b' 'b'
B -> 'b' B 'c' | 'b' 'c'
C -> 'c' C | 'c'
D -> 'a' D | 'a'
"""
PRIMES = f"S -> A | B\nA -> {'X ' * 11}A | {'X ' * 11}\nB -> {'X ' * 13}B | {'X ' * 13}\nX -> 'x'"
UNDECIDED = "S -> 'a' S 'a' | 'b' S 'b' | 'a' 'a' | 'b' 'b' | 'a' 'b' 'c' 'a'"
DOUBLING = "".join(f"A{n} -> A{n + 1} A{n + 1}\n" for n in range(80)) + "A80 -> 'a' | B\nB -> 'a'"


@pytest.mark.parametrize(
    ("text", "sentence", "parses"),
    [
        ("X -> X X | 'a'", "a a a", 2),
        ("S -> A | B\nA ->\nB -> | 'b'", "", 2),
        ("S -> 'a' | 'b' 'b' C\nC -> C | 'c'", "b b c", math.inf),
        ("S -> 'to' 'New York' | 'to' 'New' 'York'", "to New York", 2),
        ("S -> 'a' 'c' | 'b' 'c' | 'b c' | 'a'", "b c", 2),
        ("S -> A* B*\nA -> 'a' | 'x'\nB -> 'b' | 'x'", "x", 2),
        ("S -> A [1.0] | 'a' [0.0]\nA -> 'a' [1.0]", "a", 2),
        (DANGLING_ELSE, "def f ( ) { if ( x ) if ( x ) x ; else x ; }", 2),
        (EXPRESSIONS + "E30 -> '[' E0 ']' E0", None, None),
        (INHERENT, "a a a a a b b b b b c c c c c", 2),
        (PRIMES, "x " * 143, 2),
    ],
    ids=lambda value: str(value)[:20],
)
def test_witness(text, sentence, parses):
    found = find_ambiguity(read_grammar(text), time_limit=60)
    assert found.ambiguous
    assert found.trees[0].tree != found.trees[1].tree
    if sentence is None:
        assert len(found.words) == 6
    else:
        assert (list(found.words), found.parses) == (sentence.split(), parses)


@pytest.mark.parametrize(
    ("text", "proof"),
    [
        (EXPRESSIONS, "lr1"),
        ("S -> 'a' | 'a' | Lost Lost\nFar -> Far | 'b'", "lr1"),
        ("S -> 'a' A 'c' | 'a' B 'd' | 'b' B 'c' | 'b' A 'd'\nA -> 'e'\nB -> 'e'", "lr1"),
        ("S -> A* A*\nA -> 'a'", "lr1"),
        ("S -> A 'x' 'y' | B 'x' 'z'\nA -> 'a'\nB -> 'a'", "finite"),
        ("S -> A 'x' 'y' | B 'x' 'z' | S 'q' S 'r'\nA -> 'a'\nB -> 'a'", "lookahead"),
        ("S -> 'a' S 'a' | 'b' S 'b' | 'a' | 'b' |", "overlap"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_proof(text, proof):
    found = find_ambiguity(read_grammar(text))
    assert (found.ambiguous, found.proof) == (False, proof)
    assert found.message.startswith("The grammar is unambiguous: ")


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("", "it has no rules"),
        ("S -> S 'a'", "no derivation from S ends in words. S has no way out of its recursion"),
        ("S -> 'a' A\nA -> B", "no derivation from S ends in words. No rule defines B"),
    ],
)
def test_empty_language(text, reason):
    found = find_ambiguity(read_grammar(text))
    assert (found.ambiguous, found.proof) == (False, "empty-language")
    assert found.message == f"The grammar has no sentences, so none is ambiguous: {reason}."


def test_a_witness_beyond_the_length_is_not_given():
    parser = Parser(read_grammar("X -> X X | 'a'"))
    found = find_ambiguity(parser, max_length=2)
    assert (found.ambiguous, found.words, found.complete_to) == (None, None, 2)
    assert found.message.startswith("No sentence of up to 2 words is ambiguous.")
    assert find_ambiguity(parser, max_length=3).ambiguous
    assert find_ambiguity(read_grammar(EXPRESSIONS), max_length=0).proof == "lr1"


@pytest.mark.parametrize(
    ("text", "limits", "stopped"),
    [
        (UNDECIDED, {"time_limit": 0.05}, "time"),
        (UNDECIDED, {"megabytes": 1}, "memory"),
        (DOUBLING, {}, "length"),
    ],
    ids=["time", "memory", "length"],
)
def test_limits(text, limits, stopped):
    found = find_ambiguity(read_grammar(text), **limits)
    assert (found.ambiguous, found.proof, found.stopped) == (None, None, stopped)
    assert found.complete_to >= 1


def test_a_witness_too_large_to_build_is_still_reported():
    text = "".join(f"A{n} -> A{n + 1} A{n + 1}\n" for n in range(60)) + "A60 -> | B\nB ->"
    with pytest.raises(LimitExceeded, match="ambiguous, but its witness is too large"):
        find_ambiguity(read_grammar(text))


def test_progress_rises_and_can_cancel():
    lengths = []

    def progress(length):
        lengths.append(length)
        if length > 20:
            raise Cancelled

    with pytest.raises(Cancelled):
        find_ambiguity(read_grammar(UNDECIDED), progress=progress)
    assert lengths == sorted(lengths)


def test_a_lexicon_shrinks_to_its_widest_classes():
    lines = ["S -> N V | N V N", "N -> 'both'", "V -> 'both'"]
    lines += [f"N -> 'n{n}'\nV -> v{n}\nv{n} -> 'verb{n}'" for n in range(200)]
    grammar = read_grammar("\n".join(lines))
    skeleton = Skeleton(grammar, grammar.start, Shortest(grammar), lambda: None)
    assert (len(skeleton.words), len(skeleton.rules)) == (1, 4)


def test_atis(data):
    parser = Parser(load_grammar(data / "large" / "atis.cfg"))
    found = find_ambiguity(parser, time_limit=60)
    assert len(found.words) == 1
    assert parser.parse(found.words).count >= 2


def test_the_witness_of_an_annotated_grammar_has_varied_words():
    text = "# syntagma: annotated\nS -> S S | N^S\nN^S -> 'owls' | 'mice' | 'rats'\n"
    assert sorted(find_ambiguity(read_grammar(text)).words) == ["mice", "owls", "rats"]


def test_a_witness_has_a_real_word_in_place_of_a_class():
    text = "# syntagma: unknown-words\nS -> N | V\nN -> '<unk>' | 'fish'\nV -> '<unk>' | 'fish'"
    assert find_ambiguity(read_grammar(text)).words == ("fish",)
