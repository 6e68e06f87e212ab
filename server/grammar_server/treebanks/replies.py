"""An evaluation and its sentences, as the editor shows them."""

from collections.abc import Mapping

from grammar_core.model import Tree
from grammar_core.render.evaluation_json import evaluation_json, sentence_json
from grammar_core.render.parse_json import Json
from grammar_server.parses.drawing import marked_layout
from grammar_server.treebanks.scoring import Judged
from grammar_server.treebanks.session import Session


def results(session: Session, order: str, limit: int) -> Json:
    listed, worst = session.worst(order, limit)
    return {
        "version": session.reading.main.version,
        "total": None if session.gold is None else len(session.gold),
        "done": len(session.judged),
        "too_long": session.too_long,
        "figures": evaluation_json(session.evaluation),
        "listed": listed,
        "sentences": [_row(each) for each in worst],
    }


def with_trees(judged: Judged, folded: bool) -> Json:
    gold, parsed, score, problem = judged
    lacking: dict[int, str] = {}
    wrong: dict[int, str] = {}
    if score is not None and problem is None:
        lacking = {bracket.node: "missing" for bracket in score.missing}
        wrong = {word.node: "tag" for _, _, word in score.mistagged}
        wrong |= {bracket.node: "extra" for bracket in score.extra}
        wrong |= {bracket.node: "crossing" for bracket in score.crossing}
    trees = {"gold": _drawn(gold.tree, lacking, folded), "parsed": _drawn(parsed, wrong, folded)}
    return _row(judged) | trees


def _row(judged: Judged) -> Json:
    gold, _, score, problem = judged
    start, end = ({"line": n, "character": 0} for n in (gold.span.line, gold.span.end_line + 1))
    return {
        "index": gold.number,
        "words": gold.words,
        "source": {"uri": gold.uri, "range": {"start": start, "end": end}},
        "problem": problem,
        "score": None if score is None or problem is not None else sentence_json(score),
    }


def _drawn(tree: Tree | None, errors: Mapping[int, str], folded: bool) -> Json | None:
    if tree is None:
        return None
    return {"bracketed": str(tree), "layout": marked_layout(tree, None, "error", errors, folded)}
