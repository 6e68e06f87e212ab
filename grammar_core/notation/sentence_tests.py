"""Reads tests, `[* | COUNT :] sentence [=> (tree)]`, from comments and from suite files."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from decimal import Decimal
from typing import Literal, NamedTuple

from grammar_core.model import Grammar, Span, Tree
from grammar_core.notation.highlighting import line_tokens
from grammar_core.notation.limits import MOST_COUNT_DIGITS
from grammar_core.notation.lines import Extent, split_lines
from grammar_core.notation.trees import TreeSyntaxError, read_tree
from grammar_core.notation.written import WrittenGrammar

TEST_COMMENT = re.compile(r"(?:#|//++|%++|;++|--|(?P<block>[(/]\*))\s*+test:\s*+")

# In 3:30 the colon is part of a word.
_MARK = re.compile(r"(?:(\*)(?:\s*+:)?|([0-9]++(?!:[0-9])|infinite)\s*+:)\s*+")
_BAD_COUNT = re.compile(r"(?:[-+][0-9][0-9.,]*+|[0-9]++[.,][0-9.,]++)\s*+:(?!\S)")
_COUNT = re.compile(r"[0-9]++\s*+:(?!\S)")
_LITERAL = re.compile(r'"(.*)"(?=\s*+(?:=>\s*+(?:\(|$)|$))')
_ARROW = re.compile(r"=>\s*+(?=\()|(?<!\S)=>$")
_ARROW_AFTER_LITERAL = re.compile(r"=>\s*+")
_BLOCK_END = re.compile(r"\*[)/]")
_NOWHERE = Span("<test>", 0, 0, 0, 0)
_NO_TREE = "Expected a tree after =>. `syntagma test --update` writes the best one there."
QUOTING_ADVICE = "If it is part of the sentence, put the sentence in double quotes."


class Problem(NamedTuple):
    message: str
    span: Span


class Place(NamedTuple):
    """The parts of a test, as columns of its line. A part that it lacks is an empty extent."""

    file: str
    line: int
    mark: Extent
    """The star or the count, without its colon."""
    sentence: Extent
    """With any quotes."""
    tree: Extent
    has_arrow: bool

    def span(self, start: int, end: int) -> Span:
        return Span(self.file, self.line, start, self.line, end)


class SentenceTest(NamedTuple):
    """A sentence and what is expected of it. With nothing more, that it parses."""

    sentence: str
    literal: bool = False
    """Whether the words are taken exactly as typed."""
    starred: bool = False
    count: int | float | None = None  # type: ignore[assignment]  # It hides tuple.count.
    tree: Tree | None = None
    problem: Problem | None = None
    """Why the line is malformed."""
    place: Place | None = None

    @property
    def must_parse(self) -> bool:
        return not self.starred and self.count != 0

    @property
    def awaits_tree(self) -> bool:
        """Whether all that is wrong with it is that nothing follows its `=>`."""
        return self.problem is not None and self.problem.message == _NO_TREE

    @property
    def expectation(self) -> Literal["parses", "rejected", "count", "tree"]:
        if self.starred:
            return "rejected"
        return "tree" if self.tree else "parses" if self.count is None else "count"

    @property
    def span(self) -> Span:
        place = self.place
        return place.span(place.mark[0], place.tree[1]) if place else _NOWHERE

    @property
    def sentence_span(self) -> Span:
        """Without any quotes."""
        if self.place is None:
            return _NOWHERE
        start, end = self.place.sentence
        return self.place.span(start + self.literal, end - self.literal)

    @property
    def tree_span(self) -> Span | None:
        place = self.place
        return place.span(*place.tree) if place and place.has_arrow else None


def grammar_tests(grammar: Grammar) -> list[SentenceTest]:
    """The `# test:` comments of a grammar and of its lexicon files."""
    if not isinstance(grammar, WrittenGrammar):
        return []
    return [
        test
        for file in grammar.files
        if file in grammar.pages
        for number, text in enumerate(grammar.pages[file].physical)
        if "test:" in text
        for test in _line_tests(grammar, file, number)
    ]


def _line_tests(grammar: WrittenGrammar, file: str, number: int) -> Iterator[SentenceTest]:
    text = grammar.pages[file].physical[number]
    for start, end, kind, _ in line_tokens(grammar, file, number):
        if kind == "comment" and (test := comment_test(text[:end], start, file, number)):
            yield test


def suite_tests(text: str, file: str = "<suite>") -> list[SentenceTest]:
    """A test for each line that is neither blank nor a `#` comment, and for each `# test:`."""
    tests = []
    for number, line in enumerate(split_lines(text)):
        start = len(line) - len(line.lstrip("\ufeff").lstrip())
        if line.startswith("#", start):
            if test := comment_test(line, start, file, number):
                tests.append(test)
        elif start < len(line):
            tests.append(read_test(line, start, file, number))
    return tests


def comment_test(text: str, start: int = 0, file: str = "", line: int = 0) -> SentenceTest | None:
    """The test of the comment that begins at `start`, if it is one."""
    opening = TEST_COMMENT.match(text, start)
    if opening is None:
        return None
    if opening["block"] and (closing := _BLOCK_END.search(text, opening.end())):
        text = text[: closing.start()]
    return read_test(text, opening.end(), file, line)


def read_test(text: str, start: int = 0, file: str = "<test>", line: int = 0) -> SentenceTest:
    """The test from `start` to the end of a line. A malformed one has a `problem`."""
    text = text[: max(start, len(text.rstrip()))]
    mark = _MARK.match(text, start)
    first = mark.end() if mark else start
    literal = _LITERAL.match(text, first)
    arrow = (
        _ARROW_AFTER_LITERAL.search(text, literal.end()) if literal else _ARROW.search(text, first)
    )
    written = text[first : arrow.start() if arrow else None].rstrip()
    place = Place(
        file,
        line,
        mark.span(1 if mark[1] else 2) if mark else (start, start),
        (first, first + len(written)),
        (arrow.end() if arrow else len(text), len(text)),
        arrow is not None,
    )
    count: int | float | None = None
    if mark and len(mark[2] or "") > MOST_COUNT_DIGITS:
        excess = f"The count has {len(mark[2]):,} digits; the limit is {MOST_COUNT_DIGITS:,}."
        return SentenceTest(written, problem=Problem(excess, place.span(*place.mark)), place=place)
    if mark and mark[2]:
        # `int` refuses text of over 4,300 digits.
        count = math.inf if mark[2] == "infinite" else int(Decimal(mark[2]))
    sentence = literal[1] if literal else written
    test = SentenceTest(sentence, bool(literal), bool(mark and mark[1]), count, place=place)
    if fault := _fault(test, text[start:first], written):
        span = test.span if start < len(text) else place.span(0, start)
        return test._replace(problem=Problem(fault, span))
    if arrow is None:
        return test
    if arrow.end() == len(text):
        return test._replace(problem=Problem(_NO_TREE, place.span(*arrow.span())))
    try:
        return test._replace(tree=read_tree(text, arrow.end()))
    except TreeSyntaxError as error:
        return test._replace(problem=Problem(str(error), place.span(error.offset, len(text))))


def _fault(test: SentenceTest, mark: str, written: str) -> str | None:
    if not written:
        return 'The test has no sentence. The empty sentence is written "".'
    if not mark and _BAD_COUNT.match(written):
        return f"A count is a whole number in plain digits, or `infinite`. {QUOTING_ADVICE}"
    if test.starred and ":" not in mark and _COUNT.match(written):
        return f"A test has a star or a count, not both. {QUOTING_ADVICE}"
    if written.startswith('"') and written.count('"') == 1:
        return f"The opening quote is never closed. {QUOTING_ADVICE}"
    if test.tree_span and not test.must_parse:
        which = "A starred sentence" if test.starred else "A sentence with 0 parses"
        return f"{which} cannot have a tree. Remove one or the other."
    return None
