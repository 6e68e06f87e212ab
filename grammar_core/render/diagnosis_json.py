"""The JSON of a diagnosis: the fields that it adds to a parse's `failure`."""

from collections.abc import Callable

from grammar_core.explore.diagnosis import Diagnosis, DottedRule, Expectation, Piece
from grammar_core.model import Rule, Tree
from grammar_core.render.parse_json import Json

_MOST_EXPECTATIONS = 50
_MOST_RULES = 10


def diagnosis_json(
    diagnosis: Diagnosis,
    about_rule: Callable[[Rule], Json] = lambda _: {},
    about_tree: Callable[[Tree], Json] = lambda _: {},
) -> Json:
    """The callbacks give what an editor needs besides: where a rule is, and a tree's layout."""

    def dotted(item: DottedRule) -> Json:
        rule, dot, start = item
        rhs = [str(symbol) for symbol in rule.rhs]
        return {"lhs": rule.lhs.name, "rhs": rhs, "dot": dot, "start": start, **about_rule(rule)}

    def expectation(each: Expectation) -> Json:
        return {
            "symbol": each.symbol.name,
            "word": each.symbol.is_word,
            "example": each.example,
            "rules": [dotted(item) for item in each.rules[:_MOST_RULES]],
            "rule_count": len(each.rules),
        }

    def piece(each: Piece) -> Json:
        return {
            "start": each.start,
            "end": each.end,
            "categories": list(each.categories),
            "bracketed": str(each.tree) if each.tree else None,
            **(about_tree(each.tree) if each.tree else {}),
        }

    limits = {
        "additions": diagnosis.additions.limit,
        "expectations": diagnosis.expectations.limit,
        "repairs": diagnosis.repairs.limit,
        "cover": diagnosis.cover.limit,
    }
    return {
        "hint": diagnosis.hint,
        "empty_language": diagnosis.is_language_empty,
        "unknown": [
            {"word": word, "near": list(near), "categories": diagnosis.categories(word)}
            for word, near in diagnosis.unknown_words
        ],
        "additions": [
            {"title": each.title, "entries": [entry._asdict() for entry in each.entries]}
            for each in diagnosis.additions.found
        ],
        "expectations": list(map(expectation, diagnosis.expectations.found[:_MOST_EXPECTATIONS])),
        "expectation_count": len(diagnosis.expectations.found),
        "cover": list(map(piece, diagnosis.cover.found)),
        "repairs": [
            {"words": list(words), "description": text, "edits": [e._asdict() for e in edits]}
            for words, edits, text in diagnosis.repairs.found
        ],
        "limits": {part: limit for part, limit in limits.items() if limit},
    }
