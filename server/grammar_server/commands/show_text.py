"""`syntagma.showParse` and `syntagma.showTree`: what the panel would draw, as text."""

from typing import Literal

from lsprotocol import types

from grammar_core.model import SyntagmaError
from grammar_core.model.width import printable
from grammar_core.render.parse_json import Json
from grammar_core.render.parse_report import report_lines
from grammar_core.render.tree_text import tree_lines
from grammar_server.parses.notes import reading_notes
from grammar_server.progress import showing_progress
from grammar_server.request import Request
from grammar_server.server import GrammarServer
from grammar_server.showing import Scratch, show
from grammar_server.treebanks.contents import contents_of, numbered_tree

_ALGORITHMS: tuple[Literal["auto", "earley", "cky"], ...] = ("auto", "earley", "cky")
_WIDTH = 120


def register(server: GrammarServer) -> None:
    scratch = Scratch()

    # Some editors kill the server as soon as they have the reply.
    @server.feature(types.SHUTDOWN)
    def shut_down(*_: object) -> None:
        scratch.clear()

    @server.command("syntagma.showParse")
    async def show_parse(request: Request) -> Json:
        uri, sentence, exact = request.text("uri"), request.text("sentence"), request.flag("exact")
        algorithm = request.choice("algorithm", _ALGORITHMS)
        document = server.find_suite(uri) or server.document(uri)
        reading, limits = document.current.reading, server.settings.limits

        def report() -> list[str]:
            parser = reading.parser(None, limits)
            parse = parser.parse(sentence, algorithm=algorithm, exact=exact, progress=job.advance)
            notes = [f"note: {printable(note)}" for note in reading_notes(reading.grammar())]
            return [*notes, *report_lines(parse, _WIDTH, job.advance)]

        with showing_progress(server, "Parsing", "word", request.progress_token) as job:
            lines = await document.parsing.run(report, job)
        await show(server, scratch, sentence, lines)
        return {"text": "\n".join(lines)}

    @server.command("syntagma.showTree")
    async def show_tree(request: Request) -> Json:
        uri, position = request.text("uri"), request.position("position") or (0, 0)
        document = server.find_treebank(uri)
        if document is None:
            raise SyntagmaError(f"{uri} is not open in the editor as a treebank.")
        contents = await contents_of(document)
        if not contents.entries:
            raise SyntagmaError("The treebank has no trees.")
        index = contents.index_at(*contents.source.text.place(types.Position(*position)))
        tree = await numbered_tree(document, index)
        title = f"Tree {index + 1:,} of {len(contents.entries):,}"
        lines = await document.parsing.run(lambda: [title, "", *tree_lines(tree, _WIDTH)])
        await show(server, scratch, title, lines)
        return {"text": "\n".join(lines)}
