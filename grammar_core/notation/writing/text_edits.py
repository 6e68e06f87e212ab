"""Edits to a text, and a way to gather those of one file so that none overlap."""

import re
from collections.abc import Iterable, Iterator, Sequence
from difflib import SequenceMatcher
from itertools import accumulate, takewhile, zip_longest
from operator import eq
from typing import NamedTuple

from grammar_core.model import Span

_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)")
_ENDING = re.compile(r"\r\n?|\n")


class Edit(NamedTuple):
    span: Span
    text: str
    """Its lines end in LF, which becomes the file's own line ending when the edit is applied."""


def line_ending(text: str) -> str:
    found = _ENDING.search(text)
    return found[0] if found else "\n"


def apply_edits(text: str, edits: Iterable[Edit]) -> str:
    """The edits are all of this text's file. Insertions at one place keep their order."""
    ended = text[: max(text.rfind("\n"), text.rfind("\r")) + 1]
    starts = list(accumulate(map(len, _LINE.findall(ended)), initial=0))
    ending = line_ending(text)

    def offset(line: int, column: int) -> int:
        return starts[line] + column if line < len(starts) else len(text)

    parts = []
    done = 0
    for span, new in sorted(edits, key=lambda edit: edit.span):
        start = offset(span.line, span.column)
        if start < done:
            raise ValueError(f"Two edits overlap at {span.file}:{span.line + 1}.")
        parts += [text[done:start], new.replace("\n", ending)]
        done = offset(span.end_line, span.end_column)
    return "".join([*parts, text[done:]])


def edits_between(file: str, old: Sequence[str], new: Sequence[str]) -> list[Edit]:
    """Edits that turn one list of lines, without their endings, into another."""
    markup = Markup(file, old)
    for kind, start, end, first, last in SequenceMatcher(None, old, new).get_opcodes():
        if kind == "equal":
            continue
        for line, text in zip_longest(range(start, end), new[first:last]):
            if text is None:
                markup.remove(line)
            elif line is not None:
                markup.rewrite(line, text)
            elif end:
                markup.add_below(end - 1, text)
            else:
                markup.add_above(0, text)
    return markup.edits()


class Markup:
    """The changes to one file, by physical line."""

    def __init__(self, file: str, lines: Sequence[str]) -> None:
        self.file = file
        self.lines = lines
        self._cuts: dict[int, list[tuple[int, int, str]]] = {}
        self._above: dict[int, list[str]] = {}
        self._below: dict[int, list[str]] = {}
        self._removed: set[int] = set()

    def replace(self, line: int, column: int, end_column: int, text: str) -> None:
        """Whole tokens that the old and the new text share at either end are left alone."""
        old = self.lines[line][column:end_column]
        if old == text:
            return
        front = _shared_tokens(old, text)
        back = _shared_tokens(old[front:][::-1], text[front:][::-1])
        cut = column + front, end_column - back, text[front : len(text) - back]
        self._cuts.setdefault(line, []).append(cut)

    def rewrite(self, line: int, text: str) -> None:
        """Instead of any earlier change within the line."""
        self._cuts.pop(line, None)
        self.replace(line, 0, len(self.lines[line]), text)

    def remove(self, line: int) -> None:
        self._removed.add(line)

    def add_above(self, line: int, text: str) -> None:
        self._above.setdefault(line, []).append(text)

    def add_below(self, line: int, text: str) -> None:
        self._below.setdefault(line, []).append(text)

    def result(self, line: int) -> str:
        """A line with the replacements so far."""
        cuts = self._cuts.get(line, ())
        edits = (Edit(Span("", 0, start, 0, end), text) for start, end, text in cuts)
        return apply_edits(self.lines[line], edits)

    def edits(self) -> list[Edit]:
        """In order. Those that touch are joined, since editors differ on how to order them."""
        runs: list[list[Edit]] = []
        for edit in self._separate():
            if runs and runs[-1][-1].span[3:] == edit.span[1:3]:
                runs[-1].append(edit)
            else:
                runs.append([edit])
        return [
            Edit(Span(*run[0].span[:3], *run[-1].span[3:]), "".join(edit.text for edit in run))
            for run in runs
        ]

    def _separate(self) -> Iterator[Edit]:
        for line in sorted({*self._cuts, *self._above, *self._below, *self._removed}):
            end = len(self.lines[line])
            above, below = self._above.get(line, []), self._below.get(line, [])
            if line not in self._removed:
                cuts = [(0, 0, f"{text}\n") for text in above]
                cuts += sorted(self._cuts.get(line, ()), key=lambda cut: cut[:2])
                cuts += [(end, end, f"\n{text}") for text in below]
                for start, stop, text in cuts:
                    yield Edit(Span(self.file, line, start, line, stop), text)
            elif above or below or line + 1 == len(self.lines):
                yield Edit(Span(self.file, line, 0, line, end), "\n".join(above + below))
            else:
                yield Edit(Span(self.file, line, 0, line + 1, 0), "")


def _shared_tokens(one: str, other: str) -> int:
    """The length of the common beginning, up to its last space."""
    return one.rfind(" ", 0, sum(takewhile(bool, map(eq, one, other)))) + 1
