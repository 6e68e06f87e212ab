"""A spelling that can be read, but perhaps not as it was meant.

An alternative with two probabilities is read as NLTK reads it: the last one counts. Usually a `|`
is missing.

Example:

    S -> 'owls' [0.5] 'mice' [1.0]
"""

from collections.abc import Iterator

from grammar_core.analysis.facts import Facts
from grammar_core.model import Diagnostic, Grammar, Severity

CODE = "ambiguous-notation"
SEVERITY: Severity = "warning"


def check(grammar: Grammar, facts: Facts) -> Iterator[Diagnostic]:
    return (problem for problem in grammar.problems if problem.code == CODE)
