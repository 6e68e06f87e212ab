"""A file's runs of rules, comments and sections, for outlines and folding."""

from collections.abc import Iterator
from itertools import groupby, pairwise
from operator import itemgetter
from typing import NamedTuple

from grammar_core.model import Rule, Span, Symbol
from grammar_core.notation import WrittenGrammar, line_tokens
from grammar_core.notation.sources import LineSource, line_source
from grammar_core.notation.syntax import Heading, Setting


class Run(NamedTuple):
    """Rules of one category that follow each other."""

    category: Symbol
    name: Span
    whole: Span
    rule_count: int
    is_lexical: bool
    """Whether its rules have only words."""


class Block(NamedTuple):
    first_line: int
    last_line: int
    is_comment: bool = False


def runs(grammar: WrittenGrammar, file: str) -> Iterator[Run]:
    """Lexicon lines scatter a category's rules, so there only its first entry is given."""
    page = grammar.pages.get(file)
    if page is None:
        return
    entered: set[Symbol] = set()
    for category, group in groupby(page.rules, itemgetter(0)):
        rules = list(group)
        first, last = line_source(rules[0]), line_source(rules[-1])
        name = _name(rules[0], page.physical[first.number], first)
        if first.line.entries:
            if category not in entered:
                entered.add(category)
                yield Run(category, name, name, len(grammar.alternatives.get(category, ())), True)
            continue
        end = last.pieces[-1].line if last.pieces else last.number
        whole = Span(file, name.line, 0, end, len(page.physical[end]))
        is_lexical = all(s.is_word or s in grammar.meanings for r in rules for s in r.rhs)
        yield Run(category, name, whole, len(rules), is_lexical)


def _name(rule: Rule, text: str, source: LineSource) -> Span:
    """Most lines open with their left side, which spares cutting a whole file into tokens."""
    name = rule.lhs.name
    if name[0].isalpha() and text.split(None, 1)[:1] == [name] and not source.line.entries:
        column = text.index(name)
        return Span(source.file, source.number, column, source.number, column + len(name))
    assert rule.source
    return rule.source.lhs


def blocks(grammar: WrittenGrammar, file: str) -> list[Block]:
    """What takes several lines: a run of rules, a comment, or all that is under a heading."""
    page = grammar.pages.get(file)
    if page is None:
        return []
    found = [Block(run.whole.line, run.whole.end_line) for run in runs(grammar, file)]
    comments = [
        number
        for number, (line, text) in enumerate(zip(page.lines, page.physical, strict=False))
        if (line is None or type(line) is Setting)
        and text.strip()
        and all(token.kind == "comment" for token in line_tokens(grammar, file, number))
    ]
    for _, group in groupby(enumerate(comments), lambda pair: pair[1] - pair[0]):
        numbers = [number for _, number in group]
        found.append(Block(numbers[0], numbers[-1], True))
    headings = [number for number, line in enumerate(page.lines) if type(line) is Heading]
    for start, end in pairwise([*headings, len(page.physical)]):
        while not page.physical[end - 1].strip():
            end -= 1
        found.append(Block(start, end - 1))
    return sorted(block for block in found if block.last_line > block.first_line)
