"""One evaluation of a grammar against a treebank, which can be stopped and continued."""

import heapq
from collections.abc import Callable, Mapping
from functools import partial
from typing import NamedTuple

from grammar_core.engine import Limits
from grammar_core.files import read_text, treebank_files, treebank_passages
from grammar_core.lexicons import identity
from grammar_core.model import SyntagmaError
from grammar_core.treebank.parseval import COLLINS, Evaluation, read_parameters
from grammar_core.treebank.reading import trees_of
from grammar_server.lanes import Job, Lane
from grammar_server.readings import Reading
from grammar_server.sources import Source
from grammar_server.treebanks.contents import passages_of
from grammar_server.treebanks.scoring import Gold, Judged, judge
from grammar_server.uris import uri_of

ORDERS = ("errors", "f1", "unscored")


class Plan(NamedTuple):
    treebank: str
    """A path, or the URI of an open treebank that has none."""
    params: str | None
    max_length: int | None
    seconds: int
    limits: Limits


class Session:
    """It keeps the grammar that it began with. Only the event loop changes its results."""

    def __init__(self, name: str, reading: Reading, plan: Plan) -> None:
        self.name, self.reading, self.plan = name, reading, plan
        self.gold: list[Gold] | None = None
        self.too_long = 0
        self.judged: dict[int, Judged] = {}
        self.parameters = COLLINS
        self.evaluation = Evaluation(COLLINS)

    async def run(self, lane: Lane, job: Job, buffers: Mapping[str, Source]) -> None:
        """`buffers` are the open treebanks by `identity`, which count instead of their files."""
        plan = self.plan
        parser = await lane.run(lambda: self.reading.parser(None, plan.limits), job)
        if self.gold is None:
            if params := plan.params:
                self.parameters = await lane.run(lambda: read_parameters(read_text(params), params))
                self.evaluation = Evaluation(self.parameters)
            read = partial(_read, plan, buffers, job.pause)
            self.gold, self.too_long = await lane.run(read, job)
        for gold in self.gold[len(self.judged) :]:
            job.progress = len(self.judged) + 1, len(self.gold)
            work = partial(judge, gold, parser, self.parameters, plan.seconds, job)
            judged = self.judged[gold.number] = await lane.run(work, job)
            if judged.score is not None:
                self.evaluation.add(judged.score)

    def worst(self, order: str, limit: int) -> tuple[int, list[Judged]]:
        """How many sentences an order lists, and the first of them."""
        unscored = order == "unscored"
        listed = [each for each in self.judged.values() if (each.problem is not None) == unscored]

        def rank(judged: Judged) -> tuple[float, float]:
            score = judged.score
            if score is None or unscored:
                return 0, 0
            errors = len(score.missing) + len(score.extra)
            # A sentence without brackets has an F1 of 0, though nothing in it is wrong.
            f1 = score.f1 if errors else 100
            return (f1, -errors) if order == "f1" else (-errors, f1)

        return len(listed), heapq.nsmallest(limit, listed, key=rank)


def _read(
    plan: Plan, buffers: Mapping[str, Source], pause: Callable[[], None]
) -> tuple[list[Gold], int]:
    """The gold trees to parse, and how many are too long."""
    kept: list[Gold] = []
    count = 0
    for file in treebank_files(plan.treebank):
        source = buffers.get(identity(file))
        uri = source.uri if source else uri_of(file)
        for found in trees_of(passages_of(source) if source else treebank_passages(file)):
            pause()
            gold = Gold.of(count, uri, found)
            count += 1
            if plan.max_length is None or len(gold.words) <= plan.max_length:
                kept.append(gold)
    if not count:
        raise SyntagmaError(f"{plan.treebank} has no trees.")
    if len(kept) == count and all(gold.fault for gold in kept):
        span = kept[0].span
        raise SyntagmaError(f"No tree can be read. {span.file}:{span.line + 1}: {kept[0].fault}")
    return kept, count - len(kept)
