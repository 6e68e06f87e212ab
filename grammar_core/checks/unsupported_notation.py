"""A file that is a feature grammar, a Prolog grammar, or no grammar at all.

It gets this one diagnostic instead of an error on every line, and has no rules. If it is a
context-free grammar after all, `--notation` names its notation and shows what is wrong with each
line.

Example:

    S -> NP[NUM=?n] VP[NUM=?n]
"""

from collections.abc import Iterator

from grammar_core.analysis.facts import Facts
from grammar_core.model import Diagnostic, Grammar, Severity

CODE = "unsupported-notation"
SEVERITY: Severity = "error"


def check(grammar: Grammar, facts: Facts) -> Iterator[Diagnostic]:
    return (problem for problem in grammar.problems if problem.code == CODE)
