"""A line that cannot be read.

The line is left out, and the rest of the file is checked and parsed without it. Its loss causes
no further diagnostics: its category still counts as defined, and the ones it names as used.

Example:

    S -> 'owls' 'hunt
"""

from collections.abc import Iterator

from grammar_core.analysis.facts import Facts
from grammar_core.model import Diagnostic, Grammar, Severity

CODE = "syntax"
SEVERITY: Severity = "error"


def check(grammar: Grammar, facts: Facts) -> Iterator[Diagnostic]:
    return (problem for problem in grammar.problems if problem.code == CODE)
