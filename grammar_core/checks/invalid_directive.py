"""A `# syntagma:` comment that is misspelled, incomplete, or names no diagnostic code.

What cannot be read in it has no effect. The directives are `ignore`, `severity`, `cnf`, `lexicon`,
`notation` and `encoding`, and an induced grammar's `annotated`, `label` and `unknown-words`. All
but `ignore` need a line of their own.

Example:

    # syntagma: ignore unreachble
    S -> 'owls'
"""

from collections.abc import Iterator

from grammar_core.analysis.facts import Facts
from grammar_core.checks.directives import Mistake, directives
from grammar_core.model import Diagnostic, Grammar, Severity

CODE = "invalid-directive"
SEVERITY: Severity = "warning"


def check(grammar: Grammar, facts: Facts) -> Iterator[Diagnostic]:
    for each in directives(grammar):
        if isinstance(each, Mistake):
            yield Diagnostic(CODE, SEVERITY, each.span, each.message)
