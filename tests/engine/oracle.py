"""Brute force on the rules as written. It shares nothing with the engine but the model."""

import itertools
import math
import os
import random
from decimal import Decimal
from fractions import Fraction
from functools import cache

from grammar_core.model import Grammar, Rule, Symbol

ROUNDS = int(os.environ.get("SYNTAGMA_TEST_ROUNDS", "1"))
WORDS = ["a", "b", "c"]
PROBABILITIES = ["0.1", "0.2", "0.3", "0.05", "0.15", "0.25"]


def random_grammar(seed, *, weighted=True, phrases=False):
    """Small, and full of empty rules, unit rules and cycles. No symbol's rules sum to over 0.9,
    so that plain iteration converges quickly."""
    rng = random.Random(seed)
    categories = [Symbol(name) for name in "SABC"[: rng.randint(1, 4)]]
    words = [Symbol(word, True) for word in WORDS[: rng.randint(1, 3)]]
    if phrases:
        words += [Symbol("a b", True), Symbol("a a b", True)]
    lengths = rng.choice([[0, 1, 1, 2, 2, 3], [1, 1, 2, 2, 3], [0, 1, 2, 4], [1, 2, 2]])
    rules = {}
    for lhs in categories:
        for _ in range(rng.randint(lhs.name == "S", 3)):
            rhs = tuple(
                rng.choice(rng.choice([categories, words])) for _ in range(rng.choice(lengths))
            )
            probability = Decimal(rng.choice(PROBABILITIES)) if weighted else None
            rules[lhs, rhs] = Rule(lhs, rhs, probability)
    return Grammar(tuple(rules.values()), categories[0])


def some_sentences(grammar, seed, *, longest=5, count=4):
    """Derived ones where possible, and arbitrary ones."""
    rng = random.Random(seed)
    found = set()
    for _ in range(60):
        pending, words = [grammar.start], []
        for _ in range(12 * longest):
            if not pending:
                break
            symbol = pending.pop()
            if symbol.is_word:
                words += symbol.name.split()
            elif symbol in grammar.alternatives:
                pending += reversed(rng.choice(grammar.alternatives[symbol]).rhs)
            else:
                pending.append(symbol)
        if not pending and len(words) <= longest:
            found.add(tuple(words))
    derived = sorted(found, key=lambda words: (-len(words), words))[:count]
    return derived + [tuple(rng.choices(WORDS[:2], k=rng.randint(0, 4))) for _ in range(2)]


class Oracle:
    """With `open_ended`, any words may follow the given ones, all at the last position."""

    def __init__(self, grammar, words, *, open_ended=False):
        self.grammar, self.words, self.open_ended = grammar, tuple(words), open_ended
        self.root = (grammar.start, 0, len(words))
        spans = list(itertools.combinations_with_replacement(range(len(words) + 1), 2))
        candidates = [
            ((rule.lhs, i, j), rule, parts)
            for rule in grammar.rules
            for i, j in spans
            for parts in self.divisions(rule.rhs, i, j)
        ]
        self.ways = {}
        while ready := [c for c in candidates if all(self.holds(part) for part in c[2])]:
            candidates = [c for c in candidates if not all(self.holds(part) for part in c[2])]
            for item, rule, parts in ready:
                self.ways.setdefault(item, []).append((rule, parts))

    def divisions(self, symbols, i, j):
        if not symbols:
            return [()] if i == j else []
        return [
            ((symbols[0], i, k), *rest)
            for k in range(i, j + 1)
            if not symbols[0].is_word or self.holds((symbols[0], i, k))
            for rest in self.divisions(symbols[1:], k, j)
        ]

    def holds(self, item):
        symbol, i, j = item
        if not symbol.is_word:
            return item in self.ways
        parts = tuple(symbol.name.split())
        if self.open_ended and j == len(self.words):
            parts = parts[: j - i]
        return self.words[i:j] == parts

    def count(self):
        inside = set()

        @cache
        def count(item):
            if item[0].is_word:
                return 1
            if item in inside:
                raise RecursionError
            inside.add(item)
            total = sum(math.prod(map(count, parts)) for _, parts in self.ways.get(item, ()))
            inside.remove(item)
            return total

        try:
            return count(self.root)
        except RecursionError:
            return math.inf

    def trees(self, item=None):
        """(probability, order, brackets) of every tree. The count must be finite."""
        symbol, _, _ = item = item or self.root
        if symbol.is_word:
            return [(Fraction(1), (), symbol.name)]
        found = []
        for rule, parts in self.ways.get(item, ()):
            for children in itertools.product(*map(self.trees, parts)):
                probability, order = Fraction(1), ()
                for (chance, inner, _), (_, start, _) in zip(children, parts, strict=True):
                    probability *= chance
                    order = (-probability, start, order, inner)
                probability *= Fraction(rule.probability or 1)
                order = (-probability, self.grammar.rules.index(rule), order)
                brackets = f"({symbol.name} {' '.join(text for _, _, text in children)})"
                found.append((probability, order, brackets))
        return sorted(found, key=lambda tree: tree[1])

    def fixed_point(self, word_value, zero, evaluate, same):
        values = dict.fromkeys(self.ways, zero)
        while True:
            new = {
                item: evaluate(
                    (
                        float(r.probability),
                        [word_value if p[0].is_word else values[p] for p in parts],
                    )
                    for r, parts in ways
                )
                for item, ways in self.ways.items()
            }
            if all(same(new[item], values[item]) for item in new):
                return new
            values = new

    def inside(self):
        return self.fixed_point(
            1.0,
            0.0,
            lambda ways: sum(weight * math.prod(parts) for weight, parts in ways),
            lambda a, b: math.isclose(a, b, rel_tol=1e-13),
        )

    def best_probabilities(self, k):
        def evaluate(ways):
            found = []
            for weight, parts in ways:
                products = [weight]
                for part in parts:
                    products = sorted((a * b for a in products for b in part), reverse=True)[:k]
                found += products
            return sorted(found, reverse=True)[:k]

        return self.fixed_point([1.0], [], evaluate, list.__eq__).get(self.root, [])

    def earley_items(self):
        """(rule, dot, start, end), by the three inference rules and nothing cleverer."""
        items = {(rule, 0, 0, 0) for rule in self.grammar.alternatives.get(self.root[0], ())}
        agenda = list(items)
        while agenda:
            rule, dot, i, k = agenda.pop()
            if dot < len(rule.rhs):
                symbol = rule.rhs[dot]
                new = {(r, 0, k, k) for r in self.grammar.alternatives.get(symbol, ())}
                ends = range(k, len(self.words) + 1)
                new |= {(rule, dot + 1, i, j) for j in ends if self.holds((symbol, k, j))}
                agenda += new - items
                items |= new
        return items


def begins_a_sentence(grammar, words):
    oracle = Oracle(grammar, words, open_ended=True)
    return oracle.root in oracle.ways


def prefix_probability(grammar, words):
    oracle = Oracle(grammar, words, open_ended=True)
    return oracle.inside().get(oracle.root, 0.0)
