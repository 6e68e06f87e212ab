"""Parsing sentences: a grammar and some words in, exact answers out."""

from grammar_core.engine.chart import Cell, Chart, Item
from grammar_core.engine.derivations import ScoredTree
from grammar_core.engine.failure import Failure
from grammar_core.engine.kernels import kernel_kind
from grammar_core.engine.limits import Limits
from grammar_core.engine.narrowing import Constituent
from grammar_core.engine.parse import Parse
from grammar_core.engine.parser import Parser
from grammar_core.engine.parses import Parses

__all__ = [
    "Cell",
    "Chart",
    "Constituent",
    "Failure",
    "Item",
    "Limits",
    "Parse",
    "Parser",
    "Parses",
    "ScoredTree",
    "kernel_kind",
]
