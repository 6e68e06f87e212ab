"""Which alternatives, as they are written, the parses of the tests use."""

from collections.abc import Iterable
from itertools import chain
from typing import NamedTuple
from weakref import WeakKeyDictionary

from grammar_core.engine import Parse
from grammar_core.explore.suites.membership import Sides, local_trees
from grammar_core.explore.suites.outcome import Outcome
from grammar_core.model import Grammar, Rule
from grammar_core.model.tree import subtrees
from grammar_core.notation import WrittenGrammar
from grammar_core.notation.shorthand import spell

_MOST_TREES = 8


class Coverage(NamedTuple):
    rules: tuple[Rule, ...]
    """The grammar's alternatives as written."""
    hits: tuple[int, ...]
    """For each of them, the number of tests that use it."""

    @property
    def total(self) -> int:
        return len(self.hits)

    @property
    def covered(self) -> int:
        return self.total - self.hits.count(0)

    @property
    def unused(self) -> list[Rule]:
        return [rule for rule, hits in zip(self.rules, self.hits, strict=True) if not hits]


def rule_coverage(grammar: Grammar, outcomes: Iterable[Outcome]) -> Coverage:
    hits = [0] * len(grammar.as_written)
    for outcome in outcomes:
        for index in outcome.rules:
            hits[index] += 1
    return Coverage(grammar.as_written, tuple(hits))


def spell_alternative(grammar: Grammar, index: int) -> str:
    """With its shorthand, and with its words marked as the grammar marks them."""
    rule = grammar.as_written[index]
    names = [str(symbol) if grammar.quotes_words else symbol.name for symbol in rule.rhs]
    pattern = grammar.patterns.get(index) if isinstance(grammar, WrittenGrammar) else None
    rhs = spell(pattern, names) if pattern else " ".join(names)
    return f"{rule.lhs.name} -> {rhs or 'ε'}"


class _Origins:
    """From the rules that the parser has to the alternatives that they were written as."""

    def __init__(self, grammar: Grammar) -> None:
        patterns = grammar.patterns if isinstance(grammar, WrittenGrammar) else {}
        written = grammar.as_written
        self.indices: dict[Sides, list[int]] = {}
        self.chains: list[tuple[frozenset[Sides], int]] = []
        """Plain alternatives that shorthand took in, each with the rules that stand for it."""
        has_shorthand = {written[index].lhs for index in patterns}
        for index, rule in enumerate(written):
            if index in patterns:
                continue
            self.indices.setdefault(rule[:2], []).append(index)
            if rule.lhs in has_shorthand:
                found = local_trees(grammar).match(rule.lhs.name, rule.rhs)
                if found and found[0][1:]:
                    self.chains.append((frozenset(found[0]), index))
        places = {source.alternative: i for i in patterns if (source := written[i].source)}
        for lhs in (*has_shorthand, *grammar.helpers):
            for rule in grammar.alternatives.get(lhs, ()):
                # Overlapping alternatives part ways late: only a chain's last rule tells which.
                is_last = not rule.rhs or rule.rhs[-1] not in grammar.helpers
                if is_last and rule.source and rule.source.alternative in places:
                    self.indices.setdefault(rule[:2], []).append(places[rule.source.alternative])


_origins: WeakKeyDictionary[Grammar, _Origins] = WeakKeyDictionary()


def alternatives_used(parse: Parse) -> frozenset[int]:
    """Their indices in `as_written`. Identical alternatives are one rule, so are used together."""
    grammar = parse.parser.grammar
    if grammar not in _origins:
        _origins[grammar] = _Origins(grammar)
    origins, sides = _origins[grammar], _sides_used(parse)
    direct = (index for each in sides for index in origins.indices.get(each, ()))
    # A chain's rules may all be used without ever following one another.
    likely = [index for rules, index in origins.chains if rules <= sides]
    ends: dict[tuple[str, int], set[int]] = {}
    for label, start, end in parse.constituents() if likely else ():
        ends.setdefault((label, start), set()).add(end)
    written = grammar.as_written
    return frozenset(direct).union(i for i in likely if _applies(written[i], parse.words, ends))


def _applies(rule: Rule, words: tuple[str, ...], ends: dict[tuple[str, int], set[int]]) -> bool:
    """Whether the rule makes one of the constituents, which `ends` has by label and start."""
    for start in range(len(words) + 1):
        wanted = ends.get((rule.lhs.name, start), set())
        reached = {start} if wanted else set()
        for symbol in rule.rhs:
            if symbol.is_word:
                parts = tuple(symbol.name.split())
                reached = {at + len(parts) for at in reached if words[at:][: len(parts)] == parts}
            else:
                reached = {end for at in reached for end in ends.get((symbol.name, at), ())}
        if reached & wanted:
            return True
    return False


def _sides_used(parse: Parse) -> set[Sides]:
    """A few trees are read sooner than the whole forest, above all for a long sentence."""
    grammar = parse.parser.grammar
    # The trees of an annotated grammar join the pieces of a rule into one that it does not have.
    if parse.count > _MOST_TREES or (grammar.treebank and grammar.treebank.annotated):
        return {rule[:2] for rule in parse.rules_used}
    nodes = chain.from_iterable(subtrees(scored.tree) for scored in parse.trees())
    sides = {node.rule[:2] for node in nodes if node.rule}
    # A tree shows one rule where shorthand has a chain of them.
    served = set(grammar.helpers.values())
    for lhs, rhs in list(sides):
        if lhs in served and (found := local_trees(grammar).match(lhs.name, rhs)):
            sides.update(found[0])
    return sides
