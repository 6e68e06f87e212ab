import gc
import subprocess
import sys
from decimal import Decimal

import pytest

from grammar_core.model import Symbol, SyntagmaError
from grammar_core.notation import read_grammar, split_lines


def rules(text, **options):
    grammar = read_grammar(text, **options)
    assert grammar.problems == ()
    return [str(rule) for rule in grammar.rules]


def at(text, span):
    lines = split_lines(text)[span.line : span.end_line + 1]
    lines[-1] = lines[-1][: span.end_column]
    return "\n".join(lines)[span.column :]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("S -> A 'b' | \"c's\" |", ["S -> A 'b'", 'S -> "c\'s"', "S ->"]),
        ("S→A|'b'", ["S -> A", "S -> 'b'"]),
        ("S->A'b''c'", ["S -> A 'b' 'c'"]),
        ("S -> 'New York' '#' '|' '->' # note", ["S -> 'New York' '#' '|' '->'"]),
        ("S -> 'a' | \\\n# 'b' | \\\n  'c'", ["S -> 'a'", "S -> 'c'"]),
        ("S -> 'a' # see C:\\\nS -> 'b'", ["S -> 'a'", "S -> 'b'"]),
        ("S -> '#' \\\n 'b' \\", ["S -> '#' 'b'"]),
        ("\ufeffS\u00a0->\t'a'\r\nS -> 'b'\rS -> 'c'", ["S -> 'a'", "S -> 'b'", "S -> 'c'"]),
        ("S -> '' | ε | 'a' \"\"", ["S ->", "S ->", "S -> 'a'"]),
        ("S -> ε\nε -> 'e'", ["S -> ε", "ε -> 'e'"]),
        ("to -> 'to'", ["to -> 'to'"]),
        ("S -> V' N'\nV' -> don't | can't\nN' -> C#",
         ["S -> V' N'", "V' -> \"don't\"", "V' -> \"can't\"", "N' -> 'C#'"]),
        ("E -> E + E|( E )|x", ["E -> E '+' E", "E -> '(' E ')'", "E -> 'x'"]),
        ("S -> `` a ''", ["S -> '``' 'a' \"''\""]),
    ],
)  # fmt: skip
def test_spellings(text, expected):
    assert rules(text) == expected


@pytest.mark.parametrize(
    ("text", "notation", "words"),
    [
        ("S -> NP VP", "nltk", ""),
        ("S -> N V\nN -> dog | cat\nV -> 'runs'", "unquoted", "dog cat runs"),
        ("S -> N V\nN -> dog\nV -> 'runs'", "nltk", "runs"),
        ("S -> Det Noun Verb | 'yes'", "nltk", "yes"),
        ("s -> np vp\nnp -> det n\nn -> 'dog'", "nltk", "dog"),
        ("s -> np vp\nnp -> john\nvp -> runs", "unquoted", "john runs"),
        ("s -> np vp\nnp -> john\nvp -> runs\nvp -> 'sat' ]", "unquoted", "john runs"),
        ("S -> NP\nNP -> John | Mary", "unquoted", "John Mary"),
        ("句 -> 名 动\n名 -> 猫\n动 -> 跑", "unquoted", "猫 跑"),
        ("S -> N dog\nN -> 'a' | 'b' | 'c", "nltk", ""),
    ],
)
def test_bare_names_are_words_where_they_outnumber_the_quoted(text, notation, words):
    grammar = read_grammar(text)
    assert (grammar.notation, grammar.words) == (notation, set(words.split()))
    assert grammar.quotes_words == (notation == "nltk")


def test_notation_can_be_named():
    assert rules("S -> a b", notation="nltk") == ["S -> a b"]
    assert rules("S -> NP VP", notation="unquoted") == ["S -> 'NP' 'VP'"]
    with pytest.raises(SyntagmaError, match="nltk, unquoted"):
        read_grammar("S -> a", notation="yacc")


def test_start_symbol():
    text = "A -> 'a'\nROOT -> A\n"
    assert read_grammar("").start is None
    assert read_grammar(text).start == Symbol("A")
    assert read_grammar(text, file="g.gr").start == Symbol("ROOT")
    text += "%start A\n% start  ROOT # the last one counts"
    declared = read_grammar(text)
    assert (declared.start, at(text, declared.start_span)) == (Symbol("ROOT"), "ROOT")
    overridden = read_grammar(text, start="A")
    assert (overridden.start, overridden.start_span) == (Symbol("A"), None)


