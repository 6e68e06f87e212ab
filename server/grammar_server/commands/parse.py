"""`syntagma.parse`: a sentence's answers, trees and chart, for the text in the editor."""

from collections.abc import Iterator

from grammar_core.engine import ScoredTree
from grammar_core.render.answers import DEFAULT_REPORT, gather
from grammar_core.render.look import Look
from grammar_core.render.parse_json import Json, parse_json
from grammar_server.parses.charts import chart_reply
from grammar_server.parses.drawing import layout, read_look
from grammar_server.parses.notes import reading_notes
from grammar_server.parses.pages import check_pages
from grammar_server.parses.rules import RuleTable
from grammar_server.parses.sentence import Sentence, answer
from grammar_server.request import Request
from grammar_server.server import GrammarServer


def register(server: GrammarServer) -> None:
    @server.command("syntagma.parse")
    async def parse(request: Request) -> Json:
        first = request.whole_number("tree", 0)
        ranks = range(first, first + request.whole_number("best", 1))
        check_pages(ranks.stop)
        look = read_look(request)
        return await answer(server, request, lambda each: _reply(each, ranks, look), supersede=True)

    @server.command("syntagma.treeLayout")
    async def tree_layout(request: Request) -> Json:
        rank, look = request.whole_number("tree", 0), read_look(request)
        check_pages(rank + 1)
        return await answer(server, request, lambda each: _one_tree(each, rank, look))


def _one_tree(sentence: Sentence, rank: int, look: Look) -> Json:
    """Without the chart, which for a long sentence is most of a parse's reply."""
    rules, scored = RuleTable(sentence.snapshot), sentence.tree(rank)
    tree = None
    if scored is not None:
        (row,) = parse_json(gather(sentence.parse, frozenset({"best"}), iter([scored])))["trees"]
        tree = row | {"rank": rank, "layout": layout(scored.tree, rules, look)}
    return {"version": sentence.snapshot.source.version, "tree": tree, "rules": rules.rows}


def _reply(sentence: Sentence, ranks: range, look: Look) -> Json:
    grammar = sentence.snapshot.grammar()
    rules = RuleTable(sentence.snapshot)
    answers = gather(sentence.parse, DEFAULT_REPORT, _trees(sentence, ranks))
    reply = parse_json(answers)
    for rank, tree, scored in zip(ranks, reply["trees"], answers.trees, strict=False):
        sentence.job.check()
        tree |= {"rank": rank, "layout": layout(scored.tree, rules, look)}
    reply["notes"] += reading_notes(grammar)
    return reply | {
        "version": sentence.snapshot.source.version,
        "start": sentence.question.start or (grammar.start.name if grammar.start else None),
        "chart": chart_reply(sentence, rules),
        "rules": rules.rows,
    }


def _trees(sentence: Sentence, ranks: range) -> Iterator[ScoredTree]:
    for rank in ranks:
        tree = sentence.tree(rank)
        if tree is None:
            return
        yield tree
