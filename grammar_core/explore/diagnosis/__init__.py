"""Why a sentence has no parse, and what change to it or to the lexicon would give it one."""

from grammar_core.explore.diagnosis.additions import Addition, Entry
from grammar_core.explore.diagnosis.cover import Piece
from grammar_core.explore.diagnosis.expectations import DottedRule, Expectation
from grammar_core.explore.diagnosis.lexicon import lexicon_edits
from grammar_core.explore.diagnosis.repairs import Repair, WordEdit
from grammar_core.explore.diagnosis.report import TIME_LIMIT, Diagnosis, UnknownWord, diagnose
from grammar_core.explore.diagnosis.search import Search

__all__ = [
    "TIME_LIMIT",
    "Addition",
    "Diagnosis",
    "DottedRule",
    "Entry",
    "Expectation",
    "Piece",
    "Repair",
    "Search",
    "UnknownWord",
    "WordEdit",
    "diagnose",
    "lexicon_edits",
]
