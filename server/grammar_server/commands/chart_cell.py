"""`syntagma.chartCell`: the items of one cell, for a chart too large to send whole."""

from grammar_core.engine import Cell
from grammar_core.model import SyntagmaError
from grammar_core.render.numbers import counted
from grammar_core.render.parse_json import Json
from grammar_server.commands.rules import RuleTable
from grammar_server.commands.sentence import Sentence, answer
from grammar_server.request import Request
from grammar_server.server import GrammarServer


def register(server: GrammarServer) -> None:
    @server.command("syntagma.chartCell")
    async def chart_cell(request: Request) -> Json:
        start, end = request.span("span")
        return await answer(server, request, lambda sentence: _reply(sentence, start, end))


def _reply(sentence: Sentence, start: int, end: int) -> Json:
    parse = sentence.parse
    if end > len(parse.words):
        length = counted(len(parse.words), "word")
        raise SyntagmaError(f"There is no cell {start}-{end} in a sentence of {length}.")
    items = parse.chart.items(start, end, probabilities=True)
    complete = {item.rule.lhs.name for item in items if item.dot == len(item.rule.rhs)}
    rules = RuleTable(sentence.snapshot)
    reply = rules.cell(Cell(start, end, tuple(sorted(complete))), items)
    return reply | {"rules": rules.rows, "version": sentence.snapshot.source.version}
