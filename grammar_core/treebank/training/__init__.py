"""Probabilities from plain sentences, by inside-outside (Baker 1979; Lari and Young 1990)."""

from grammar_core.treebank.training.iterations import Iteration, Unparsed, train
from grammar_core.treebank.training.writing import trained_text

__all__ = ["Iteration", "Unparsed", "train", "trained_text"]
