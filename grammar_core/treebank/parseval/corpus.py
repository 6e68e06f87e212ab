"""Scores a corpus, from trees or from the text of two treebanks."""

from collections.abc import Iterable, Iterator
from itertools import zip_longest
from typing import NamedTuple

from grammar_core.model import SyntagmaError, Tree
from grammar_core.treebank.parseval.brackets import Bracketing
from grammar_core.treebank.parseval.parameters import COLLINS, Parameters
from grammar_core.treebank.parseval.sentence import (
    SentenceScore,
    score_fragments,
    score_pair,
    unscored,
)
from grammar_core.treebank.parseval.totals import Evaluation
from grammar_core.treebank.passages import Passage
from grammar_core.treebank.reading import TreeFault, written_trees


class ScoredPassage(NamedTuple):
    number: int
    gold: Passage
    parsed: Passage
    score: SentenceScore
    faults: tuple[TreeFault, ...]


def evaluate(
    gold: Iterable[Tree], parsed: Iterable[Tree | None], parameters: Parameters = COLLINS
) -> Evaluation:
    """Score trees in pairs, None being no parse. Raises SyntagmaError if one side runs out."""
    evaluation = Evaluation(parameters)
    for one, other in zip_longest(gold, ((tree,) for tree in parsed)):
        if one is None or other is None:
            side = "gold" if one is None else "parsed"
            done = evaluation.all.sentences
            raise SyntagmaError(f"The {side} trees end after {done:,}, but the others go on.")
        evaluation.add(score_pair(one, other[0], parameters))
    return evaluation


def score_passages(
    pairs: Iterable[tuple[Passage, Passage]], parameters: Parameters = COLLINS
) -> Iterator[ScoredPassage]:
    """A tree that cannot be read makes an error sentence."""
    for number, (gold, parsed) in enumerate(pairs, 1):
        wanted, found = written_trees(gold), written_trees(parsed)
        faults = tuple(each for each in (wanted, found) if isinstance(each, TreeFault))
        if isinstance(wanted, TreeFault) or isinstance(found, TreeFault):
            known = Bracketing([] if isinstance(wanted, TreeFault) else wanted, parameters)
            score = unscored("error", str(faults[0]), known)
        else:
            score = score_fragments(wanted, found, parameters)
        yield ScoredPassage(number, gold, parsed, score, faults)
