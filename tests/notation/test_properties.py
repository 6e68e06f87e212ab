"""The reader against NLTK, its shortcut against its parser, and its cache against no cache."""

import random

import nltk
import pytest

from grammar_core.checks import check
from grammar_core.files import read_text
from grammar_core.notation import LineCache, line_tokens, read_grammar, split_lines
from grammar_core.notation.dialect import Dialect
from grammar_core.notation.shortcut import NotPlain, Shortcut
from grammar_core.notation.syntax import RuleLine
from grammar_core.notation.tokens import Numbers, Symbols
from tests.engine.oracle import ROUNDS
from tests.notation.spellings import random_spelling

NAMES = ["S", "NP", "np", "S/NP", "/", "A^<B-C>", "A->B", "X-", "É", "名", "_1", "2"]
WORDS = ["'a'", '"b"', '"it\'s"', "'\"'", "'#'", "'|'", "'->'", "'[1]'", "'\\'", '"a #b"', "'%'"]
NUMBERS = ["[0.5]", "[1]", "[.25]", "[1.]", "[0]", "[٠.٥]"]
ODDITIES = [
    *"|[]'\"#%()\\→-><‘’ε\x00\x1c\x85\ufeff🦉",
    *["->", "-->", "''", "%start", "[1e-7]", "[-1]", "[1e9999999]", "V'", "1e", "a,b"],
]
MUTANTS = 400 * ROUNDS
GAPS = [" "] * 8 + ["", "  ", "\t", "\u00a0", "\x0c"]


def spaced(chance, tokens, gaps=GAPS):
    return "".join(chance.choice(gaps) + token for token in tokens) + chance.choice(gaps)


def any_line(chance):
    tokens = [chance.choice(NAMES), chance.choice(["->", "→"])]
    tokens += chance.choices(NAMES + WORDS + NUMBERS + ["|"] * 6, k=chance.randrange(6))
    if chance.random() < 0.1:
        tokens = ["%start", tokens[0]]
    while chance.random() < 0.4:
        index = chance.randrange(len(tokens) + 1)
        tokens[index : index + chance.randrange(2)] = [chance.choice(ODDITIES)]
    return spaced(chance, tokens)


def nltk_reading(text, probabilistic):
    return nltk.grammar.read_grammar(text, nltk.grammar.standard_nonterm_parser, probabilistic)


def assert_same_as_nltk(text, probabilistic):
    start, productions = nltk_reading(text, probabilistic)
    grammar = read_grammar(text)
    assert [problem for problem in grammar.problems if problem.code == "syntax"] == [], text
    assert grammar.start.name == start.symbol(), text
    assert [(rule.lhs.name, list(rule.rhs)) for rule in grammar.rules] == [
        (str(p.lhs()), [(str(s), isinstance(s, str)) for s in p.rhs()]) for p in productions
    ], text
    if probabilistic:
        assert [float(r.probability) for r in grammar.rules] == [p.prob() for p in productions]


@pytest.mark.parametrize("probabilistic", [False, True])
def test_what_nltk_loads_means_the_same(probabilistic):
    chance = random.Random(1)
    loaded = 0
    for _ in range(1000):
        lines = []
        for _ in range(chance.randint(1, 3)):
            tokens = [chance.choice(NAMES) + " ", "->"]
            for _ in range(chance.randint(1, 3)):
                alternative = chance.choices(NAMES + WORDS, k=chance.randrange(4))
                for _ in range(chance.choice([1, 1, 1, 2]) if probabilistic else 0):
                    alternative.insert(chance.randrange(9), chance.choice(NUMBERS))
                tokens += [*alternative, "|"]
            lines.append(spaced(chance, tokens[:-1], [*GAPS, " \\\n", "\\ \r\n  "]) + "\n")
            lines.append(chance.choice(["", "", "# a 'note \\", "%start NP", " % start\tS "]))
        # Enough quoted words to make this a file that quotes them.
        lines.append("W -> " + " ".join(f"'w{n}'" for n in range(12)) + " [1]" * probabilistic)
        text = "\n".join(lines)
        try:
            nltk_reading(text, probabilistic)
        except ValueError:
            continue
        assert_same_as_nltk(text, probabilistic)
        loaded += 1
    assert loaded > 600


@pytest.mark.parametrize(
    "name",
    [
        "large/atis.cfg",
        "large/commandtalk.cfg",
        "gum/gum.pcfg",
        "wild/basque1.pcfg",
        "wild/spanish2.pcfg",
        "wild/yoruba.cfg",
        "wild/french.txt",
        "wild/ifgame.cfg",
    ],
)
def test_real_grammars_mean_the_same_as_in_nltk(data, name):
    assert_same_as_nltk(read_text(data / name), name.endswith(".pcfg"))


DIALECTS = [
    Dialect(),
    *(Dialect(marker=marker) for marker in ("", "#", ";", ":", ",", "(")),
    Dialect(first="weight"),
    Dialect(brackets="<>", ebnf="likely"),
    Dialect(weak_arrow="=", ebnf="likely"),
    Dialect("columns", entries="", first="weight"),
    Dialect("columns", entries="", marker=""),
    Dialect("cdec", entries="", brackets="[]"),
]


