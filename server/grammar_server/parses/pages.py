"""The trees of a parse by their rank, for a reader who mostly turns one page at a time."""

from collections import deque
from collections.abc import Iterator

from grammar_core.engine import ScoredTree
from grammar_core.engine.parses import Parses
from grammar_core.model import LimitExceeded
from grammar_server.lanes import Job

MOST_TREES = 10_000
_TREES_KEPT = 200


def check_pages(wanted: int) -> None:
    if wanted > MOST_TREES:
        raise LimitExceeded(
            f"The editor shows the first {MOST_TREES:,} parses; `syntagma parse --best` lists more."
        )


class Pages:
    def __init__(self, parse: Parses) -> None:
        self._parse = parse
        self._remaining: Iterator[ScoredTree] | None = None
        self._recent: deque[ScoredTree] = deque(maxlen=_TREES_KEPT)
        self._taken = 0

    def tree(self, rank: int, job: Job) -> ScoredTree | None:
        if self._remaining is None or rank < self._taken - len(self._recent):
            self._remaining, self._taken = self._parse.trees(), 0
            self._recent.clear()
        while self._taken <= rank:
            job.check()
            # An iterator that raises is spent, so it is kept only once it has answered.
            remaining: Iterator[ScoredTree] = self._remaining
            self._remaining = None
            tree = next(remaining, None)
            self._remaining = remaining
            if tree is None:
                return None
            self._recent.append(tree)
            self._taken += 1
        return self._recent[rank - self._taken]
