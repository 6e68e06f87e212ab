"""Writes what was learned in NLTK's notation, with the directives that explain its names."""

import math
from collections.abc import Iterator

from grammar_core.model import Symbol
from grammar_core.model.tree import escaped
from grammar_core.model.wording import counted
from grammar_core.notation.style import notation_named
from grammar_core.notation.writing.respelling import identifier
from grammar_core.notation.writing.spelling import is_ordinary, quote
from grammar_core.treebank.induction.local_trees import Category
from grammar_core.treebank.induction.options import PLAIN, Induction
from grammar_core.treebank.induction.phrases import Rest, Rules

_NLTK = notation_named("nltk")
_EXACT_DIGITS = 12
_SMOOTHED_DIGITS = 6


class _Names:
    """`labels` has the name under which each of the treebank's labels is written."""

    def __init__(self, rules: Rules, annotated: bool) -> None:
        self.labels: dict[str, str] = {}
        self._annotated = annotated
        self._names: dict[Category | Rest | str, str] = {}
        categories = [symbol for symbol in rules if isinstance(symbol, Category)]
        self._phrases = {category.label for category in categories if not category.is_tag}
        labels = dict.fromkeys(category.label for category in categories)
        self._taken = {
            label
            for label in labels
            if is_ordinary(Symbol(label), _NLTK) and identifier(label) == label
        }
        self.labels.update((label, label) for label in sorted(self._taken))

    def label(self, label: str) -> str:
        if label not in self.labels:
            stem = name = identifier(label)
            number = 1
            while name in self._taken:
                number += 1
                name = f"{stem}_{number}"
            self._taken.add(name)
            self.labels[label] = name
        return self.labels[label]

    def __call__(self, symbol: Category | Rest | str) -> str:
        if symbol not in self._names:
            self._names[symbol] = self._spell(symbol)
        return self._names[symbol]

    def _spell(self, symbol: Category | Rest | str) -> str:
        if isinstance(symbol, str):
            return quote(escaped(symbol), _NLTK)
        if isinstance(symbol, Rest):
            return f"{self(symbol.phrase)}<{'/'.join(map(self.label, symbol.after)) or '_'}>"
        marks = symbol.marks
        if self._annotated and symbol.is_tag and symbol.label in self._phrases:
            marks += ("tag",)
        annotation = "-".join(["^".join(map(self.label, symbol.ancestors)), *marks])
        return self.label(symbol.label) + (f"^{annotation}" if annotation else "")


def is_annotated(options: Induction) -> bool:
    return bool(
        options.parents or options.siblings is not None or options.splits or options.fallback
    )


def grammar_text(rules: Rules, start: Category, options: Induction, trees: int) -> str:
    names = _Names(rules, is_annotated(options))
    digits = _SMOOTHED_DIGITS if options.smoothing else _EXACT_DIGITS
    lines = []

    def order(symbol: Category | Rest) -> tuple[bool, bool, str]:
        phrase = symbol.phrase if isinstance(symbol, Rest) else symbol
        return phrase != start, phrase.is_tag, names(symbol).replace("<", " ")

    for symbol in sorted(rules, key=order):
        sides = sorted((-p, " ".join(map(names, side))) for side, p in rules[symbol].items())
        lhs = names(symbol)
        numbers = {cost: _number(-cost, digits) for cost in {cost for cost, _ in sides}}
        lines += [""] * isinstance(symbol, Category)
        lines += [f"{lhs} -> {rhs} [{numbers[cost]}]" for cost, rhs in sides]
    return "\n".join([*_header(names, options, trees), f"%start {names(start)}", *lines, ""])


def _number(probability: float, digits: int) -> str:
    """NLTK reads no exponent."""
    places = digits - 1 - math.floor(math.log10(probability))
    text = f"{probability:.{places}f}".rstrip("0")
    return text + "0" * text.endswith(".")


def _header(names: _Names, options: Induction, trees: int) -> Iterator[str]:
    yield f"# Learned from {counted(trees, 'tree')}" + (
        " by relative frequency." if options == PLAIN else f", with {_parts(options)}."
    )
    yield "# syntagma: notation nltk"
    if is_annotated(options):
        yield "#"
        yield "# NP^S-base is an NP below an S, of the kind `base`. NP^S-base<DT> is the rest of"
        yield "# one after a DT. Trees show both as part of one NP."
        yield "# syntagma: annotated"
    if options.unknown_words:
        yield "#"
        yield "# A word without a rule is read as its class, such as '<unk-lower-ing>'."
        yield "# syntagma: unknown-words"
    if respelled := sorted((name, label) for label, name in names.labels.items() if name != label):
        yield "#"
        yield "# The treebank's own spellings, for trees."
        yield from (f"# syntagma: label {name} {escaped(label)}" for name, label in respelled)
    yield "#"
    yield "# syntagma: ignore left-recursion, cycle"
    yield ""


def _parts(options: Induction) -> str:
    siblings = options.siblings
    parts = [
        counted(options.parents, "parent"),
        "whole rules" if siblings is None else counted(siblings, "sibling"),
        *["splits"] * options.splits,
        *["smoothing"] * options.smoothing,
        *["word classes"] * options.unknown_words,
        *["a fallback"] * options.fallback,
    ]
    return ", ".join(parts)