@pytest.mark.parametrize("dialect", DIALECTS)
@pytest.mark.parametrize("bare", [False, True])
def test_the_shortcut_agrees_with_the_line_parser(dialect, bare):
    def content(line):
        assert isinstance(line, RuleLine), text
        wholes = [line.alternative_extent(index) for index in range(len(line.alternatives))]
        return line.lhs, repr(list(line.alternatives)), wholes, list(line.doubts)

    chance = random.Random(2)
    shortcut = Shortcut(dialect._replace(bare=bare), Symbols(), Numbers())
    names = [
        *NAMES,
        "P+D",
        "Q|<A-B>",
        "NP^<S>",
        "<a>",
        "[A]",
        ",",
        ":",
        ".",
        "0.5",
        "3",
        "$",
        "-LRB-",
    ]
    arrow = {"arrows": [dialect.weak_arrow or "->"], "cdec": ["|||"], "columns": []}[dialect.layout]
    marker = "|||" if dialect.layout == "cdec" else dialect.marker or ""
    plain = 0
    for _ in range(2500):
        tokens = ["2"] * bool(dialect.first) + [chance.choice(names), *arrow]
        tokens += chance.choices([*names, *WORDS, "|", "|"], k=chance.randrange(4))
        tokens += chance.choice([[], [marker, "0.5"], [chance.choice(NUMBERS)], ["(0.5)"]])
        text = any_line(chance) if chance.random() < 0.3 else spaced(chance, tokens, " \t\u00a0")
        try:
            line = shortcut.read(text)
        except NotPlain:
            continue
        if line is None:
            assert shortcut.parser.read(text) is None, text
            continue
        plain += 1
        assert content(line) == content(shortcut.parser.read(text)), text
    assert plain > 100


def everything(grammar):
    rules = [
        (lhs, rhs, probability, source.lhs, source.alternative, source.symbols, source.probability)
        for lhs, rhs, probability, source in grammar.rules
    ]
    return rules, grammar.start, grammar.start_span, grammar.notation, check(grammar)


def test_edits_through_a_cache_equal_a_fresh_reading_and_spare_earlier_versions():
    chance = random.Random(3)
    cache = LineCache()
    text = ""
    earlier = read_grammar(text, cache=cache)
    earlier_content = everything(earlier)
    for _ in range(700):
        start = chance.randrange(len(text) + 1)
        end = start + chance.choice([0, 0, 1, 5, len(text) // 4])
        insertion = chance.choice(["\n", "\\\n", "\r\n", " ", "", f"\n{any_line(chance)}\n"])
        if chance.random() < 0.5:
            start = end = text.rfind("\n", 0, start) + 1
            insertion = any_line(chance) + "\n"
        text = text[:start] + insertion + text[end:]
        grammar = read_grammar(text, cache=cache)
        content = everything(grammar)
        assert content == everything(read_grammar(text)), text
        assert everything(earlier) == earlier_content
        earlier, earlier_content = grammar, content


def test_only_changed_lines_are_read_again():
    cache = LineCache()
    before = read_grammar("S -> A B\nA -> 'a'\nB -> 'b'", cache=cache).rules
    after = read_grammar("S -> A B\n\nA -> 'c'\nB -> 'b'", cache=cache).rules
    assert after[0] is before[0]
    assert after[2].rhs is before[2].rhs
    assert (before[2].source.lhs.line, after[2].source.lhs.line) == (2, 3)


def test_any_text_gives_diagnostics_that_lie_within_it():
    chance = random.Random(4)
    for _ in range(3000):
        text = "".join(chance.choices(ODDITIES + NAMES + GAPS + [" -> ", "\n"] * 5, k=14))
        lines = split_lines(text)
        for diagnostic in check(read_grammar(text)):
            if diagnostic.code == "empty-language" and diagnostic.symbol is None:
                continue  # A file without rules has nothing to point at.
            _, line, column, end_line, end_column = diagnostic.span
            assert (line, column) < (end_line, end_column), text
            assert 0 <= column < len(lines[line]), text
            assert end_column <= len(lines[end_line]), text


def mutated(chance, text):
    for _ in range(chance.randint(1, 4)):
        start = chance.randrange(len(text) + 1)
        insertion = chance.choice([*ODDITIES, *"{}*+?;:.,=/\n\t 0", "|||", "/*", "*/", "-inf", ""])
        text = text[:start] + insertion + text[start + chance.choice([0, 0, 1, 2, 9, 999]) :]
    return text


def test_mutated_files_never_crash_and_every_piece_of_them_has_a_token():
    chance = random.Random(5)
    for _ in range(MUTANTS):
        original = random_spelling(chance).text
        text = mutated(chance, original)
        cache = LineCache()
        read_grammar(original, cache=cache)
        grammar = read_grammar(text, cache=cache)
        assert everything(grammar) == everything(read_grammar(text)), text
        lines = split_lines(text)
        for _, _, span, *_ in check(grammar):
            assert span.column <= len(lines[span.line]), text
            assert span.end_column <= len(lines[span.end_line]), text
        for number, line in enumerate(lines if grammar.pages else ()):
            tokens = line_tokens(grammar, grammar.file, number)
            pieces = "".join(line[token.column : token.end_column] for token in tokens)
            assert "".join(pieces.replace("\ufeff", "").split()) == "".join(
                line.replace("\ufeff", "").split()
            ), text
