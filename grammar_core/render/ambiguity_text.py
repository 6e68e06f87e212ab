"""The result of a search for ambiguity, for a terminal."""

import os
from collections.abc import Container, Iterator, Sequence
from dataclasses import replace

from grammar_core.checks.evidence import spell_rule
from grammar_core.explore.ambiguity import Ambiguity
from grammar_core.explore.difference import Mismatch, differences
from grammar_core.model import Grammar, Tree
from grammar_core.model.tree import subtrees
from grammar_core.model.width import printable
from grammar_core.model.wording import elided
from grammar_core.render.folding import fold
from grammar_core.render.paint import Paint, Role, plain
from grammar_core.render.parse_text import tree_caption
from grammar_core.render.table import Entry, table_lines
from grammar_core.render.tree_text import tree_lines

MOST_WORDS_UNFOLDED = 9
"""In the trees of a longer witness, the phrases that both share are drawn as their words."""
_MOST_RULES = 12
_MOST_WORDS = 8


def ambiguity_lines(
    found: Ambiguity, grammar: Grammar, width: int, paint: Paint = plain
) -> Iterator[str]:
    if found.words is None or found.parses is None:
        is_proved = found.proof not in (None, "empty-language")
        yield paint(printable(found.message), "success" if is_proved else "warning")
        return
    yield paint(found.message, "warning")
    if found.words:
        yield ""
        yield paint(printable(" ".join(found.words)), "strong")
    mismatches = differences(*(scored.tree for scored in found.trees))
    for rank, (scored, own) in enumerate(zip(found.trees, mismatches, strict=True), 1):
        yield ""
        yield paint(tree_caption(rank, found.parses, scored.log_probability), "faint")
        yield from _marked_lines(scored.tree, own, width, paint)
        if own:
            yield ""
            yield from _rule_lines(own, found.words, grammar, paint)
    yield ""
    yield paint("* marks what the other parse lacks, or builds in another way.", "faint")


def _marked_lines(
    tree: Tree, mismatches: Sequence[Mismatch], width: int, paint: Paint
) -> Iterator[str]:
    labels = {printable(f"*{mismatch.node.label}") for mismatch in mismatches}

    def emphasise(text: str, role: Role) -> str:
        return paint(text, "warning" if role == "category" and text in labels else role)

    places = {mismatch.place for mismatch in mismatches}
    if places and tree.end > MOST_WORDS_UNFOLDED:
        shown = fold(tree, places)
        tree = shown.tree
        places = {new for new, old in enumerate(shown.places) if old in places}
    return tree_lines(_starred(tree, places), width, emphasise)


def _starred(tree: Tree, places: Container[int]) -> Tree:
    """A copy with a star before the labels at these places, which shows without colour too."""
    built: list[Tree] = []
    for place, node in reversed(list(enumerate(subtrees(tree)))):
        children = tuple(each if isinstance(each, str) else built.pop() for each in node.children)
        label = f"*{node.label}" if place in places else node.label
        built.append(replace(node, label=label, children=children))
    return built[0]


def _rule_lines(
    mismatches: Sequence[Mismatch], words: Sequence[str], grammar: Grammar, paint: Paint
) -> Iterator[str]:
    rows: list[list[Entry]] = []
    for _, node, start, end, _ in mismatches[:_MOST_RULES]:
        if node.rule is None:
            continue
        place = ""
        if node.rule.source is not None:
            span = node.rule.source.alternative
            elsewhere = "" if span.file == grammar.file else f" of {os.path.basename(span.file)}"
            place = f"line {span.line + 1}{elsewhere}"
        rows.append(
            [
                (printable(f"* {spell_rule(grammar, node.rule)}"), "warning"),
                (printable(place), "faint"),
                (printable(elided(words[start:end], _MOST_WORDS)) or "ε", "word"),
            ]
        )
    yield from table_lines(rows, paint)
    if len(mismatches) > _MOST_RULES:
        yield paint(f"and {len(mismatches) - _MOST_RULES:,} more", "faint")
