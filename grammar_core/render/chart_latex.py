"""A chart as a LaTeX table."""

from collections.abc import Iterator

from grammar_core.model import LimitExceeded
from grammar_core.model.width import ems
from grammar_core.render.chart_contents import Columns, Entry, Row, Table
from grammar_core.render.latex import LONGEST_LENGTH, Latex, escape_latex, number_latex

# CKY's table is one box, which must fit in the memory of a pdfTeX as it is installed.
_MOST_ENTRIES = 8_000
_EM, _LINE = 10, 12
_LONGEST_ITEM = 20
_ROWS_ON_A_PAGE = 50


def chart_latex(chart: Table | Columns) -> Latex:
    if isinstance(chart, Table):
        _check_size(chart)
        return Latex("\n".join(_cky(chart)), ("adjustbox",))
    is_long = sum(len(rows) + 2 for rows in chart.rows) > _ROWS_ON_A_PAGE
    packages = ("array", "booktabs", *["longtable"] * is_long)
    return Latex("\n".join(_earley(chart, is_long=is_long)), packages, breaks_pages=is_long)


def _check_size(table: Table) -> None:
    length = len(table.words)
    widths, heights = [ems(word) for word in table.words], [0] * length
    for start, end in table.cells:
        for number, line in enumerate(table.lines(start, end) if start < end else [], 1):
            text = sum(ems(f"{entry.category} {entry.inside or ''}") + 2 for entry in line)
            widths[end - 1] = max(widths[end - 1], text)
            heights[start] = max(heights[start], number)
    size = max((sum(widths) + 2 * length) * _EM, (sum(heights) + 2 * length) * _LINE)
    if size > LONGEST_LENGTH or sum(map(len, table.cells.values())) > _MOST_ENTRIES:
        raise LimitExceeded(
            "CKY's table is too large for TeX. Keep only some categories, or export it as SVG."
        )


def _cky(table: Table) -> Iterator[str]:
    """Row i, column j is the cell from word i through word j, so the rows form a staircase."""
    length = len(table.words)
    empty = "Over no words: " + (", ".join(map(_entry, table.empty)) or "nothing")
    yield r"\begin{adjustbox}{max width=\linewidth, max totalheight=0.9\textheight}"
    yield r"\newcommand{\chartcell}[2]{\begin{tabular}[t]{@{}l@{}}{\tiny#1}\\#2\end{tabular}}%"
    yield rf"\begin{{tabular}}{{*{{{max(1, length)}}}{{l|}}}}"
    if length:
        words = (rf"\multicolumn{{1}}{{c}}{{\textit{{{escape_latex(w)}}}}}" for w in table.words)
        yield "  " + " & ".join(words) + r" \\ \hline"
    for start in range(length):
        cells = [_cell(table, start, end) for end in range(start + 1, length + 1)]
        if start:
            cells.insert(0, rf"\multicolumn{{{start}}}{{l|}}{{}}")
        else:
            cells[0] = rf"\multicolumn{{1}}{{|l|}}{{{cells[0]}}}"
        yield "  " + "\n    & ".join(cells) + rf" \\ \cline{{{start + 1}-{length}}}"
    if table.empty or not length:
        yield rf"  \multicolumn{{{max(1, length)}}}{{l}}{{\rule{{0pt}}{{3ex}}{empty}}}"
    yield r"\end{tabular}"
    yield r"\end{adjustbox}"


def _cell(table: Table, start: int, end: int) -> str:
    lines = (", ".join(map(_entry, line)) for line in table.lines(start, end))
    entries = r" \\ ".join(lines) or "{}"
    return rf"\chartcell{{{start}--{end}}}{{{entries}}}"


def _entry(entry: Entry) -> str:
    # The braces keep `\\` from taking a bracket or a star that follows it as its own.
    category = r"\textbf" * entry.in_tree + f"{{{escape_latex(entry.category)}}}"
    return (
        rf"{category}~{{\footnotesize {number_latex(entry.inside)}}}" if entry.inside else category
    )


def _earley(chart: Columns, *, is_long: bool) -> Iterator[str]:
    headings = chart.headings
    items = (ems(row.spelled(lambda name, _: name)) for rows in chart.rows for row in rows)
    widest = max(items, default=0)
    item = rf">{{\raggedright\arraybackslash}}p{{{min(_LONGEST_ITEM, max(5, widest + 2)):.0f}em}}"
    numbers = len(headings) - 3
    if is_long:
        # With columns of no set width, longtable would need a second run to line them up.
        columns = f"w{{l}}{{3.2em}}{item}w{{l}}{{4.2em}}" + "w{r}{5.5em}" * numbers
    else:
        columns = f"l{item if widest > _LONGEST_ITEM else 'l'}l{'r' * numbers}"
    environment = "longtable" if is_long else "tabular"
    yield rf"\begin{{{environment}}}{{{columns}}}"
    yield r"  \toprule"
    yield "  " + " & ".join(headings) + r" \\" + r" \endhead" * is_long
    for position, rows in enumerate(chart.rows):
        word = rf": \textit{{{escape_latex(chart.words[position - 1])}}}" if position else ""
        yield r"  \midrule"
        yield rf"  \multicolumn{{{len(headings)}}}{{l}}{{\textbf{{Column {position}}}{word}}} \\*"
        yield from map(_row, rows)
        if not rows:
            yield r"  & no items \\"
    yield r"  \bottomrule"
    yield rf"\end{{{environment}}}"


def _row(row: Row) -> str:
    item = row.spelled(_symbol, r"$\rightarrow$", r"$\bullet$")
    cells = [
        f"{row.item.start}--{row.item.end}",
        rf"\textbf{{{item}}}" if row.in_tree else item,
        row.item.operation,
        *map(number_latex, row.numbers),
    ]
    return "  " + " & ".join(cells) + r" \\"


def _symbol(name: str, is_word: bool) -> str:
    return rf"\textit{{{escape_latex(name)}}}" if is_word else escape_latex(name)
