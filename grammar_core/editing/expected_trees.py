"""Keeps the trees of tests in step with a category that comes or goes."""

from collections.abc import Iterator

from grammar_core.editing.mentions import Suites, suite_lines
from grammar_core.model import Rule, Span, Symbol
from grammar_core.model.tree import escaped
from grammar_core.notation import WrittenGrammar
from grammar_core.notation.sentence_tests import grammar_tests
from grammar_core.notation.trees import WrittenNode, constituents, spelled_out
from grammar_core.notation.writing.edits import Edit


def add_constituents(
    grammar: WrittenGrammar, rule: Rule, part: slice, category: Symbol, suites: Suites
) -> Iterator[Edit]:
    """Wherever a tree uses the rule, that part of it becomes a constituent."""
    first, count = len(spelled_out(rule.rhs[: part.start])), len(spelled_out(rule.rhs[part]))
    for file, line, _, node, _ in _constituents(grammar, suites):
        children = tuple(Symbol(child.name, child.is_word) for child in node.children)
        if node.name == escaped(rule.lhs.name) and children == spelled_out(rule.rhs):
            start, end = node.children[first].start, node.children[first + count - 1].end
            yield Edit(Span(file, line, start, line, start), f"({category.name} ")
            yield Edit(Span(file, line, end, line, end), ")")


def remove_constituents(
    grammar: WrittenGrammar, category: Symbol, suites: Suites
) -> Iterator[Edit]:
    for file, line, text, node, is_root in _constituents(grammar, suites):
        if node.name != escaped(category.name) or is_root:
            continue
        if node.children:
            extents = [(node.start, node.children[0].start), (node.children[-1].end, node.end)]
        else:
            extents = [(len(text[: node.start].rstrip()), node.end)]
        yield from (Edit(Span(file, line, start, line, end), "") for start, end in extents)


def _constituents(
    grammar: WrittenGrammar, suites: Suites
) -> Iterator[tuple[str, int, str, WrittenNode, bool]]:
    """Each with its file, its line's number and text, and whether it is its tree's root."""
    own = [(t, grammar.pages[t.span.file].physical[t.span.line]) for t in grammar_tests(grammar)]
    for test, text in [*own, *suite_lines(suites)]:
        if span := test.tree_span:
            for node, is_root in constituents(text[: span.end_column], span.column):
                yield span.file, span.line, text, node, is_root
