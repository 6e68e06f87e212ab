"""For editors without a panel: code actions that show a sentence's parse, or a tree, as text."""

import re
from collections.abc import Iterator

from lsprotocol import types

from grammar_core.model import Symbol
from grammar_core.model.width import printable
from grammar_core.notation.highlighting import line_tokens
from grammar_core.notation.sentence_tests import SentenceTest, comment_test, suite_tests
from grammar_server.documents import Snapshot
from grammar_server.offers import is_wanted
from grammar_server.server import GrammarServer

_CHARTS = {"earley": "Earley chart", "cky": "CKY table"}
_MOST_LINES = 20
_LONGEST_QUOTE = 40
_COMMENT_MARK = re.compile(r"^\s*(?:#+|//+|%+|;+|--)\s")

_Place = tuple[int, int]


def register(server: GrammarServer) -> None:
    def provide(snapshot: Snapshot, params: types.CodeActionParams) -> Iterator[types.CodeAction]:
        if server.options.get("parseLens") is True:
            return
        start, end = sorted(map(snapshot.text.place, (params.range.start, params.range.end)))
        for test in _chosen(snapshot, start, end):
            yield from _sentence_actions(params.text_document.uri, test)

    server.code_action_providers.append(provide)
    server.suite_action_providers.append(provide)


def treebank_actions(
    server: GrammarServer, params: types.CodeActionParams
) -> list[types.CodeAction]:
    if server.options.get("treeLens") is True or not is_wanted("", params):
        return []
    start = params.range.start
    position = {"line": start.line, "character": start.character}
    fields = {"uri": params.text_document.uri, "position": position}
    return [_action("Show this tree", "syntagma.showTree", fields)]


def _sentence_actions(uri: str, test: SentenceTest) -> Iterator[types.CodeAction]:
    quote = printable(test.sentence)
    if len(quote) > _LONGEST_QUOTE:
        quote = quote[:_LONGEST_QUOTE].rstrip() + "…"
    fields = {"uri": uri, "sentence": test.sentence, "exact": test.literal}
    for algorithm, chart in _CHARTS.items():
        title = f'Show the tree and the {chart} of "{quote}"'
        yield _action(title, "syntagma.showParse", fields | {"algorithm": algorithm})


def _action(title: str, command: str, fields: object) -> types.CodeAction:
    return types.CodeAction(title, command=types.Command(title, command, arguments=[fields]))


def _chosen(snapshot: Snapshot, start: _Place, end: _Place) -> Iterator[SentenceTest]:
    """The test on the line, or the selected words.

    Helix sends the character under the cursor as a selection, and Eglot the word there.
    """
    if end[0] - start[0] > _MOST_LINES:
        return
    parts = {
        line: (
            start[1] if line == start[0] else 0,
            end[1] if line == end[0] else len(snapshot.text.line(line)),
        )
        for line in range(start[0], end[0] + 1)
    }
    texts = [snapshot.text.line(line)[first:last] for line, (first, last) in parts.items()]
    words = " ".join(word for text in texts for word in _COMMENT_MARK.sub("", text).split())
    is_selection = sum(map(len, texts)) > 1 and bool(words)

    if test := sentence_test_on(snapshot, start[0]):
        span = test.sentence_span
        is_part = (span.line, span.column) <= start and end <= (span.end_line, span.end_column)
        is_part = is_part and is_selection and words != test.sentence
        if (test.sentence or test.literal) and not (is_part and " " in words):
            yield test
        if is_part:
            yield SentenceTest(words, test.literal)
    elif is_selection:
        is_rule = any(_has_arrow(snapshot, line, *parts[line]) for line in parts)
        if not is_rule and Symbol(words) not in snapshot.grammar().alternatives:
            yield SentenceTest(words)


def sentence_test_on(snapshot: Snapshot, line: int) -> SentenceTest | None:
    file, text = snapshot.source.file, snapshot.text.line(line)
    if file not in snapshot.reading.sources():
        for each in suite_tests(text, file):
            return each._replace(place=each.place and each.place._replace(line=line))
    for start, end in _tokens(snapshot, line, "comment"):
        if test := comment_test(text[:end], start, file, line):
            return test
    return None


def _has_arrow(snapshot: Snapshot, line: int, first: int, last: int) -> bool:
    """A selection of rules is no sentence."""
    return any(first < end and start < last for start, end in _tokens(snapshot, line, "arrow"))


def _tokens(snapshot: Snapshot, line: int, wanted: str) -> list[tuple[int, int]]:
    tokens = line_tokens(snapshot.grammar(), snapshot.source.file, line)
    return [(start, end) for start, end, kind, _ in tokens if kind == wanted]
