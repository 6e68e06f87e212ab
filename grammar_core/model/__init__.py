"""Immutable values that every other layer shares."""

from grammar_core.model.diagnostic import Diagnostic, Related, Severity
from grammar_core.model.errors import Cancelled, LimitExceeded, SyntagmaError
from grammar_core.model.grammar import Grammar, Rule, RuleSource, Symbol
from grammar_core.model.span import Span
from grammar_core.model.tree import Tree

__all__ = [
    "Cancelled",
    "Diagnostic",
    "Grammar",
    "LimitExceeded",
    "Related",
    "Rule",
    "RuleSource",
    "Severity",
    "Span",
    "Symbol",
    "SyntagmaError",
    "Tree",
]
