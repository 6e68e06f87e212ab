"""Puts a grammar together from a treebank's phrases and words."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import count

from grammar_core.model import Grammar, SyntagmaError, Tree
from grammar_core.model.collector import collector_paused
from grammar_core.notation import WrittenGrammar, read_grammar
from grammar_core.treebank.induction.distributions import normalised
from grammar_core.treebank.induction.grammar_text import grammar_text, is_annotated
from grammar_core.treebank.induction.lexicon import lexical_rules
from grammar_core.treebank.induction.local_trees import Category, LocalTrees
from grammar_core.treebank.induction.options import Induction
from grammar_core.treebank.induction.phrases import Rest, Rules, Side, phrase_rules

_FALLBACK = 1e-9
_DEFAULT = Induction()


def induce(trees: Iterable[Tree], options: Induction = _DEFAULT) -> Grammar:
    """A PCFG for these trees, without their traces and function tags."""
    return induced_text(trees, options)[1]


def induced_text(trees: Iterable[Tree], options: Induction) -> tuple[str, WrittenGrammar]:
    if options.parents < 0 or (options.siblings or 0) < 0:
        raise ValueError("The numbers of parents and of siblings cannot be negative.")
    with collector_paused():
        counts = LocalTrees(trees, options)
        if not counts.trees:
            raise SyntagmaError("There is no tree with a word in it to learn from.")
        rules = phrase_rules(counts, options)
        for tag, words in lexical_rules(counts, options).items():
            rules[tag] = {(word,): probability for word, probability in words.items()}
        start = _add_start(rules, counts)
        if not is_annotated(options):
            rules = _with_tags_merged(rules, counts)
        elif options.smoothing:
            _supply_tags(rules, counts)
        if options.fallback:
            _add_fallback(rules, start)
        text = grammar_text(rules, start, options, counts.trees)
    grammar = read_grammar(text)
    if grammar.problems or len(grammar.rules) != sum(map(len, rules.values())):
        lines = text.split("\n")
        where = f": {lines[grammar.problems[0].span.line]}" if grammar.problems else "."
        raise SyntagmaError(f"The treebank has a word or label that no grammar can hold{where}")
    return text, grammar


def _add_start(rules: Rules, counts: LocalTrees) -> Category:
    """The trees' one root, or else a new category above their several."""
    first, *others = counts.roots
    if not others and not first.is_tag:
        return first
    labels = {symbol.label for symbol in rules if isinstance(symbol, Category)}
    fresh = (name for n in count(2) for name in ("ROOT", "TOP", f"ROOT{n}") if name not in labels)
    start = Category(next(fresh), (), False)
    rules[start] = {(root,): share for root, share in normalised(counts.roots).items()}
    return start


def _with_tags_merged(rules: Rules, counts: LocalTrees) -> Rules:
    """Without annotations, a label that is both a tag and a phrase is a single category."""
    tags = {symbol.label for symbol in rules if isinstance(symbol, Category) and symbol.is_tag}
    both = {symbol.label for symbol, _ in counts.phrases} & tags
    if not both:
        return rules
    uses: Counter[Category] = Counter()
    for (phrase, _), number in counts.phrases.items():
        uses[phrase] += number
    for (tag, _, _), number in counts.words.items():
        uses[tag] += number

    def merge(symbol: Category) -> Category:
        return symbol._replace(is_tag=False) if symbol.label in both else symbol

    merged: Rules = {}
    for symbol, sides in rules.items():
        assert isinstance(symbol, Category)
        own = merged.setdefault(merge(symbol), {})
        for side, probability in sides.items():
            side = tuple(merge(part) if isinstance(part, Category) else part for part in side)
            own[side] = own.get(side, 0.0) + probability * (uses[symbol] or 1)
    return {symbol: normalised(sides) for symbol, sides in merged.items()}


def _supply_tags(rules: Rules, counts: LocalTrees) -> None:
    """Smoothing may put a tag below a parent that it was never seen with."""
    missing = {tag for tag in _categories_used(rules) if tag not in rules}
    for tag in sorted(missing):
        words: Counter[Side] = Counter()
        for (seen, word, _), number in counts.words.items():
            if seen.anywhere == tag.anywhere:
                words[word,] += number
        rules[tag] = normalised(words)


def _categories_used(rules: Rules) -> Iterator[Category]:
    parts = (part for sides in rules.values() for side in sides for part in side)
    return (part for part in parts if isinstance(part, Category))


def _add_fallback(rules: Rules, start: Category) -> None:
    """Lets the start symbol be any row of constituents, far less likely than a real parse."""
    row = Rest(start, ("fallback",))
    pieces = [symbol for symbol in rules if isinstance(symbol, Category) and symbol != start]
    if not pieces:
        return
    rules[row] = normalised({side: 1.0 for piece in pieces for side in ((piece,), (piece, row))})
    rules[start] = normalised({**rules[start], (row,): _FALLBACK})
