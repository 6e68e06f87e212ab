import random
import re
from functools import partial
from pathlib import Path

import pytest

from grammar_core import format_text, read_grammar
from grammar_core.files import read_text
from grammar_core.notation.writing import reformat

CASES = {
    "blocks": (
        "S->NP VP\n# nouns\n  Noun   ->  'a'|'b'  \n\nV -> 'c'\n",
        "S    -> NP VP\n# nouns\nNoun -> 'a' | 'b'\n\nV -> 'c'\n",
    ),
    "display width": (
        "文 -> 名詞句 [1.0]\n名詞句 -> 'e\u0301' [1.0]",
        "文     -> 名詞句 [1.0]\n名詞句 -> 'e\u0301'    [1.0]",
    ),
    "line ends and mark": (
        "\ufeffS -> NP\r\nNP -> N\rN -> 'a'\n",
        "\ufeffS  -> NP\r\nNP -> N\rN  -> 'a'\n",
    ),
    "several alternatives": (
        "S -> NP NP[1.0]\nNP -> 'a' [0.5]| 'b'[0.5]",
        "S  -> NP NP [1.0]\nNP -> 'a' [0.5] | 'b' [0.5]",
    ),
    "spaces in words": ("S->'New  York'   'a | b'", "S -> 'New  York' 'a | b'"),
    "continued": ("Digit -> '0' | \\\n'1'", "Digit -> '0' | \\\n         '1'"),
    "mixed arrows": ("S --> NP\nNP → 'a'", "S  --> NP\nNP →   'a'"),
    "unreadable": (
        "S->Noun\n  Noun  ->  \"owl  \nNoun->'a'",
        "S    -> Noun\n  Noun  ->  \"owl  \nNoun -> 'a'",
    ),
    "shorthand": (
        "NP->(Det)  Adj* {N|NP}\nDet->a\nAdj->big\nN->(  N  )|owl",
        "NP  -> (Det) Adj* {N|NP}\nDet -> a\nAdj -> big\nN   -> ( N ) | owl",
    ),
    "tabs": ("1\tROOT\tS\n10\tS\ta b \n", "1\tROOT\tS\n10\tS\ta b\n"),
    "a tab after the weight": ("1\tS->NP\n10\tNP->a", "1\tS  -> NP\n10\tNP -> a"),
    "first numbers": (
        "1 S->NP NP\n0.25 NP->a\n0.75 NP->b",
        "1    S  -> NP NP\n0.25 NP -> a\n0.75 NP -> b",
    ),
    "lexicon": (
        "S -> art n\n\nthe: art\nman:  n,art\n a: art",
        "S -> art n\n\nthe: art\nman: n, art\na:   art",
    ),
    "ebnf": (
        'main  =  noun {noun}\n | "x"\n .\nnoun = "a" .\nn2 = "b"|"c" .',
        'main = noun {noun}\n     | "x"\n     .\nnoun = "a" .\nn2   = "b" | "c" .',
    ),
}


@pytest.mark.parametrize("case", CASES)
def test_layout(case):
    before, after = CASES[case]
    assert format_text(before) == after
    assert format_text(after) == after


def test_the_example_in_the_manual():
    page = (Path(__file__).parents[3] / "docs" / "converting.md").read_text("utf-8")
    before, after = re.findall(r"```text\n(.*?)```", page, re.DOTALL)
    assert format_text(before) == after


def test_one_long_line_moves_no_other():
    long = "A" * 60
    text = f"S -> NP [0.5]\nNP -> 'a' [1]\n{long} -> 'b' [1]\nS -> {long} {long} [0.5]\nV -> V [1]"
    lines = format_text(text).split("\n")
    assert lines[:2] == ["S  -> NP  [0.5]", "NP -> 'a' [1]"]
    assert lines[2] == f"{long} -> 'b' [1]"


def test_a_text_is_left_alone_if_the_result_would_read_differently():
    def read(text):
        return read_grammar(text if "S->" in text else text.replace("a", "b"))

    text, _, withheld = reformat("S->'a'", read)
    assert (text, withheld) == ("S->'a'", True)


def samples(data):
    paths = [
        path for folder in ("notations", "wild", "textbook") for path in (data / folder).iterdir()
    ]
    return [(path.name, read_text(path)) for path in sorted(paths)]


def assert_only_layout_changes(name, text):
    read = partial(read_grammar, file=name)
    tidy, grammar, withheld = reformat(text, read)
    assert [rule[:3] for rule in read(tidy).rules] == [rule[:3] for rule in grammar.rules], text
    assert ["".join(line.split()) for line in tidy.split("\n")] == [
        "".join(line.split()) for line in text.split("\n")
    ]
    assert format_text(tidy, file=name) == tidy, text
    return withheld


def test_every_sample_is_formatted(data):
    assert not [name for name, text in samples(data) if assert_only_layout_changes(name, text)]


def test_damaged_samples_keep_their_meaning(data):
    chance = random.Random(4)
    for name, text in samples(data):
        for _ in range(8):
            characters = list(text[:500])
            for _ in range(4):
                at = chance.randrange(len(characters))
                characters[at : at + chance.randint(0, 2)] = chance.choice(" \t\n|'\"#\\([]):.*1")
            assert_only_layout_changes(name, "".join(characters))
