"""The answers about one sentence that were asked for. Every format is written from these."""

import math
from collections.abc import Collection, Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from grammar_core.engine import Failure, Parse, ScoredTree

REPORTS = ("best", "count", "probability", "prefix")
DEFAULT_REPORT = REPORTS[:3]
_NEXT_WORDS = 10
_MOST_REPEATS = 1000


class Prefixes(NamedTuple):
    log_probabilities: tuple[float, ...]
    surprisals: tuple[float, ...]
    next_words: list[tuple[str | None, float]]
    """The likeliest words after the longest prefix that some sentence begins with."""


class Answers(NamedTuple):
    """A field is None if it was not asked for, or needs probabilities that the grammar lacks."""

    report: Collection[str]
    words: tuple[str, ...]
    algorithm: str
    accepted: bool
    parses: int | float | None
    log_probability: float | None
    trees: list[ScoredTree]
    prefixes: Prefixes | None
    failure: Failure | None
    notes: list[str]


def first_trees(parse: Parse, most: int) -> Iterator[ScoredTree]:
    """A generator, so that nothing is asked of the parse unless the trees are read."""
    trees = parse.trees()
    yield from islice(_distinct(trees) if parse.parser.grammar.treebank else trees, most)


def _distinct(trees: Iterable[ScoredTree]) -> Iterator[ScoredTree]:
    """Derivations that differ in annotations alone show as one tree, and may never run out."""
    seen: set[str] = set()
    repeats = 0
    for scored in trees:
        if (text := str(scored.tree)) not in seen:
            seen.add(text)
            repeats = 0
            yield scored
        elif (repeats := repeats + 1) == _MOST_REPEATS:
            return


def gather(parse: Parse, report: Collection[str], trees: Iterable[ScoredTree]) -> Answers:
    """Compute what `report` names and nothing else. `trees` is read only for `best`."""
    found = list(trees) if "best" in report else []
    count = parse.count if "count" in report else None
    log_probability = parse.log_probability if "probability" in report else None
    prefix_logs = parse.prefix_log_probabilities if "prefix" in report else None
    # Acceptance comes last: it is read from any pass that the other answers have made.
    accepted = parse.accepted
    failure = None if accepted else parse.failure

    notes = list(parse.adjustments)
    if log_probability == math.inf or math.inf in (prefix_logs or ()):
        notes.append(
            "The sum over derivations diverges: a cycle of rules has a weight of 1 or more."
        )
    if found and not parse.has_best:
        notes.append(
            "There is no best parse: each turn of a cycle with a weight over 1 makes a likelier"
            " tree. The trees are in rule order."
        )
    prefixes = None
    if prefix_logs is not None:
        following = parse.next_words(failure.position if failure else None)
        likeliest = list(islice(following.items(), _NEXT_WORDS))
        prefixes = Prefixes(prefix_logs, parse.surprisals or (), likeliest)
    elif "prefix" in report:
        notes.append("There are no prefix probabilities: not every rule has a probability.")
    return Answers(
        report,
        parse.words,
        parse.algorithm,
        accepted,
        count,
        log_probability,
        found,
        prefixes,
        failure,
        notes,
    )