def test_spans():
    text = "# 🦉\n  S -> '🦉' ε B [0.50] | \\\n\t C \\\n 'd' [ 5e-1 ] | | [1]\nB ->"
    found = [
        (
            at(text, source.lhs),
            at(text, source.alternative),
            [at(text, span) for span in source.symbols],
            source.probability and at(text, source.probability),
        )
        for *_, source in read_grammar(text).rules
    ]
    assert found == [
        ("S", "'🦉' ε B [0.50]", ["'🦉'", "B"], "0.50"),
        ("S", "C \\\n 'd' [ 5e-1 ]", ["C", "'d'"], "5e-1"),
        ("S", "|", [], None),
        ("S", "[1]", [], "1"),
        ("B", "->", [], None),
    ]


def test_only_lsp_line_breaks_count():
    assert split_lines("a\x0cb\u2028c\x85\r\nd\re\n") == ["a\x0cb\u2028c\x85", "d", "e", ""]


def test_probabilities_keep_their_digits_and_are_shared():
    text = "S -> A [0.50] | 'b' [1e-5000]\nS->'c'[0.50]\nA -> 'a'"
    first, tiny, third, only = (rule.probability for rule in read_grammar(text).rules)
    assert str(first) == "0.50"
    assert first is third
    assert (tiny, only) == (Decimal("1e-5000"), 1)


def test_lexicons_share_the_grammars_reading():
    grammar = read_grammar("S -> N V", file="g", lexicons=[("w", "N -> owls\nV -> hunt")])
    assert grammar.words == {"owls", "hunt"}
    assert [rule.source.lhs.file for rule in grammar.rules] == ["g", "w", "w"]


@pytest.mark.parametrize(
    ("line", "spot", "message"),
    [
        ("NP Det N", "Det", "Expected an arrow (->) after NP, but found Det."),
        ("NP  # soon", "NP", "Expected an arrow (->) after NP, but the line ends."),
        ("-> Det N", "->", "Expected a category to begin the rule"),
        ("'np' -> N", "'np'", "Expected a category to begin the rule"),
        ("N -> (Det N", "(", "Expected a ) to close this (."),
        ("N -> 'a' | 'owl", "'owl", "Expected a closing '"),
        ("N -> ‘owl", "‘owl", "Expected a closing ’"),
        ("N -> A V -> B", "->", "this is a second"),
        ("N -> A [0.5", "[0.5", "Expected ] after the probability, but the line ends."),
        ("N -> A [0.5 | B", "|", "Expected ] after the probability, but found |."),
        ("N -> A []", "]", "Expected a probability such as 0.5 after [, but found ]."),
        ("N -> A [0.5.1]", "0.5.1", "Expected a probability"),
        ("N -> A [nan]", "nan", "Expected a probability"),
        ("N -> A 0.5]", "]", "Expected a category, a word, a probability"),
        ("N -> A [1/0]", "1/0", "denominator"),
        ("N[NUM=sg] -> A", "N[NUM=sg]", "features in [ ] are not supported"),
        ("old:", "old:", "Expected the word's categories"),
        ("# syntagma: notation runes", "# syntagma: notation runes", "Choose from: nltk"),
        ("N -> A [1e-1000001]", "1e-1000001", "Expected an exponent between"),
        (f"N -> A [1e{'9' * 30}]", f"1e{'9' * 30}", "Expected an exponent between"),
        ("N -> A \x1b", "\x1b", "but found <U+001B>."),
        ("N -> A \\\n  B ]", "]", "but found ]."),
        ("%start", "%start", "Expected the name of a category after %start"),
        ("%start A B", "B", "Expected the end of the line"),
        ("%strat A", "%strat", "Expected %start"),
    ],
)
def test_a_bad_line_is_explained_and_the_rest_is_read(line, spot, message):
    text = f"S -> 'a'\n{line}\nS -> 'b'"
    grammar = read_grammar(text)
    (problem,) = grammar.problems
    assert (problem.code, problem.severity, at(text, problem.span)) == ("syntax", "error", spot)
    assert message in problem.message
    assert [str(rule) for rule in grammar.rules] == ["S -> 'a'", "S -> 'b'"]


@pytest.mark.parametrize(("bar", "count"), [(" | ", 100_000), (" | \\\n", 30_000), ("|", 20_000)])
def test_very_many_alternatives(bar, count):
    text = "N -> " + bar.join(f"'w{index}'" for index in range(count))
    spans = [rule.source.alternative for rule in read_grammar(text).rules]
    assert len(set(spans)) == count
    assert at(text, spans[-1]) == f"'w{count - 1}'"


def test_the_garbage_collector_is_left_as_it_was():
    with pytest.raises(SyntagmaError):
        read_grammar("", notation="?")
    assert gc.isenabled()


def test_plain_grammars_do_not_import_lark():
    program = (
        "import sys; from grammar_core.notation import read_grammar;"
        "from grammar_core.checks import check;"
        "check(read_grammar('%start S\\nS -> S A [0.5] | \"a\" [0.5] # note'));"
        "print('lark' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "False"
