"""Grammar in, grammar out. Every transformation keeps the language, and all but normalising keep
each sentence's probability.
"""

from grammar_core.transform.catalogue import (
    TRANSFORMATIONS,
    Stage,
    Transformed,
    cnf_stages,
    remove_left_recursion,
    rule_to_cnf,
    transform_grammar,
)
from grammar_core.transform.normalising import summing_to_one

__all__ = [
    "TRANSFORMATIONS",
    "Stage",
    "Transformed",
    "cnf_stages",
    "remove_left_recursion",
    "rule_to_cnf",
    "summing_to_one",
    "transform_grammar",
]
