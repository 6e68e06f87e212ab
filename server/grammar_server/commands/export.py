"""`syntagma.export`: a tree or the chart as the text of a file."""

import re
from collections.abc import Sequence

from grammar_core.model import SyntagmaError
from grammar_core.render.chart_contents import contents
from grammar_core.render.exports import Figure, assemble, chart_figure, notes, tree_figures
from grammar_core.render.parse_json import Json
from grammar_server.parses.drawing import read_look
from grammar_server.parses.pages import check_pages
from grammar_server.parses.sentence import Sentence, answer
from grammar_server.request import Request
from grammar_server.server import GrammarServer
from grammar_server.treebanks.contents import numbered_tree

_FORMATS = {
    "tree": ("svg", "latex", "forest", "qtree", "brackets"),
    "chart": ("svg", "latex", "markdown"),
}
_LONGEST_NAME = 40
_NAMES = "a list of categories"


def register(server: GrammarServer) -> None:
    @server.command("syntagma.export")
    async def export(request: Request) -> Json:
        what = request.choice("what", tuple(_FORMATS))
        form = request.choice("format", _FORMATS[what])
        rank, look = request.whole_number("tree", 0), read_look(request)
        standalone = request.flag("standalone")
        # None keeps them all, whereas a filter that matches nothing keeps none.
        categories = request.texts("categories", _NAMES)

        def reply(figures: Sequence[Figure], words: Sequence[str], suffix: str) -> Json:
            return {
                "text": assemble(figures, form, standalone=standalone) + "\n",
                "name": _file_name(words, suffix) or what,
                "notes": notes(figures),
            }

        def work(sentence: Sentence) -> Json:
            parse, scored = sentence.parse, sentence.tree(rank)
            tree = scored.tree if scored else None
            if what == "chart":
                check = sentence.job.check
                chart = contents(parse.chart, tree=tree, categories=categories, check=check)
                figures, suffix = [chart_figure(chart, form)], str(parse.algorithm)
            elif tree is None:
                raise SyntagmaError(
                    f"The sentence has no parse{f' number {rank + 1:,}' if rank else ''} to export."
                )
            else:
                figures, suffix = tree_figures([tree], form, look), str(rank + 1) if rank else ""
            return reply(figures, parse.words, suffix)

        if treebank := server.find_treebank(request.text("uri")):
            if what != "tree":
                raise SyntagmaError("A treebank has no chart to export.")
            gold = await numbered_tree(treebank, rank)
            return await treebank.parsing.run(
                lambda: reply(tree_figures([gold], form, look), gold.leaves(), "")
            )
        check_pages(rank + 1)
        return await answer(server, request, work)


def _file_name(words: Sequence[str], suffix: str) -> str:
    """Only letters and digits are safe on every file system."""
    stem = "-".join(re.findall(r"[^\W_]+", " ".join(words)))[:_LONGEST_NAME]
    return f"{stem.rstrip('-')}-{suffix}".strip("-")
