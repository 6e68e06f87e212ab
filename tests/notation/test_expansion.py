"""Shorthand against Python's regular expressions."""

import itertools
import random
import re

import pytest

from grammar_core import Grammar, Parser, Rule, Symbol, Tree
from grammar_core.notation.expansion import expand
from grammar_core.notation.shorthand import Group, spell

S = Symbol("S")
LEXICON = [Rule(Symbol(name), (Symbol(name.lower(), True),)) for name in "AB"]


def optional(*terms):
    return Group((terms,), optional=True)


def star(*terms):
    return Group((terms,), optional=True, repeated=True)


def grammar(*alternatives):
    """Each alternative is its symbols as letters, and its pattern or None."""
    written = [Rule(S, tuple(map(Symbol, letters))) for letters, _ in alternatives]
    patterns = {n: pattern for n, (_, pattern) in enumerate(alternatives) if pattern is not None}
    rules, helpers, problems = expand(written + LEXICON, patterns)
    return Grammar(rules, S, helpers=helpers, problems=problems)


def random_pattern(rng, letters, depth):
    """A pattern and the same as a regular expression. Its symbols are added to `letters`."""
    terms, expression = [], ""
    for _ in range(rng.randint(0, 3)):
        if depth and rng.random() < 0.6:
            choices = [random_pattern(rng, letters, depth - 1) for _ in range(rng.randint(1, 2))]
            suffix = rng.choice(["", "?", "*", "+"])
            terms.append(
                Group(tuple(c for c, _ in choices), suffix in ("?", "*"), suffix in ("*", "+"))
            )
            expression += f"(?:{'|'.join(e for _, e in choices)}){suffix}"
        else:
            terms.append(len(letters))
            letters.append(rng.choice("AB"))
            expression += letters[-1]
    return tuple(terms), expression


@pytest.mark.parametrize("algorithm", ["earley", "cky"])
def test_each_matching_sequence_has_one_flat_tree(algorithm):
    rng = random.Random(1)
    for _ in range(150):
        alternatives, expressions = [("AB", None)], ["AB"]
        for _ in range(rng.randint(1, 2)):
            letters = []
            pattern, expression = random_pattern(rng, letters, 2)
            alternatives.append((letters, pattern))
            expressions.append(expression)
        parser = Parser(grammar(*alternatives))
        for length in range(5):
            for letters in map("".join, itertools.product("AB", repeat=length)):
                parse = parser.parse(list(letters.lower()), algorithm=algorithm)
                assert parse.count == bool(re.fullmatch("|".join(expressions), letters)), (
                    expressions
                )
                if parse.count:
                    assert parse.best.tree == Tree(
                        "S", tuple(Tree(x, (x.lower(),)) for x in letters)
                    )
                    assert parse.best.tree.rule.rhs == tuple(map(Symbol, letters))


def test_options_are_written_out_and_helpers_say_what_remains():
    assert list(map(str, grammar(("AB", (optional(0), 1))).rules[:-2])) == ["S -> A B", "S -> B"]
    starred = grammar(("BAB", (0, star(1), 2)))
    assert [str(rule) for rule in starred.rules if rule not in LEXICON] == [
        "S -> B ⟨A* B⟩",
        "⟨A* B⟩ -> A ⟨A* B⟩",
        "⟨A* B⟩ -> B",
    ]
    for algorithm in ("earley", "cky"):
        cells = Parser(starred).parse("b a b", algorithm=algorithm).chart.cells()
        assert {symbol for cell in cells for symbol in cell.symbols} == {"S", "A", "B"}


def test_many_options_and_long_repetitions_stay_small():
    options = grammar(("AB" * 20, tuple(map(optional, range(40)))))
    assert len(options.rules) < 1000
    assert Parser(options).parse("a a b b a").count == 1
    tree = Parser(grammar(("A", (star(0),)))).parse(["a"] * 3000).best.tree
    assert len(tree.children) == 3000


def test_an_exponential_automaton_is_refused():
    either = [Group(((n,), (n + 1,))) for n in range(3, 63, 2)]
    pattern = (Group(((0,), (1,)), True, True), 2, *either)
    (problem,) = grammar(("ABA" + "AB" * 30, pattern)).problems
    assert (problem.code, problem.symbol) == ("limit-exceeded", "S")


def test_spelling():
    pattern = (optional(0), star(1), Group(((2,), (3, 4))), Group(((0, 1),), repeated=True))
    assert spell(pattern, "ABCDE") == "(A) B* {C | D E} {A B}+"
