import json
import re

import pytest

from grammar_core.editing.completion import complete
from grammar_core.notation import read_grammar
from scripts.steps import ROOT

QUOTED = 'S -> Noun Verb\nNoun -> "owls" | "don\'t"\nVerb -> "hunt"\n'
BARE = "S -> Noun Verb\nNoun -> owls | mice | 'hot dog'\nVerb -> hunt | see\n"
BNF = '<s> ::= <noun phrase> "hunt"\n<noun phrase> ::= "owls"\n'


def completed(before, line):
    """The line after each completion at `$`."""
    column, line = line.index("$"), line.replace("$", "")
    found = complete(read_grammar(before + line, file="g"), "g", before.count("\n"), column)
    if found is None:
        return None
    return [line[: found.span.column] + i.text + line[found.span.end_column :] for i in found.items]


@pytest.mark.parametrize(
    ("before", "line", "expected"),
    [
        (QUOTED, "S -> No$", ["S -> Noun"]),
        (QUOTED, "S->ve$x Noun", ["S->Verb Noun"]),
        (QUOTED, "S -> ow$", ['S -> "owls"']),
        (QUOTED, "S -> 'ow$", ["S -> 'owls'"]),
        (QUOTED, "S -> 'ow$' Verb", ["S -> 'owls' Verb"]),
        (QUOTED, "S -> 'ow$ Verb", ["S -> 'owls' Verb"]),
        (QUOTED, "S -> 'ow$ 'hunt'", ["S -> 'owls' 'hunt'"]),
        (QUOTED, "S -> 'do$", ['S -> "don\'t"']),
        (QUOTED, "S -> '$'", ["S -> 'owls'", 'S -> "don\'t"', "S -> 'hunt'"]),
        (QUOTED, "S -> (Ve$", ["S -> (Verb"]),
        (QUOTED, "S -> (Ve$)*", ["S -> (Verb)*"]),
        (QUOTED, "  | hu$", ['  | "hunt"']),
        (QUOTED, "$", ["S", "Noun", "Verb"]),
        (QUOTED, "un$", ["Noun"]),
        (QUOTED, "Ve$ -> Noun", ["Verb -> Noun"]),
        (QUOTED, "S -> Noun [0.$", None),
        (QUOTED, "S -> Noun # No$", None),
        (QUOTED, "# test: owls hu$", ["# test: owls hunt"]),
        (QUOTED, "# test: owls => (No$)", ["# test: owls => (Noun)"]),
        (QUOTED, "# syntagma: ignore cycle Ve$", ["# syntagma: ignore cycle Verb"]),
        (BARE, "S -> h$", ["S -> 'hot dog'", "S -> hunt"]),
        (BARE, "old: No$", ["old: Noun"]),
        (BNF, "<s> ::= <noun p$", ["<s> ::= <noun phrase>"]),
        (BNF, "<s> ::= no$", ["<s> ::= <noun phrase>"]),
        ("1 ROOT Noun\n1 Noun owls\n", "1 ROOT ow$", ["1 ROOT owls"]),
    ],
)
def test_completions(before, line, expected):
    assert completed(before, line) == expected


@pytest.mark.parametrize("arrow", ["->", "-->", "=>", "==>", "–>", "::=", ":=", "→", "⇒"])
def test_no_part_of_an_arrow_is_a_word_to_vs_code(arrow):
    """It would ask for completions there."""
    file = ROOT / "vscode-extension" / "syntaxes" / "language-configuration.json"
    word = json.loads(file.read_text(encoding="utf-8"))["wordPattern"]
    assert re.findall(word, f"Proper-Noun{arrow}<a> NP=2 | b") == [
        "Proper-Noun",
        "<a>",
        "NP=2",
        "b",
    ]
