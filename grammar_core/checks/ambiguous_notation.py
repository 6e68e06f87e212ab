"""A spelling that can be read, but perhaps not as it was meant.

The message says which reading was taken and how to get the other: by quoting a word, or by naming
the notation with `--notation NAME` or a comment `# syntagma: notation NAME`.

Example:

    S -> NP VP
    NP -> owls # 0.7
    VP -> hunt
"""

from collections.abc import Iterator

from grammar_core.analysis.facts import Facts
from grammar_core.model import Diagnostic, Grammar, Severity

CODE = "ambiguous-notation"
SEVERITY: Severity = "warning"


def check(grammar: Grammar, facts: Facts) -> Iterator[Diagnostic]:
    return (problem for problem in grammar.problems if problem.code == CODE)
