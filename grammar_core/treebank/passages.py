"""Divides a treebank's lines into the text of one tree after another.

Counting brackets is enough for a sound file. Where they do not balance, the layout shows where the
next tree begins, so that a fault costs one tree and not the rest of the file.
"""

import re
from collections import deque
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from grammar_core.model import Span

SPACE = " \t\r\n\f\v\x1a\ufeff"
"""No-break and ideographic spaces are left out: treebanks have them in words."""

_ASIDES = ("*x*", "#", ";", "%", "//", "<")
"""Between trees: the Penn Treebank's copyright header, comments and SGML tags."""
_ROOTS = ("", "ROOT", "TOP", "S1", "VROOT")
_LABEL = re.compile(r"\s*\(\s*([^\s()]*)")
_LOOKAHEAD = 500


class Passage(NamedTuple):
    """Whole lines with one tree, sound or not, or with several that share a line."""

    text: str
    file: str
    line: int
    column: int = 0

    @property
    def is_blank(self) -> bool:
        return not self.text

    @property
    def place(self) -> str:
        return f"{self.file}:{self.line + 1}" if self.file else f"line {self.line + 1}"

    def span(self, start: int = 0, end: int | None = None) -> Span:
        end = len(self.text) if end is None else end
        return Span(self.file, *self._position(start), *self._position(end))

    def _position(self, offset: int) -> tuple[int, int]:
        if breaks := self.text.count("\n", 0, offset):
            return self.line + breaks, offset - self.text.rfind("\n", 0, offset) - 1
        return self.line, self.column + offset


class _Line(NamedTuple):
    number: int
    text: str
    indent: int
    opened: int
    """How many more brackets it opens than closes."""

    def begins(self, prefix: str | tuple[str, ...]) -> bool:
        return self.text.startswith(prefix, self.indent)


class _Lines:
    """Lines that can be put back."""

    def __init__(self, lines: Iterable[str]) -> None:
        self._numbered = enumerate(lines)
        self._waiting: deque[_Line] = deque()
        self.unclosed: set[int] = set()
        """The numbers of lines ahead whose brackets are known not to close within reach."""

    def take(self) -> _Line | None:
        if self._waiting:
            return self._waiting.popleft()
        for number, written in self._numbered:
            text = written.rstrip(SPACE)
            indent = len(text) - len(text.lstrip(SPACE))
            return _Line(number, text, indent, text.count("(") - text.count(")"))
        return None

    def put_back(self, lines: list[_Line]) -> None:
        self._waiting.extendleft(reversed(lines))


def passages(lines: Iterable[str], file: str = "") -> Iterator[Passage]:
    """Each tree's text, and an empty passage for each blank line between trees."""
    source = _Lines(lines)
    while first := source.take():
        if not first.text:
            yield Passage("", file, first.number)
        elif not first.begins(_ASIDES):
            taken = _until_closed(first, source) if first.opened > 0 else [first]
            taken += _cut_off(first, sum(line.opened for line in taken), source)
            while not taken[-1].text:
                source.put_back([taken.pop()])
            text = "\n".join([line.text for line in taken])
            yield Passage(text[first.indent :], file, first.number, first.indent)


def _until_closed(first: _Line, source: _Lines) -> list[_Line]:
    """The lines of a tree. One that never closes ends before the first line that may begin one."""
    taken, depth = [first], first.opened
    doubt = 0
    is_indented = False
    is_hopeless = first.number in source.unclosed
    while line := source.take():
        if line.indent > first.indent:
            is_indented = True
        elif line.begins("("):
            if is_hopeless or _begins_tree(line, first, is_indented):
                source.put_back([line])
                break
            doubt = doubt or len(taken)
        taken.append(line)
        depth += line.opened
        if depth <= 0:
            return taken
        if doubt and len(taken) - doubt > 2 * _LOOKAHEAD:
            # Otherwise, in a file of trees that are all cut short, each would look as far again.
            reached = line.number - _LOOKAHEAD
            source.unclosed = {number for number in _unclosed(taken) if number < reached}
            break
    else:
        source.unclosed = set(_unclosed(taken))
    if doubt:
        source.put_back(taken[doubt:])
        del taken[doubt:]
    return taken


def _unclosed(lines: list[_Line]) -> Iterator[int]:
    lowest = 0
    for line in reversed(lines):
        lowest = line.opened + min(lowest, 0)
        if lowest > 0:
            yield line.number


def _begins_tree(line: _Line, first: _Line, is_indented: bool) -> bool:
    """Whether a line at the margin is surely no part of the open tree, which may be unindented."""
    label, root = _label(line), _label(first)
    if label in _ROOTS:
        return first.text.strip(SPACE) != "(" or line.number > first.number + 1
    return label == root and (is_indented or (line.opened == 0 and first.text.endswith(")")))


def _label(line: _Line) -> str | None:
    found = _LABEL.match(line.text, line.indent)
    return found[1] if found else None


def _cut_off(first: _Line, depth: int, source: _Lines) -> list[_Line]:
    """The rest of a tree that a surplus bracket closed early: indented lines that overclose."""
    if depth > 0:
        return []
    ahead: list[_Line] = []
    kept = 0
    while len(ahead) - kept < _LOOKAHEAD and (line := source.take()):
        ahead.append(line)
        # One space in is where a tree begins that has lost its outer bracket.
        if line.indent <= first.indent + 1 and not line.begins(")"):
            break
        depth += line.opened
        if depth < 0:
            kept = len(ahead)
    source.put_back(ahead[kept:])
    return ahead[:kept]
