"""A chart as a self-contained SVG image."""

import math
from html import escape
from itertools import accumulate

from grammar_core.model.width import ems, has_italics
from grammar_core.render.chart_contents import Columns, Entry, Row, Table, span_text
from grammar_core.render.layout import FONT_SIZE
from grammar_core.render.svg import CATEGORY, FAINT, WORD, image

_SIZE, _SMALL = 13, 10
_LINE, _PADDING, _MARGIN, _HEADING = 18, 8, 12, 26
_NARROWEST = 48
_WIDEST_BAND = 1000
_SLACK = 1.04
_QUIET = f'font-size="{_SMALL}" fill="{FAINT}"'
_STRONG = f'font-weight="bold" fill="{CATEGORY}"'
_TINT = f'fill="{CATEGORY}" fill-opacity="0.08"'
_RULED = f'stroke="{FAINT}" stroke-width="0.8"'


def chart_svg(chart: Table | Columns) -> str:
    """On one line."""
    width, height, body = _cky(chart) if isinstance(chart, Table) else _earley(chart)
    name = "CKY table" if isinstance(chart, Table) else "Earley chart"
    group = f'<g font-size="{_SIZE}" fill="{WORD}">{body}</g>'
    return image(width + _MARGIN, height + _MARGIN, f"{name}: {' '.join(chart.words)}", group)


def _cky(table: Table) -> tuple[int, int, str]:
    """Row i, column j is the cell from word i through word j, so the rows form a staircase."""
    length = len(table.words)
    cells = {(i, j): table.lines(i, j) for i in range(length) for j in range(i + 1, length + 1)}
    widths = [max(_NARROWEST, _width(word, FONT_SIZE)) for word in table.words]
    depths = [1] * length
    for (start, end), lines in cells.items():
        widths[end - 1] = max([widths[end - 1], *map(_line_width, lines)])
        depths[start] = max(depths[start], len(lines))
    xs = list(accumulate((width + 2 * _PADDING for width in widths), initial=_MARGIN))
    ys = list(accumulate((_LINE * (n + 1) + 4 for n in depths), initial=_MARGIN + _HEADING))

    parts = [
        _text((xs[j] + xs[j + 1]) // 2, ys[0] - 9, _word(word), 'text-anchor="middle"')
        for j, word in enumerate(table.words)
    ]
    for (start, end), lines in cells.items():
        x, y = xs[end - 1], ys[start]
        fill = _TINT if any(entry.in_tree for line in lines for entry in line) else 'fill="none"'
        parts.append(
            f'<rect x="{x}" y="{y}" width="{xs[end] - x}" height="{ys[start + 1] - y}"'
            f" {fill} {_RULED}/>"
        )
        parts.append(_text(x + _PADDING, y + 14, span_text(start, end), _QUIET))
        for number, line in enumerate(lines, 1):
            parts.append(_text(x + _PADDING, y + 14 + number * _LINE, _entries(line)))
    if length and not table.empty:
        return xs[-1], ys[-1], "".join(parts)
    label = "Over no words: "
    parts.append(_text(_MARGIN, ys[-1] + _LINE + 4, label + (_entries(table.empty) or "nothing")))
    right = _MARGIN + _width(label) + max(_line_width(table.empty), _NARROWEST)
    return max(xs[-1], right), ys[-1] + _LINE + _PADDING, "".join(parts)


def _entries(entries: list[Entry]) -> str:
    return ", ".join(
        _span(entry.category, _STRONG if entry.in_tree else "")
        + (f" {_span(entry.inside, _QUIET)}" if entry.inside else "")
        for entry in entries
    )


def _line_width(entries: list[Entry]) -> int:
    return sum(_width(f"{e.category}, ") + _width(e.inside or "", _SMALL) for e in entries)


def _earley(chart: Columns) -> tuple[int, int, str]:
    """The columns stand side by side, in as many bands as a page's width calls for."""
    parts, x, top, right, bottom = [], _MARGIN, _MARGIN, 0, 0
    columns = [_column(chart, position) for position in range(len(chart.rows))]
    total = sum(width + 2 * _PADDING for width, _, _ in columns)
    even_share = total / math.ceil(total / _WIDEST_BAND)
    for width, height, body in columns:
        if x > _MARGIN and x + width / 4 > even_share:
            x, top = _MARGIN, bottom + _LINE
        parts.append(f'<g transform="translate({x} {top})">{body}</g>')
        right, bottom = max(right, x + width), max(bottom, top + height)
        x += width + 2 * _PADDING
    return right, bottom, "".join(parts)


def _column(chart: Columns, position: int) -> tuple[int, int, str]:
    rows, word = chart.rows[position], chart.words[position - 1] if position else ""
    notes = [[row.span, row.item.operation, *row.numbers] for row in rows]
    names = ["", "", *chart.headings[3:]]
    widths = [max(_width(t, _SMALL) for t in texts) for texts in zip(names, *notes, strict=False)]
    items = (_width(row.spelled(lambda name, _: name)) for row in rows)
    widths.insert(1, max(items, default=_NARROWEST))
    starts = list(accumulate((width + _PADDING for width in widths), initial=4))
    title = _width(f"{position}  {word}", FONT_SIZE) + _PADDING
    if title > starts[3]:
        starts[3:] = [start + title - starts[3] for start in starts[3:]]
    width, places = starts[-1] - 4, [starts[0], *starts[2:-1]]

    number = _span(str(position), 'font-weight="bold"')
    parts = [
        _text(4, _HEADING - 9, f"{number}\N{EN SPACE}{_word(word)}"),
        f'<path d="M0 {_HEADING - 2}h{width}" {_RULED}/>',
        *(_text(x, _HEADING - 9, n, _QUIET) for x, n in zip(places, names, strict=False) if n),
    ]
    for line, (row, texts) in enumerate(zip(rows, notes, strict=True)):
        y = _HEADING + line * _LINE
        if row.in_tree:
            parts.append(f'<rect y="{y}" width="{width}" height="{_LINE}" {_TINT}/>')
        parts.append(_text(starts[1], y + 13, _item(row), _STRONG if row.in_tree else ""))
        parts += (_text(x, y + 13, t, _QUIET) for x, t in zip(places, texts, strict=False))
    if not rows:
        parts.append(_text(4, _HEADING + 13, "no items", _QUIET))
    return width, _HEADING + max(1, len(rows)) * _LINE, "".join(parts)


def _item(row: Row) -> str:
    return row.spelled(lambda name, is_word: _span(name, _slant(name) if is_word else ""))


def _word(word: str) -> str:
    return _span(word, f'font-size="{FONT_SIZE}" {_slant(word)}'.strip())


def _slant(word: str) -> str:
    return 'font-style="italic"' if has_italics(word) else ""


def _span(text: str, style: str) -> str:
    # The marks keep neighbouring right-to-left names from changing places with the dot or a comma.
    escaped = escape(text) if has_italics(text) else f"\u2068{escape(text)}\u2069"
    return f"<tspan {style}>{escaped}</tspan>" if style else escaped


def _text(x: int, y: int, markup: str, style: str = "") -> str:
    return f'<text x="{x}" y="{y}"{" " * bool(style)}{style}>{markup}</text>'


def _width(text: str, size: int = _SIZE) -> int:
    return math.ceil(ems(text) * size * _SLACK)
