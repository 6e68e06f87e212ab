"""A line of text with a part of it pointed out."""

from grammar_core.model.width import columns, printable

_CUT = "…"


def excerpt(line: str, start: int, end: int, width: int) -> tuple[str, int, int]:
    """The line cut to `width` around `line[start:end]`, and that part's column and width."""
    width = max(width, 16)
    before, part, after = (
        printable(text.replace("\t", "    "))
        for text in (
            line[max(0, start - width) : start],
            line[start:end][:width],
            line[end:][:width],
        )
    )
    if start > width or columns(before + part + after) > width:
        kept = max(width // 3, width - columns(part + after))
        if start > width or columns(before) > kept:
            before = _CUT + _fit(before[::-1], kept - 1)[::-1]
    text = before + part + after
    if columns(text) > width or len(line) - end > width or end - start > width:
        text = _fit(text, width - 1) + _CUT
    column = columns(before)
    return text, column, max(1, min(columns(part), width - column))


def _fit(text: str, width: int) -> str:
    text = text[:width]
    while columns(text) > width:
        text = text[:-1]
    return text
