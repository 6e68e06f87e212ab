"""The symbols named outside rules: by `# syntagma: ignore`, and in a test and its tree."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Literal, NamedTuple

from grammar_core.model import Span, Symbol
from grammar_core.model.lazy import lazy
from grammar_core.model.tree import unescaped
from grammar_core.notation import WrittenGrammar, line_tokens
from grammar_core.notation.lines import split_lines
from grammar_core.notation.sentence_tests import SentenceTest, comment_test, suite_tests
from grammar_core.notation.trees import TREE_PART

Within = Literal["rule", "directive", "sentence", "tree"]
Suites = Mapping[str, str]
"""The text of each suite file that is to follow an edit of the grammar."""

_MARKER = r"(?:#|//|%|;)\s*+"
_IGNORE = re.compile(rf"{_MARKER}syntagma:\s*+ignore\s++[\w-]++(?:\s*+,\s*+[\w-]++)*+")
_NAME = re.compile(r"""(?:<[^\s<>][^<>]{0,200}>|'[^']++'|"[^"]++"|\S)++""")
_LISTED = re.compile(r"""<[^<>]++>|(?<=')[^',]++(?=')|(?<=")[^",]++(?=")|[^\s,'"][^\s,]*+""")
_TOKEN = re.compile(r"\S++")
_PUNCTUATION = ".,;:!?\"'()“”‘’"


class Occurrence(NamedTuple):
    symbol: Symbol
    span: Span
    """As written, with any quotes or brackets."""
    defines: bool
    within: Within = "rule"


_Found = tuple[Symbol, int, int, Within]


def mentions(grammar: WrittenGrammar) -> Iterator[Occurrence]:
    comments = _Comments(grammar)
    for file, line in _likely_lines(grammar):
        yield from comments.read(file, line)


def suite_lines(suites: Suites) -> Iterator[tuple[SentenceTest, str]]:
    """Each test with the text of its line."""
    for file, text in suites.items():
        lines = split_lines(text)
        yield from ((test, lines[test.span.line]) for test in suite_tests(text, file))


def suite_mentions(grammar: WrittenGrammar, suites: Suites) -> Iterator[Occurrence]:
    comments = _Comments(grammar)
    for test, text in suite_lines(suites):
        for symbol, left, right, within in comments.test(text, test):
            yield Occurrence(
                symbol, test.span._replace(column=left, end_column=right), False, within
            )


def line_mentions(grammar: WrittenGrammar, file: str, line: int) -> Iterator[Occurrence]:
    return _Comments(grammar).read(file, line)


def _likely_lines(grammar: WrittenGrammar) -> Iterator[tuple[str, int]]:
    for file, page in grammar.pages.items():
        for number, text in enumerate(page.physical):
            if "test:" in text or "syntagma:" in text:
                yield file, number


class _Comments:
    def __init__(self, grammar: WrittenGrammar) -> None:
        self._grammar = grammar

    def read(self, file: str, line: int) -> Iterator[Occurrence]:
        for start, end, kind, _ in line_tokens(self._grammar, file, line):
            if kind == "comment":
                text = self._grammar.pages[file].physical[line][:end]
                for symbol, left, right, within in self._comment(text, start):
                    yield Occurrence(symbol, Span(file, line, left, line, right), False, within)

    def _comment(self, text: str, start: int) -> Iterator[_Found]:
        if test := comment_test(text, start):
            yield from self.test(text, test)
        elif ignore := _IGNORE.search(text, start):
            for match in _NAME.finditer(text, ignore.end()):
                # A comma or a quote may be part of a name.
                parts = [match] if self._named(match[0]) else _LISTED.finditer(text, *match.span())
                for part in parts:
                    if symbol := self._named(part[0]):
                        yield symbol, *part.span(), "directive"

    def _named(self, name: str) -> Symbol | None:
        if Symbol(name) in self._categories:
            return Symbol(name)
        return Symbol(name, True) if name in self._grammar.words else None

    def test(self, text: str, test: SentenceTest) -> Iterator[_Found]:
        sentence, tree = test.sentence_span, test.tree_span
        tokens = list(_TOKEN.finditer(text, sentence.column, sentence.end_column))
        yield from self._words(tokens, "sentence", exact=test.literal)
        parts = list(TREE_PART.finditer(text, tree.column, tree.end_column)) if tree else []
        for part in parts:
            if part[1] and (label := self._named(part[1]) or self._named(unescaped(part[1]))):
                yield Symbol(label.name), *part.span(1), "tree"
        # Labels are left among the leaves, so that a word with a space cannot run across one.
        yield from self._words(parts, "tree", exact=True)

    def _words(
        self, tokens: Sequence[re.Match[str]], within: Within, *, exact: bool
    ) -> Iterator[_Found]:
        """The longest word at each place. A sentence may be typed as people type them."""
        index = 0
        while index < len(tokens):
            for count in self._lengths:
                run = tokens[index : index + count]
                if len(run) < count or (within == "tree" and run[0][0][0] in "()"):
                    continue
                if found := self._word(run, within, exact):
                    yield found
                    index += count - 1
                    break
            index += 1

    def _word(self, run: Sequence[re.Match[str]], within: Within, exact: bool) -> _Found | None:
        typed = " ".join(token[0] for token in run)
        for part in (typed,) if exact else (typed, typed.strip(_PUNCTUATION)):
            for word in (part, unescaped(part) if exact else part.lower()):
                if word in self._grammar.words:
                    before = typed.index(part)
                    after = len(typed) - before - len(part)
                    start, end = run[0].start() + before, run[-1].end() - after
                    return Symbol(word, True), start, end, within
        return None

    @lazy
    def _lengths(self) -> Sequence[int]:
        counts = {len(word.split()) for word in self._grammar.words if " " in word}
        return sorted((counts | {1}) - {0}, reverse=True)

    @lazy
    def _categories(self) -> set[Symbol]:
        symbols = {symbol for rule in self._grammar.rules for symbol in rule.rhs}
        return {s for s in symbols if not s.is_word}.union(self._grammar.alternatives)
