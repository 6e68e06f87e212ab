"""Trees and charts in each format that the command line and the editor export."""

from collections.abc import Sequence

from grammar_core.model import Tree
from grammar_core.render.chart_contents import Columns, Table
from grammar_core.render.chart_latex import chart_latex
from grammar_core.render.chart_markdown import chart_markdown
from grammar_core.render.chart_svg import chart_svg
from grammar_core.render.latex import Latex, document
from grammar_core.render.look import PLAIN, Look
from grammar_core.render.svg import stacked
from grammar_core.render.tree_latex import forest_figure, qtree_figure
from grammar_core.render.tree_svg import trees_svg

Figure = str | Latex


def tree_figures(trees: Sequence[Tree], form: str, look: Look = PLAIN) -> list[Figure]:
    """The trees of one sentence. Brackets are data, and always hold the whole tree."""
    if form == "svg":
        return [trees_svg(trees, look)] if trees else []
    if form == "brackets":
        return [str(tree) for tree in trees]
    return [(qtree_figure if form == "qtree" else forest_figure)(tree, look) for tree in trees]


def chart_figure(chart: Table | Columns, form: str) -> Figure:
    if form == "latex":
        return chart_latex(chart)
    return chart_svg(chart) if form == "svg" else chart_markdown(chart)


def notes(figures: Sequence[Figure]) -> list[str]:
    found = (note for figure in figures if isinstance(figure, Latex) for note in figure.notes)
    return list(dict.fromkeys(found))


def separator(form: str) -> str:
    """What stands between figures. LaTeX and Markdown need a blank line to keep them apart."""
    return "\n" if form in ("svg", "brackets") else "\n\n"


def assemble(figures: Sequence[Figure], form: str, *, standalone: bool = False) -> str:
    """`standalone` makes one whole file of them: a LaTeX document, or a single image."""
    latex = [figure for figure in figures if isinstance(figure, Latex)]
    if latex and standalone:
        return document(latex)
    texts = [figure.fragment() if isinstance(figure, Latex) else figure for figure in figures]
    return stacked(texts) if standalone and form == "svg" else separator(form).join(texts)
