"""Running the methods in turn, until one has a verdict or a limit is reached."""

import math
import time
from collections.abc import Callable
from itertools import islice

from grammar_core.analysis.shortest import Shortest
from grammar_core.engine import Parser
from grammar_core.explore.ambiguity import result
from grammar_core.explore.ambiguity.conflicts import follow_conflicts, rule_out_conflicts
from grammar_core.explore.ambiguity.method import Account, Method, OutOfRoom, Witness
from grammar_core.explore.ambiguity.overlap import rule_out_overlap
from grammar_core.explore.ambiguity.phrases import list_phrases
from grammar_core.explore.ambiguity.result import Ambiguity, Proof, Stop
from grammar_core.explore.ambiguity.skeleton import START, Skeleton
from grammar_core.explore.ambiguity.variety import varied
from grammar_core.explore.emptiness import why_empty
from grammar_core.model import Grammar, LimitExceeded

TIME_LIMIT = 10.0
MEGABYTES = 512

# Each with its share of memory. A small grammar is settled in the first round, by the first method
# that can, so the best known proof comes first.
_METHODS: tuple[tuple[Callable[[Skeleton, Account], Method], float], ...] = (
    (rule_out_conflicts, 0.1),
    (list_phrases, 0.5),
    (rule_out_overlap, 0.0),
    (follow_conflicts, 0.4),
)
_WORK_A_TURN = 3000
_TURNS_FOR_A_PROOF = 100
"""How long the methods go on, in hope of a proof, once every allowed length is cleared."""


class _TimeIsUp(Exception):
    pass


def find_ambiguity(
    grammar: Grammar | Parser,
    *,
    max_length: int | None = None,
    time_limit: float = TIME_LIMIT,
    megabytes: float = MEGABYTES,
    progress: Callable[[int], None] | None = None,
) -> Ambiguity:
    """Find a shortest sentence with two parses, or prove that there is none.

    The search gives up beyond `max_length` words, `time_limit` seconds or about `megabytes` of
    memory. `progress(length)` is called every few milliseconds with the length that it has reached,
    and may raise an exception to stop it.
    """
    if (max_length or 0) < 0 or not time_limit > 0 or not megabytes > 0:
        raise ValueError("max_length must be 0 or more, and time_limit and megabytes more than 0.")
    parser = grammar if isinstance(grammar, Parser) else Parser(grammar)
    grammar = parser.grammar
    longest = parser.limits.words if max_length is None else min(max_length, parser.limits.words)
    search = _Search(longest, time_limit, megabytes, progress or (lambda _: None))
    start, shortest = grammar.start, Shortest(grammar)
    if start is None or not grammar.rules:
        return result.without_sentences("it has no rules")
    if start not in shortest.lengths:
        return result.without_sentences(why_empty(grammar, start, shortest.lengths))

    search.bound = shortest.lengths[start]
    try:
        skeleton = Skeleton(grammar, start, shortest, search.check)
        verdict = search.run(skeleton)
    except _TimeIsUp:
        return search.stopped("time")
    if verdict is None:
        return search.stopped("memory")
    if not isinstance(verdict, Witness):
        return result.proved(verdict)
    search.bound = skeleton.around[verdict.category] + skeleton.length(verdict.symbols)
    if search.bound > longest:
        return search.stopped("length")
    try:
        return _parsed(parser, skeleton.sentence(verdict), search.progress)
    except LimitExceeded as error:
        message = f"The grammar is ambiguous, but its witness is too large to show. {error}"
        raise LimitExceeded(message, error.limit) from None


def _parsed(parser: Parser, words: list[str], progress: Callable[[int], None]) -> Ambiguity:
    """The trees and the count are the engine's own, so a witness never rests on the search."""
    parse = parser.parse(words, progress=lambda *_: progress(len(words)))
    first, second = islice(parse.trees(), 2)
    if (others := varied(parser.grammar, words, first.tree, second.tree)) != words:
        parse = parser.parse(others, progress=lambda *_: progress(len(words)))
        first, second = islice(parse.trees(), 2)
    return result.witnessed(parse.words, (first, second), parse.count)


class _Search:
    def __init__(
        self, longest: int, seconds: float, megabytes: float, progress: Callable[[int], None]
    ) -> None:
        self.progress = progress
        self.bound = 0
        """No sentence of fewer words is ambiguous."""
        self._longest, self._seconds, self._megabytes = longest, seconds, megabytes
        self._deadline = time.monotonic() + seconds

    def check(self) -> None:
        self.progress(min(self.bound, self._longest))
        if time.monotonic() > self._deadline:
            raise _TimeIsUp

    def stopped(self, reason: Stop) -> Ambiguity:
        if self.bound > self._longest:
            return result.undecided(self._longest, "length", self._longest)
        limit = self._seconds if reason == "time" else self._megabytes
        return result.undecided(self.bound - 1, reason, limit)

    def run(self, skeleton: Skeleton) -> Witness | Proof | None:
        """None if every method has run out of memory, or nothing is left to search."""
        running: dict[Method, Account] = {}
        for begin, share in _METHODS:
            account = Account(share * self._megabytes * 2**20, skeleton.least[START])
            running[begin(skeleton, account)] = account
        turn, last_turn = 0, math.inf
        while running and turn < last_turn:
            turn += 1
            for method, account in list(running.items()):
                try:
                    while account.work < turn * _WORK_A_TURN:
                        # Not `+=`, which would lose what the method itself adds meanwhile.
                        work = next(method)
                        account.work += work
                except StopIteration as end:
                    verdict: Witness | Proof | None = end.value
                    if verdict is not None:
                        return verdict
                    del running[method]
                except OutOfRoom:
                    del running[method]
                self.bound = max(self.bound, account.bound)
                self.check()
            if self.bound > self._longest:
                last_turn = min(last_turn, turn + _TURNS_FOR_A_PROOF)
        return None
