"""A file that is too large, has too long a line, or nests its shorthand too deeply.

Past one of the [limits](limits.md) the file is refused at once, and has no rules.

Example:

    S -> ((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((('a')))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))
"""  # noqa: E501

from collections.abc import Iterator

from grammar_core.analysis.facts import Facts
from grammar_core.model import Diagnostic, Grammar, Severity

CODE = "limit-exceeded"
SEVERITY: Severity = "error"


def check(grammar: Grammar, facts: Facts) -> Iterator[Diagnostic]:
    return (problem for problem in grammar.problems if problem.code == CODE)
