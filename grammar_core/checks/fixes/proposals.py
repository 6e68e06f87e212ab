"""Which fixes go with which diagnostic."""

from collections.abc import Callable, Iterator

from grammar_core.checks.fixes import forms, probabilities, removal, silencing, symbols
from grammar_core.checks.fixes.fix import Context, Fix
from grammar_core.model import Diagnostic, Symbol

PROPOSERS: dict[str, Callable[[Context, Diagnostic, Symbol], Iterator[Fix]]] = {
    "undefined-symbol": symbols.for_undefined,
    "probability-missing": probabilities.for_missing,
    "probability-range": probabilities.for_range,
    "probability-sum": probabilities.for_sum,
    "duplicate-rule": removal.for_duplicate,
    "zero-probability": removal.for_zero,
    "unproductive": removal.for_unproductive,
    "unreachable": removal.for_unreachable,
    "left-recursion": forms.for_left_recursion,
    "not-cnf": forms.for_not_cnf,
}
"""Causes come before what may be their consequences, and are fixed first."""


def repairs(context: Context, diagnostic: Diagnostic) -> list[Fix]:
    """The fixes that change the grammar, the likeliest first. Listing them does little work."""
    propose = PROPOSERS.get(diagnostic.code)
    if propose is None or diagnostic.symbol is None or not context.grammar.pages:
        return []
    return list(propose(context, diagnostic, Symbol(diagnostic.symbol)))


def fixes(context: Context, diagnostic: Diagnostic) -> list[Fix]:
    """The repairs, then the ways to silence the diagnostic."""
    return [*repairs(context, diagnostic), *silencing.for_any(context, diagnostic)]
