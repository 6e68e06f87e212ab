"""An alternative whose probability is 0.

Every tree that uses it has probability 0. This is often a small number that was rounded away: write
more digits, as in `1e-9`, or remove the alternative.

Example:

    S -> 'owls' [1.0] | 'mice' [0.0]
"""

from collections.abc import Iterator

from grammar_core.analysis.facts import Facts
from grammar_core.checks.evidence import probability_span, spell_rule
from grammar_core.model import Diagnostic, Grammar, Severity

CODE = "zero-probability"
SEVERITY: Severity = "warning"


def check(grammar: Grammar, facts: Facts) -> Iterator[Diagnostic]:
    for rule in [rule for rule in facts.oddly_numbered if rule[2] is not None and not rule[2]]:
        yield Diagnostic(
            CODE,
            SEVERITY,
            probability_span(grammar, rule),
            f"{spell_rule(grammar, rule)} has probability 0, and so has every tree that uses it. "
            "Give it more, or remove it.",
            rule.lhs.name,
        )
