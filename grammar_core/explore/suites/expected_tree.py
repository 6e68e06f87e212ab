"""Judges a test's tree: it must be among the parses, and for a PCFG the best or tied with it."""

import math
from itertools import islice

from grammar_core.checks.evidence import spell_sides
from grammar_core.engine import Constituent, Parse
from grammar_core.explore.suites.membership import local_trees
from grammar_core.model import Grammar, Rule, Tree
from grammar_core.model.tree import escaped, subtrees
from grammar_core.model.wording import spell_some

# In logarithms. Far above the rounding of floats, and below any difference that a user means.
_TIE = 1e-9
_MOST_COMPARED = 50


def tree_fault(grammar: Grammar, parse: Parse, tree: Tree) -> str | None:
    """Why the tree is not right for an accepted sentence."""
    if fault := _words_fault(parse, tree) or _derivation_fault(grammar, parse, tree):
        # A category with a space in its name is misread, but can still be compared as text.
        best = parse.best if parse.has_best else None
        return None if best and str(best.tree).split() == str(tree).split() else fault
    return None


def nearest_parse(parse: Parse, tree: Tree | None) -> Tree | None:
    """The parse for a wrong tree's place: a PCFG's best, or else one that keeps its reading."""
    if tree is None or parse.parser.grammar.is_probabilistic:
        return parse.best.tree if parse.best else None
    wanted = _brackets(tree)
    spans = {bracket[1:] for bracket in wanted}
    candidates = list(islice(parse.trees(), _MOST_COMPARED))
    if len(candidates) == _MOST_COMPARED:
        agreeing = parse.narrowed(require=sorted(wanted & parse.constituents().keys()))
        candidates += islice(agreeing.trees(), _MOST_COMPARED)

    def distance(candidate: Tree) -> tuple[int, int]:
        found = _brackets(candidate)
        return len(spans - {bracket[1:] for bracket in found}), len(wanted ^ found)

    return min((scored.tree for scored in candidates), key=distance, default=None)


def _brackets(tree: Tree) -> set[Constituent]:
    nodes = subtrees(tree)
    return {
        Constituent(node.label, node.start, node.end) for node in nodes if node.start < node.end
    }


def _words_fault(parse: Parse, tree: Tree) -> str | None:
    leaves = [escaped(word) for leaf in tree.leaves() for word in leaf.split()]
    words = list(map(escaped, parse.words))
    if leaves == words:
        return None
    pairs = enumerate(zip(leaves, words, strict=False))
    at = next((at for at, (leaf, word) in pairs if leaf != word), min(len(leaves), len(words)))
    ours, theirs = (f'"{side[at]}"' if side[at:] else "no more words" for side in (leaves, words))
    return f"The expected tree is of other words: it has {ours} where the sentence has {theirs}."


def _derivation_fault(grammar: Grammar, parse: Parse, tree: Tree) -> str | None:
    if grammar.treebank:
        # Its rules are not the tree's, so all that can be judged is the best parse.
        return "The expected tree is not the best parse."
    if grammar.start and escaped(tree.label) != escaped(grammar.start.name):
        return (
            f"The expected tree is not among the parses: its root is {tree.label}, "
            f"but the start symbol is {grammar.start}."
        )
    missing, log_probability = local_trees(grammar).derivation(tree)
    if missing:
        rules = [spell_sides(Rule(*sides), grammar.quotes_words) for sides in missing]
        return (
            "The expected tree is not among the parses: the grammar has no "
            f"rule{'s' * (len(rules) > 1)} {spell_some(rules)}."
        )
    if not grammar.is_probabilistic:
        return None
    if not parse.has_best:
        return "No parse is the best: a cycle that weighs more than 1 makes ever heavier ones."
    best = parse.best.log_probability if parse.best else None
    if best is None or log_probability >= best - _TIE:
        return None
    return f"The expected tree is a parse, but not the best: {_odds(best - log_probability)}."


def _odds(gap: float) -> str:
    if gap == math.inf:
        return "its probability is 0"
    if gap < math.log(1.01):
        return f"another is {100 * math.expm1(gap):.2g}% more likely"
    if gap > math.log(1000):
        return f"another is about 1e{round(gap / math.log(10))} times as likely"
    return f"another is {math.exp(gap):.3g} times as likely"
