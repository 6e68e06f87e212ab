"""PARSEVAL (Black et al. 1991), counted as Sekine and Collins's EVALB counts it."""

from grammar_core.treebank.parseval.brackets import Bracket
from grammar_core.treebank.parseval.corpus import evaluate, score_passages
from grammar_core.treebank.parseval.parameters import COLLINS, Parameters, read_parameters
from grammar_core.treebank.parseval.sentence import Agreement, SentenceScore, score_pair
from grammar_core.treebank.parseval.totals import Category, Evaluation, Totals

__all__ = [
    "COLLINS",
    "Agreement",
    "Bracket",
    "Category",
    "Evaluation",
    "Parameters",
    "SentenceScore",
    "Totals",
    "evaluate",
    "read_parameters",
    "score_pair",
    "score_passages",
]
