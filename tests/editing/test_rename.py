import pytest

from grammar_core.editing.rename import rename
from grammar_core.model import Symbol, SyntagmaError
from grammar_core.notation import read_grammar
from grammar_core.notation.writing.edits import apply_edits


def renamed(text, old, new, file="g.cfg"):
    """A quoted `old` is a word."""
    symbol = Symbol(old[1:-1], True) if old[0] == "'" else Symbol(old)
    return apply_edits(text, rename(read_grammar(text, file=file), symbol, new))


@pytest.mark.parametrize(
    ("marked", "old", "typed", "new"),
    [
        ("%start @\nA -> 'NP'\n@ -> A @ | \\\n  @ # NP\n | A\n", "NP", "DP", "DP"),
        ("S -> (@) @* {@ | 'x'}\r\n@ -> 'a'\r\n", "NP", " 名詞 ", "名詞"),
        ('<s> ::= @ "x"\n@ ::= "a"\n', "<n p>", "noun phrase", "<noun phrase>"),
        ("S -> @ v\n\nold: adj, @\nman: @, v\n", "n", "noun", "noun"),
        ("S -> 'a'\n@ -> 'b'\n# syntagma: ignore unreachable @\n", "NP", "X", "X"),
        ("S -> 'a'\n@ -> S # syntagma: ignore cycle, unreachable S,@, '@'\n", "NP", "X", "X"),
        ('<s> ::= "a"\n@ ::= <s>\n# syntagma: ignore cycle <s>,@\n', "<n p>", "x", "<x>"),
        ("S -> @\n@ -> 'NP'\n# test: NP => (S (@ NP))\n", "NP", "X", "X"),
        ("S -> '@' | \"@\" 'b'\n# test: 1: @ b. => (S @ b)\n# a\n", "'a'", "'c'", "c"),
        ("S -> '@' | 'New York'\n# test: New York\n# test: * @!\n", "'York'", "Hull", "Hull"),
        ("S -> '@' | 'York'\n# test: @ => (S @)\n", "'New York'", "Hull", "Hull"),
        ("S -> the @ | a @\n", "'dog'", "cat", "cat"),
    ],
)
def test_every_place_is_renamed_and_no_other(marked, old, typed, new):
    assert renamed(marked.replace("@", old.strip("'")), old, typed) == marked.replace("@", new)


def test_a_word_gets_the_quotes_that_it_needs():
    assert renamed("S -> 'a' 'b'", "'a'", "don't") == "S -> \"don't\" 'b'"
    assert renamed("S -> the big dog", "'dog'", "hot dog") == "S -> the big 'hot dog'"
    assert renamed("S -> the big dog", "'dog'", "S") == "S -> the big 'S'"
    assert renamed("S -> 'a'\n# test: a => (S a)", "'a'", "(") == (
        "S -> '('\n# test: ( => (S -LRB-)"
    )


@pytest.mark.parametrize(
    ("text", "old", "new", "reason"),
    [
        ("S -> A B\nA -> 'a'\nB -> 'b'", "A", "B", r"category already exists \(line 3\)"),
        ("S -> A B\nA -> 'a'", "A", "B", "category already exists"),
        ("S -> 'a' 'b'", "'a'", "b", "word already exists"),
        ("S -> A dog\nA -> the", "A", "dog", "already a word"),
        ("S -> A\nA -> 'a'", "A", "", "empty"),
        ("S -> A\nA -> 'a'", "A", "B\nC", "line break"),
        ("S -> A\nA -> 'a'", "A", "B C", "line 1 would be read as S -> B C"),
        ("S -> A\nA -> 'a'", "A", "B | C", "line 1 would"),
        ("S -> A\nA -> 'a'", "A", "#B", "line 1 would"),
        ("S -> A\nA -> 'a'", "A", "'b'", "line 1 would"),
        ("S -> A\nA -> 'a'\nS -> A 'b", "A", "B", "line 3 has it, and cannot be read"),
        ("S -> A B\nA ->", "B", "dog", "would be read as a word"),
        ("1 A a\n1 ROOT A A", "ROOT", "TOP", "start symbol would become A"),
    ],
)
def test_refusals(text, old, new, reason):
    with pytest.raises(SyntagmaError, match=reason):
        renamed(text, old, new)


def test_every_symbol_in_every_notation(data):
    for path in sorted((data / "notations").iterdir()):
        text = path.read_text(encoding="utf-8")
        grammar = read_grammar(text, file=path.name)
        for symbol in {s for rule in grammar.rules for s in rule.rhs}:
            name = "zebu" if symbol.is_word else "ZZ"
            edited = apply_edits(text, rename(grammar, symbol, name))
            assert edited.count(name) >= 1
            assert edited.replace(name, symbol.name.strip("<>[]")) == text, (path.name, symbol)
