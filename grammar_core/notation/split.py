"""A text as lines. After an edit, only the lines that it touched are cut out again."""

from typing import NamedTuple


class Split(NamedTuple):
    text: str
    """Its lines end in line feeds alone."""
    lines: list[str]
    head: int = 0
    tail: int = 0
    """How many of its first and of its last lines are those of the previous version."""

    @classmethod
    def of(cls, text: str, previous: "Split | None") -> "Split":
        if previous is None:
            return cls(text, text.split("\n"))
        old, lines = previous.text, previous.lines.copy()
        shared = min(len(old), len(text))
        start = text.rfind("\n", 0, _shared_start(old, text, shared)) + 1
        end = text.find("\n", len(text) - _shared_end(old, text, shared - start))
        if end < 0:
            end = len(text)
        head = text.count("\n", 0, start)
        stop = head + old.count("\n", start, end + len(old) - len(text)) + 1
        tail = len(lines) - stop
        lines[head:stop] = text[start:end].split("\n")
        return cls(text, lines, head, tail)


_STRIDES = (1 << 14, 1 << 7, 1)


def _shared_start(old: str, new: str, most: int) -> int:
    at = 0
    for stride in _STRIDES:
        while at + stride <= most and new.startswith(old[at : at + stride], at):
            at += stride
    return at


def _shared_end(old: str, new: str, most: int) -> int:
    at = 0
    for stride in _STRIDES:
        while at + stride <= most and new.endswith(
            old[-at - stride : -at or None], 0, len(new) - at
        ):
            at += stride
    return at
