"""An alternative without a probability, in a grammar where others have one.

Until it has one, sentences are parsed without probabilities. A non-terminal's only rule needs
none: its probability is 1. Among relative weights, a missing one is 1. An alternative in shorthand,
such as `(Det) N`, cannot have one and must be written out.

Example:

    S -> 'owls' [0.7] | 'mice'
"""

from collections.abc import Iterator

from grammar_core.analysis.facts import Facts
from grammar_core.checks.evidence import alternative_span, spell_rule
from grammar_core.model import Diagnostic, Grammar, Severity
from grammar_core.notation import WrittenGrammar

CODE = "probability-missing"
SEVERITY: Severity = "error"


def check(grammar: Grammar, facts: Facts) -> Iterator[Diagnostic]:
    yield from (problem for problem in grammar.problems if problem.code == CODE)
    for rule in [rule for rule in facts.oddly_numbered if rule.probability is None]:
        if not rule.rhs and rule.lhs in facts.incomplete:
            continue  # A final bar, whose alternative is on the unreadable next line.
        yield Diagnostic(
            CODE,
            SEVERITY,
            alternative_span(grammar, rule),
            f"{spell_rule(grammar, rule)} has no probability, though other rules do. "
            f"Add one, such as {_example(grammar)}; until then, parses have no probabilities.",
            rule.lhs.name,
        )


def _example(grammar: Grammar) -> str:
    if not isinstance(grammar, WrittenGrammar):
        return "[0.5]"
    style = grammar.style
    number = "-0.69" if style.weights == "log" else "0.5"
    if style.number == "first":
        return f"{number} before the rule"
    enclosed = {"[": f"[{number}]", "(": f"({number})"}
    return enclosed.get(style.marker, f"{style.marker} {number}".strip())
