"""`syntagma.probabilities`: a page of parses, each with its share of the sentence's probability."""

import math
from weakref import WeakKeyDictionary

from grammar_core.engine import ScoredTree
from grammar_core.explore.difference import differences
from grammar_core.model import Tree
from grammar_core.render.parse_json import Json, tree_json
from grammar_server.parses.pages import MOST_TREES, check_pages
from grammar_server.parses.sentence import Sentence, answer
from grammar_server.request import Request
from grammar_server.server import GrammarServer

_leaders: WeakKeyDictionary[Sentence, tuple[ScoredTree | None, ...]] = WeakKeyDictionary()


def register(server: GrammarServer) -> None:
    @server.command("syntagma.probabilities")
    async def probabilities(request: Request) -> Json:
        first = request.whole_number("first", 0)
        check_pages(first + 1)
        ranks = range(first, min(first + request.whole_number("count", 10), MOST_TREES))
        return await answer(server, request, lambda sentence: _reply(sentence, ranks))


def _reply(sentence: Sentence, ranks: range) -> Json:
    parse = sentence.parse
    # The first two are asked for once: going back to them from a late page would start again.
    if sentence not in _leaders:
        _leaders[sentence] = sentence.tree(0), sentence.tree(1)
    best, second = _leaders[sentence]
    parses = []
    # Derivations of a treebank's grammar may differ only in what trees do not show.
    firsts = {str(best.tree): 0} if best else {}
    for rank in ranks:
        scored = sentence.tree(rank)
        if scored is None:
            break
        first = firsts.setdefault(str(scored.tree), rank)
        other = best if rank else second
        parses.append(
            tree_json(scored)
            | {"rank": rank, "share": _share(scored, parse.log_probability)}
            | {"same_as": first if first < rank and parse.parser.grammar.treebank else None}
            | _contrast(scored.tree, other.tree if other else scored.tree)
        )
    return {
        "parses": parses,
        "ranked": parse.log_probability is not None and parse.has_best,
        "more": ranks.stop < min(parse.count, MOST_TREES),
    }


def _share(scored: ScoredTree, whole: float | None) -> float | None:
    if scored.log_probability is None or whole is None or not math.isfinite(whole):
        return None
    return min(math.exp(scored.log_probability - whole), 1.0)


def _contrast(tree: Tree, other: Tree) -> Json:
    """The constituents that tell a tree from another."""
    return {
        name: [
            {"label": each.node.label, "start": each.start, "end": each.end}
            for each in mismatches
            if each.kind == "bracket"
        ]
        for name, mismatches in zip(("has", "lacks"), differences(tree, other), strict=True)
    }
