"""Parses the words of one gold tree, and scores the best parse against it."""

import time
from typing import NamedTuple

from grammar_core.engine import Parser
from grammar_core.model import LimitExceeded, Span, Tree
from grammar_core.model.wording import spell_some
from grammar_core.treebank.normalising import without_traces
from grammar_core.treebank.parseval import Parameters, SentenceScore, score_pair
from grammar_core.treebank.reading import TreebankTree, TreeFault
from grammar_server.lanes import Job


class Gold(NamedTuple):
    number: int
    """Its place in the treebank, from 0."""
    uri: str
    span: Span
    tree: Tree | None
    """Without traces, which no parse has."""
    fault: str | None

    @classmethod
    def of(cls, number: int, uri: str, found: TreebankTree | TreeFault) -> "Gold":
        if isinstance(found, TreeFault):
            return cls(number, uri, found.span, None, found.message)
        return cls(number, uri, found.span, without_traces(found.tree), None)

    @property
    def words(self) -> list[str]:
        return self.tree.leaves() if self.tree else []


class Judged(NamedTuple):
    gold: Gold
    parsed: Tree | None
    score: SentenceScore | None
    problem: str | None
    """Why the figures leave it out."""


def judge(gold: Gold, parser: Parser, parameters: Parameters, seconds: int, job: Job) -> Judged:
    if gold.tree is None:
        return Judged(gold, None, None, gold.fault or "The gold tree has no words.")
    parsed, problem = None, None
    try:
        parsed, problem = _best_tree(gold.words, parser, seconds, job)
    except LimitExceeded as error:
        problem = str(error)
    except MemoryError:
        problem = "There was not enough memory to parse it."
    score = score_pair(gold.tree, parsed, parameters)
    if problem is None and score.status != "scored":
        problem = score.reason
    return Judged(gold, parsed, score, problem)


def _best_tree(
    words: list[str], parser: Parser, seconds: int, job: Job
) -> tuple[Tree | None, str | None]:
    deadline: float | None = None

    def progress(column: int, columns: int) -> None:
        nonlocal deadline
        job.pause()
        # The clock starts here, since compiling the grammar is no fault of the first sentence.
        deadline = deadline or time.monotonic() + seconds
        if time.monotonic() > deadline:
            raise LimitExceeded(f"Gave up after {seconds:,} s, at word {column:,} of {columns:,}.")

    parse = parser.parse(words, progress=progress)
    if parse.best:
        return parse.best.tree, None
    if unknown := parse.failure and parse.failure.unknown_words:
        return None, "Unknown words: " + spell_some([f'"{word}"' for word in unknown]) + "."
    return None, "The grammar gives it no parse."
