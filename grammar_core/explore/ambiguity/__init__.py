"""The search for a shortest sentence with two parses, or for a proof that there is none."""

from grammar_core.explore.ambiguity.result import Ambiguity
from grammar_core.explore.ambiguity.search import MEGABYTES, TIME_LIMIT, find_ambiguity

__all__ = ["MEGABYTES", "TIME_LIMIT", "Ambiguity", "find_ambiguity"]
