"""`syntagma.chartShares`: each constituent's posterior, or its share of a plain CFG's parses."""

from grammar_core.render.parse_json import Json
from grammar_server.parses.sentence import answer
from grammar_server.parses.shares import shares_json
from grammar_server.request import Request
from grammar_server.server import GrammarServer


def register(server: GrammarServer) -> None:
    @server.command("syntagma.chartShares")
    async def chart_shares(request: Request) -> Json:
        return await answer(
            server,
            request,
            lambda each: shares_json(each) | {"version": each.snapshot.source.version},
        )
