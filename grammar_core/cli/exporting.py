"""The trees or the chart of a sentence, as the figures that were asked for."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from grammar_core.cli.parse_stream import Piece
from grammar_core.engine import Parse
from grammar_core.model import Tree
from grammar_core.model.labels import category_of
from grammar_core.render.chart_contents import contents
from grammar_core.render.exports import Figure, chart_figure, notes, tree_figures
from grammar_core.render.look import Look, Phrase
from grammar_core.render.nodes import flatten

if TYPE_CHECKING:
    from grammar_core.cli.parse_output import Wanted


def export_trees(trees: Sequence[Tree], wanted: "Wanted", where: str) -> Iterator[Piece]:
    folded = frozenset(
        Phrase(node.label, node.start, node.end, node.repeat)
        for tree in (trees if wanted.fold else ())
        for node in flatten(tree)[1:]
        if not node.is_word and category_of(node) in wanted.fold
    )
    return _pieces(tree_figures(trees, wanted.form, Look(folded, wanted.probabilities)), where)


def export_chart(
    parse: Parse, tree: Tree | None, probabilities: bool, wanted: "Wanted", where: str
) -> Iterator[Piece]:
    kept = wanted.categories or None
    chart = contents(parse.chart, probabilities=probabilities, tree=tree, categories=kept)
    return _pieces([chart_figure(chart, wanted.form)], where)


def _pieces(figures: list[Figure], where: str) -> Iterator[Piece]:
    for note in notes(figures):
        yield "notice", where + note
    yield "figures", figures
