"""Learning a PCFG from trees, with the annotations of Klein and Manning (2003)."""

from grammar_core.treebank.induction.learning import induce
from grammar_core.treebank.induction.options import PLAIN, Induction

__all__ = ["PLAIN", "Induction", "induce"]
