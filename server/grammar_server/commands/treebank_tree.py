"""`syntagma.treebankTree`: one tree of an open treebank, laid out. It needs no grammar."""

from lsprotocol import types

from grammar_core.model import SyntagmaError, Tree
from grammar_core.render.parse_json import Json
from grammar_server.parses.drawing import layout, read_look
from grammar_server.request import Request
from grammar_server.server import GrammarServer
from grammar_server.text import range_json
from grammar_server.treebanks.contents import contents_of


def register(server: GrammarServer) -> None:
    @server.command("syntagma.treebankTree")
    async def treebank_tree(request: Request) -> Json:
        uri, look = request.text("uri"), read_look(request)
        number, position = request.whole_number("tree", 0), request.position("position")
        document = server.find_treebank(uri)
        if document is None:
            raise SyntagmaError(f"{uri} is not open in the editor as a treebank.")
        contents = await contents_of(document)
        source, entries = contents
        reply: Json = {"version": source.version, "index": 0, "count": len(entries), "words": []}
        reply |= {"source": None, "tree": None, "fault": None}
        if not entries:
            return reply
        index = min(number, len(entries) - 1)
        if position is not None:
            index = contents.index_at(*source.text.place(types.Position(*position)))
        entry = entries[index]

        def draw() -> Json:
            tree = entry.read()
            if not isinstance(tree, Tree):
                return {"fault": tree.message}
            drawn = {"bracketed": str(tree), "layout": layout(tree, None, look)}
            return {"words": tree.leaves(), "tree": drawn}

        place = {"uri": source.uri, "range": range_json(source.text.range(entry.span))}
        return reply | {"index": index, "source": place} | await document.parsing.run(draw)
