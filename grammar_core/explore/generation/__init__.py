"""Sentences from a grammar: the shortest ones, random ones, and the words that can come next."""

from grammar_core.explore.generation.next_words import Completion, complete_sentence
from grammar_core.explore.generation.sampling import random_sentences
from grammar_core.explore.generation.shortest_first import shortest_sentences
from grammar_core.explore.generation.useful import NoSentence

__all__ = [
    "Completion",
    "NoSentence",
    "complete_sentence",
    "random_sentences",
    "shortest_sentences",
]
