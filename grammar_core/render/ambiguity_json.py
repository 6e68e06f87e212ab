"""The JSON of a search for ambiguity, for the command line and the language server."""

from grammar_core.explore.ambiguity import Ambiguity
from grammar_core.explore.difference import Mismatch, differences
from grammar_core.model.wording import count_digits
from grammar_core.render.parse_json import Json, tree_json


def ambiguity_json(found: Ambiguity) -> Json:
    mismatches = differences(*(scored.tree for scored in found.trees)) if found.trees else ()
    return {
        "ambiguous": found.ambiguous,
        "words": None if found.words is None else list(found.words),
        "count": None if found.parses is None else count_digits(found.parses),
        "trees": [
            tree_json(scored) | {"differing": list(map(_mismatch, own))}
            for scored, own in zip(found.trees, mismatches, strict=True)
        ],
        "proof": found.proof,
        "complete_to": found.complete_to,
        "stopped": found.stopped,
        "message": found.message,
    }


def _mismatch(mismatch: Mismatch) -> Json:
    _, node, start, end, _ = mismatch
    return {"label": node.label, "start": start, "end": end, "rule": str(node.rule)}
