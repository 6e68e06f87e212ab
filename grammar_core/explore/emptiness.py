"""Why a category derives no sentence."""

from collections.abc import Container

from grammar_core.model import Grammar, Symbol
from grammar_core.model.components import strong_components


def why_empty(grammar: Grammar, goal: Symbol, productive: Container[Symbol]) -> str:
    """Names a lowest category that derives nothing: it is undefined, or needs itself."""
    needs: dict[Symbol, list[Symbol]] = {goal: []}
    for lhs, rhs, _, _ in grammar.rules:
        needs.setdefault(lhs, []).extend(symbol for symbol in rhs if symbol not in productive)
    cause = strong_components(needs)[0][0]
    reason = (
        f"{grammar.helpers.get(cause, cause)} has no way out of its recursion"
        if cause in grammar.alternatives
        else f"No rule defines {cause}"
    )
    return f"no derivation from {goal} ends in words. {reason}"
