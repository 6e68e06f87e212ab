"""Prints the trees or the charts of one sentence after another as figures."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from grammar_core.cli.terminal import Terminal
from grammar_core.engine import Parse
from grammar_core.model import Tree
from grammar_core.render.chart_contents import contents
from grammar_core.render.exports import (
    Figure,
    assemble,
    chart_figure,
    notes,
    separator,
    tree_figures,
)
from grammar_core.render.look import Look, Phrase
from grammar_core.render.nodes import flatten

if TYPE_CHECKING:
    from grammar_core.cli.parse_output import Wanted


class Exporter:
    def __init__(self, terminal: Terminal, wanted: "Wanted") -> None:
        self._terminal, self._wanted = terminal, wanted
        self._held: list[Figure] = []
        self._has_written = False

    def trees(self, trees: Sequence[Tree], where: str) -> None:
        folded = frozenset(
            Phrase(node.label, node.start, node.end, node.repeat)
            for tree in (trees if self._wanted.fold else ())
            for node in flatten(tree)[1:]
            if not node.is_word and node.label in self._wanted.fold
        )
        look = Look(folded, self._wanted.probabilities)
        self._add(tree_figures(trees, self._wanted.form, look), where)

    def chart(self, parse: Parse, tree: Tree | None, probabilities: bool, where: str) -> None:
        kept = self._wanted.categories or None
        chart = contents(parse.chart, probabilities=probabilities, tree=tree, categories=kept)
        self._add([chart_figure(chart, self._wanted.form)], where)

    def finish(self) -> None:
        """A whole file waits for the last sentence, which may change its size or its preamble."""
        if self._held:
            text = assemble(self._held, self._wanted.form, standalone=True)
            self._terminal.write_utf8(text.split("\n"))

    def _add(self, figures: list[Figure], where: str) -> None:
        for note in notes(figures):
            self._terminal.notice(where + note)
        if self._wanted.standalone:
            self._held += figures
            return
        form = self._wanted.form
        before = separator(form)[1:] * self._has_written
        self._terminal.write_utf8((before + assemble(figures, form)).split("\n"))
        self._has_written = True
