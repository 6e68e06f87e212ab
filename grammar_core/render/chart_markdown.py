"""A chart as the tables of GitHub's Markdown."""

import re
from collections.abc import Iterable, Iterator

from grammar_core.model.width import is_right_to_left
from grammar_core.render.chart_contents import Columns, Entry, Table, span_text

# Entities are text in every dialect. A backslash is not: `\[` and `\(` open mathematics in some.
_ENTITIES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", "[": "&#91;", "]": "&#93;", "\\": "&#92;"}
_MARKUP = re.compile(r"[&<>\[\]\\`*_|~$^#]|:(?=\S)|(?<=www)\.|@")


def escape_markdown(text: str) -> str:
    return _MARKUP.sub(lambda found: _ENTITIES.get(found[0], "\\" + found[0]), text)


def chart_markdown(chart: Table | Columns) -> str:
    return "\n".join(_cky(chart) if isinstance(chart, Table) else _earley(chart))


def _cky(table: Table) -> Iterator[str]:
    """Row i, column j is the cell from position i to position j."""
    length = len(table.words)
    if length:
        yield _line(["", *map(escape_markdown, table.words)])
        yield _line(["---:", *[":---"] * length])
    for start in range(length):
        cells = (_cell(table, start, end) if start < end else "" for end in range(1, length + 1))
        yield _line([str(start), *cells])
    if table.empty or not length:
        yield from [""] * bool(length)
        yield "Over no words: " + (", ".join(map(_entry, table.empty)) or "nothing")


def _cell(table: Table, start: int, end: int) -> str:
    lines = [", ".join(map(_entry, line)) for line in table.lines(start, end)]
    return "<br>".join([f"<sub>{span_text(start, end)}</sub>", *lines])


def _entry(entry: Entry) -> str:
    category = _strong(escape_markdown(entry.category), entry.in_tree)
    return f"{category}&nbsp;{entry.inside}" if entry.inside else category


def _earley(chart: Columns) -> Iterator[str]:
    headings = ["column", *chart.headings]
    yield _line(headings)
    yield _line([":---"] * 4 + ["---:"] * (len(headings) - 4))
    for position, rows in enumerate(chart.rows):
        title = f"{position} {escape_markdown(chart.words[position - 1])}" if position else "0"
        if not rows:
            yield _line([title, "", "no items", *[""] * (len(headings) - 3)])
        for row in rows:
            item = _strong(row.spelled(_symbol), row.in_tree)
            yield _line([title, row.span, item, row.item.operation, *row.numbers])
            title = ""


def _symbol(name: str, is_word: bool) -> str:
    # The mark keeps right-to-left names from changing places with one another and the dot.
    mark = "&lrm;" * is_right_to_left([name])
    return escape_markdown(f"'{name}'" if is_word else name) + mark


def _strong(text: str, is_strong: bool) -> str:
    return f"**{text}**" if is_strong else text


def _line(cells: Iterable[str]) -> str:
    return f"| {' | '.join(cells)} |"
