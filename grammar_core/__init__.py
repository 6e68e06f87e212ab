"""Read, check and parse with context-free and probabilistic grammars.

The names in `__all__` are the public API. Each is imported on first use, so that the command line
starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from grammar_core.model import display as _display

if TYPE_CHECKING:
    from grammar_core.checks import check
    from grammar_core.engine import (
        Cell,
        Chart,
        Constituent,
        Failure,
        Item,
        Limits,
        Parse,
        Parser,
        Parses,
        ScoredTree,
    )
    from grammar_core.explore.ambiguity import Ambiguity, find_ambiguity
    from grammar_core.explore.diagnosis import Diagnosis, diagnose
    from grammar_core.explore.generation import NoSentence, random_sentences, shortest_sentences
    from grammar_core.explore.suites import Outcome, Report, SentenceTest, run_tests
    from grammar_core.files import load_grammar, load_tests, treebank_trees
    from grammar_core.model import (
        Cancelled,
        Diagnostic,
        Grammar,
        LimitExceeded,
        Rule,
        Span,
        Symbol,
        SyntagmaError,
        Tree,
    )
    from grammar_core.nltk_objects import grammar_from_nltk, to_nltk, tree_from_nltk
    from grammar_core.notation import format_text, read_grammar, write_grammar
    from grammar_core.steps.comparison import compare_algorithms
    from grammar_core.steps.derivation import derivation
    from grammar_core.steps.step import Step
    from grammar_core.steps.trace import Trace, trace
    from grammar_core.transform import transform_grammar
    from grammar_core.treebank.induction import Induction, induce
    from grammar_core.treebank.parseval import (
        Evaluation,
        Parameters,
        SentenceScore,
        evaluate,
        read_parameters,
        score_pair,
    )
    from grammar_core.treebank.reading import TreebankTree, TreeFault
    from grammar_core.treebank.training import Iteration, train, trained_text

__version__ = "0.1.0"

__all__ = [
    "Ambiguity",
    "Cancelled",
    "Cell",
    "Chart",
    "Constituent",
    "Diagnosis",
    "Diagnostic",
    "Evaluation",
    "Failure",
    "Grammar",
    "Induction",
    "Item",
    "Iteration",
    "LimitExceeded",
    "Limits",
    "NoSentence",
    "Outcome",
    "Parameters",
    "Parse",
    "Parser",
    "Parses",
    "Report",
    "Rule",
    "ScoredTree",
    "SentenceScore",
    "SentenceTest",
    "Span",
    "Step",
    "Symbol",
    "SyntagmaError",
    "Trace",
    "Tree",
    "TreeFault",
    "TreebankTree",
    "check",
    "compare_algorithms",
    "derivation",
    "diagnose",
    "evaluate",
    "find_ambiguity",
    "format_text",
    "grammar_from_nltk",
    "induce",
    "load_grammar",
    "load_tests",
    "random_sentences",
    "read_grammar",
    "read_parameters",
    "run_tests",
    "score_pair",
    "shortest_sentences",
    "to_nltk",
    "trace",
    "train",
    "trained_text",
    "transform_grammar",
    "tree_from_nltk",
    "treebank_trees",
    "write_grammar",
]

_HOMES = {
    "checks": ("check",),
    "engine": (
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
    ),
    "explore.ambiguity": ("Ambiguity", "find_ambiguity"),
    "explore.diagnosis": ("Diagnosis", "diagnose"),
    "explore.generation": ("NoSentence", "random_sentences", "shortest_sentences"),
    "explore.suites": ("Outcome", "Report", "SentenceTest", "run_tests"),
    "files": ("load_grammar", "load_tests", "treebank_trees"),
    "model": (
        "Cancelled",
        "Diagnostic",
        "Grammar",
        "LimitExceeded",
        "Rule",
        "Span",
        "Symbol",
        "SyntagmaError",
        "Tree",
    ),
    "nltk_objects": ("grammar_from_nltk", "to_nltk", "tree_from_nltk"),
    "notation": ("format_text", "read_grammar", "write_grammar"),
    "steps.comparison": ("compare_algorithms",),
    "steps.derivation": ("derivation",),
    "steps.step": ("Step",),
    "steps.trace": ("Trace", "trace"),
    "transform": ("transform_grammar",),
    "treebank.induction": ("Induction", "induce"),
    "treebank.parseval": (
        "Evaluation",
        "Parameters",
        "SentenceScore",
        "evaluate",
        "read_parameters",
        "score_pair",
    ),
    "treebank.reading": ("TreebankTree", "TreeFault"),
    "treebank.training": ("Iteration", "train", "trained_text"),
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for home, names in _HOMES.items():
            if name in names:
                globals()[name] = getattr(import_module(f"{__name__}.{home}"), name)
                return globals()[name]
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]


def _draw(value: object, medium: _display.Medium) -> str | None:
    from grammar_core.render.notebook import draw

    return draw(value, medium)


_display.install(_draw)
