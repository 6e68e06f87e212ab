"""The JSON of a parse, for the command line and the language server. It has no NaN or Infinity."""

import math
from collections.abc import Sequence
from typing import Any

from grammar_core.engine import Cell, Item, ScoredTree
from grammar_core.model.wording import count_digits
from grammar_core.render.answers import Answers, Prefixes
from grammar_core.render.numbers import probability_text

Json = dict[str, Any]
_ITEM_DIGITS = 4


def parse_json(answers: Answers) -> Json:
    """The fields that were not asked for are absent."""
    result: Json = {"words": list(answers.words), "accepted": answers.accepted}
    if answers.parses is not None:
        result["count"] = count_digits(answers.parses)
    if "probability" in answers.report:
        result |= _probability(answers.log_probability)
        result["diverges"] = answers.log_probability == math.inf
    if "best" in answers.report:
        result["trees"] = [tree_json(tree) for tree in answers.trees]
    if "prefix" in answers.report:
        result |= _prefixes(answers.prefixes)
    failure = answers.failure
    result["failure"] = failure and {
        "position": failure.position,
        "expected": list(failure.expected),
        "unknown_words": list(failure.unknown_words),
        "message": failure.message,
    }
    return result | {"algorithm": answers.algorithm, "notes": list(answers.notes)}


def cell_json(cell: Cell, items: Sequence[Item] | None = None) -> Json:
    result: Json = {"start": cell.start, "end": cell.end, "symbols": list(cell.symbols)}
    if items is not None:
        result["items"] = [str(item) for item in items]
        result["details"] = [_details(item) for item in items]
    return result


def _finite(number: float | None) -> float | None:
    return number if number is not None and math.isfinite(number) else None


def _probability(logarithm: float | None) -> Json:
    text = None if logarithm is None else probability_text(logarithm)
    return {"log_probability": _finite(logarithm), "probability": text}


def tree_json(scored: ScoredTree) -> Json:
    return {"bracketed": str(scored.tree), **_probability(scored.log_probability)}


def _prefixes(prefixes: Prefixes | None) -> Json:
    if prefixes is None:
        return dict.fromkeys(("prefix_log_probabilities", "surprisals", "next_words"))
    return {
        "prefix_log_probabilities": [_finite(each) for each in prefixes.log_probabilities],
        "surprisals": [_finite(each) for each in prefixes.surprisals],
        "next_words": [{"word": word, **_probability(log)} for word, log in prefixes.next_words],
    }


def _details(item: Item) -> Json:
    details: Json = {
        "lhs": item.rule.lhs.name,
        "rhs": [str(symbol) for symbol in item.rule.rhs],
        "dot": item.dot,
        "operation": item.operation,
    }
    for name, logarithm in (("forward", item.log_forward), ("inner", item.log_inner)):
        if logarithm is not None:
            details[name] = probability_text(logarithm, _ITEM_DIGITS)
            details[f"log_{name}"] = _finite(logarithm)
    return details
