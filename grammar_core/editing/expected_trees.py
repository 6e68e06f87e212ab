"""Keeps the trees of `# test:` comments in step with a category that comes or goes."""

from collections.abc import Iterator

from grammar_core.model import Rule, Span, Symbol
from grammar_core.notation import WrittenGrammar
from grammar_core.notation.sentence_tests import grammar_tests
from grammar_core.notation.trees import WrittenNode, constituents, escaped, spelled_out
from grammar_core.notation.writing.edits import Edit


def add_constituents(
    grammar: WrittenGrammar, rule: Rule, part: slice, category: Symbol
) -> Iterator[Edit]:
    """Wherever a tree uses the rule, that part of it becomes a constituent."""
    first, count = len(spelled_out(rule.rhs[: part.start])), len(spelled_out(rule.rhs[part]))
    for file, line, node, _ in _constituents(grammar):
        children = tuple(Symbol(child.name, child.is_word) for child in node.children)
        if node.name == escaped(rule.lhs.name) and children == spelled_out(rule.rhs):
            start, end = node.children[first].start, node.children[first + count - 1].end
            yield Edit(Span(file, line, start, line, start), f"({category.name} ")
            yield Edit(Span(file, line, end, line, end), ")")


def remove_constituents(grammar: WrittenGrammar, category: Symbol) -> Iterator[Edit]:
    for file, line, node, is_root in _constituents(grammar):
        if node.name != escaped(category.name) or is_root:
            continue
        if node.children:
            extents = [(node.start, node.children[0].start), (node.children[-1].end, node.end)]
        else:
            before = grammar.pages[file].physical[line][: node.start]
            extents = [(len(before.rstrip()), node.end)]
        yield from (Edit(Span(file, line, start, line, end), "") for start, end in extents)


def _constituents(grammar: WrittenGrammar) -> Iterator[tuple[str, int, WrittenNode, bool]]:
    """Each with its file and line, and whether it is its tree's root."""
    for test in grammar_tests(grammar):
        if span := test.tree_span:
            text = grammar.pages[span.file].physical[span.line][: span.end_column]
            for node, is_root in constituents(text, span.column):
                yield span.file, span.line, node, is_root
