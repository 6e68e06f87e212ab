"""The search, and each of its methods alone, against counting the parses of every sentence."""

import random
from collections import Counter
from itertools import product

import pytest

from grammar_core.analysis.shortest import Shortest
from grammar_core.explore.ambiguity import find_ambiguity
from grammar_core.explore.ambiguity.conflicts import follow_conflicts, rule_out_conflicts
from grammar_core.explore.ambiguity.method import Account, Witness
from grammar_core.explore.ambiguity.overlap import rule_out_overlap
from grammar_core.explore.ambiguity.phrases import list_phrases
from grammar_core.explore.ambiguity.skeleton import Skeleton
from grammar_core.model import Grammar, Rule, Symbol
from tests.engine.oracle import ROUNDS, Oracle, random_grammar

LONGEST = 6


def wordy_grammar(seed):
    """More words than empty rules, so that witnesses are longer and words fall into classes."""
    rng = random.Random(seed)
    categories = [Symbol(name) for name in "SABC"[: rng.randint(2, 4)]]
    words = [Symbol(word, True) for word in "abcd"[: rng.randint(2, 4)]]
    rules = []
    for lhs in categories:
        rules += [Rule(lhs, (word,)) for word in rng.sample(words, rng.randint(0, 2))]
        for _ in range(rng.randint(1, 2)):
            length = rng.choice([0, 1, 2, 2, 2, 3, 3, 3, 4])
            rhs = tuple(rng.choice(rng.choice([categories, words])) for _ in range(length))
            rules.append(Rule(lhs, rhs))
    return Grammar(tuple(dict.fromkeys(rules)), categories[0])


def shortest_ambiguous(grammar):
    """Its length, if that is at most LONGEST. Counts stop at 2, so that cycles settle."""
    counts = {}
    for length in range(LONGEST + 1):
        while True:
            new = {(lhs, length): Counter() for lhs in grammar.alternatives}
            for lhs, rhs, _, _ in grammar.rules:
                made = Counter({(): 1})
                for symbol in rhs:
                    longer = Counter()
                    for (left, ways), size in product(made.items(), range(length + 1)):
                        if len(left) + size > length:
                            continue
                        if not symbol.is_word:
                            for right, more in counts.get((symbol, size), {}).items():
                                longer[left + right] += ways * more
                        elif len(symbol.name.split()) == size:
                            longer[left + tuple(symbol.name.split())] += ways
                    made = longer
                for words, ways in made.items():
                    if len(words) == length:
                        new[lhs, length][words] = min(2, new[lhs, length][words] + ways)
            if new.items() <= counts.items():
                break
            counts |= new
        if 2 in counts[grammar.start, length].values():
            return length
    return None


def verdict_of(begin, skeleton):
    """The method's verdict if it is quick, and the length below which it has found nothing."""
    account = Account(room=1e9)
    method, work = begin(skeleton, account), 0
    try:
        while work < 5000:
            work += next(method)
    except StopIteration as end:
        return end.value, account.bound
    return None, account.bound


def assert_shortest(grammar, words, expected):
    assert len(words) == expected if expected is not None else len(words) > LONGEST
    assert len(words) > 12 or Oracle(grammar, words).count() >= 2


@pytest.mark.parametrize(
    "make", [random_grammar, lambda seed: random_grammar(seed, phrases=True), wordy_grammar]
)
def test_witnesses_are_shortest_and_proofs_are_true(make):
    seen = set()
    for seed in range(100 * ROUNDS):
        grammar = make(seed)
        expected = shortest_ambiguous(grammar)
        found = find_ambiguity(grammar, max_length=LONGEST) if expected is not None else None
        if found:
            assert (found.ambiguous, len(found.words)) == (True, expected), seed
            first, second = (scored.tree for scored in found.trees)
            assert first != second
            assert " ".join(first.leaves()) == " ".join(second.leaves()) == " ".join(found.words)
        shortest = Shortest(grammar)
        if grammar.start not in shortest.lengths:
            assert find_ambiguity(grammar).proof == "empty-language"
            continue
        skeleton = Skeleton(grammar, grammar.start, shortest, lambda: None)
        kinds, sentences = set(), set()
        for begin in (list_phrases, follow_conflicts, rule_out_conflicts, rule_out_overlap):
            verdict, bound = verdict_of(begin, skeleton)
            assert expected is None or bound <= expected, seed
            if isinstance(verdict, Witness):
                sentences.add(tuple(skeleton.sentence(verdict)))
                seen.add(begin)
            elif verdict:
                kinds.add(verdict)
        for words in sentences:
            assert_shortest(grammar, words, expected)
        assert len(set(map(len, sentences))) <= 1, seed
        assert not kinds or (expected is None and not sentences), seed
        seen |= kinds
    assert seen >= {list_phrases, follow_conflicts, "finite", "lr1", "overlap"}
