"""`syntagma.trace` and `syntagma.traceComparison`: the steps of the textbook algorithms."""

import itertools
import time
from collections.abc import Callable
from typing import NamedTuple
from weakref import WeakKeyDictionary

from grammar_core.engine import Limits, Parse
from grammar_core.model import Rule, Tree
from grammar_core.model.width import is_right_to_left
from grammar_core.render.look import PLAIN, Direction, Look
from grammar_core.render.parse_json import Json
from grammar_core.render.trace_json import comparison_json, ending_json, setup_json, step_writer
from grammar_core.steps.comparison import compare_algorithms
from grammar_core.steps.methods import METHODS
from grammar_core.steps.step import Task
from grammar_core.steps.trace import LIMIT, Trace
from grammar_server.documents import Document, Snapshot
from grammar_server.lanes import Job, Lane
from grammar_server.parses.drawing import layout
from grammar_server.parses.pages import check_pages
from grammar_server.parses.rules import RuleTable
from grammar_server.progress import showing_progress
from grammar_server.request import Request
from grammar_server.server import GrammarServer

MOST_STEPS = 100_000
_AHEAD_SECONDS = 0.08
"""Each request runs ahead for this long, so that most runs show their length at once."""
_PAGE_SECONDS = 0.3


class _Subject(NamedTuple):
    snapshot: Snapshot
    sentence: str
    start: str | None
    exact: bool
    limits: Limits
    cnf: bool
    limit: int

    def parse(self) -> Parse:
        parser = self.snapshot.reading.parser(self.start, self.limits)
        return parser.parse(self.sentence, exact=self.exact)


class _Question(NamedTuple):
    """Everything that a run depends on."""

    subject: _Subject
    algorithm: str
    choices: tuple[int, ...]
    rank: int


class _Run:
    """A trace that outlives the request that began it. Only the stepping lane touches it."""

    _numbers = itertools.count(time.time_ns() // 1_000_000)

    def __init__(self, question: _Question) -> None:
        subject, algorithm, choices, rank = self.question = question
        parse = subject.parse()
        task = Task(parse.parser, parse.words, choices, subject.cnf, rank=rank)
        self.trace = Trace(task, algorithm, subject.limit)
        self.number = next(self._numbers)
        self._cite = _citer(subject.snapshot)
        self._drawn_rules = RuleTable(subject.snapshot)

    def page(self, first: int, count: int, seek: str, job: Job) -> Json:
        trace, rules = self.trace, self._drawn_rules
        made, successes, limit = trace.made, trace.successes, trace.limit
        trace.task.check = lambda: job.advance(len(made), limit)
        self._run_until(lambda: len(made) > first)
        if seek == "success":
            self._run_until(lambda: bool(successes) and successes[-1] >= first)
        elif seek == "end":
            trace.finish()
        self._run_until(_timer(_AHEAD_SECONDS))

        # An unfinished tree has too few words to tell, and would turn round as it grows.
        direction: Direction = "rtl" if is_right_to_left(trace.words) else "ltr"

        def draw(tree: Tree, look: Look = PLAIN) -> Json:
            return layout(tree, rules, look._replace(direction=direction))

        write = step_writer(trace, self._cite, draw)
        steps: list[Json] = []
        is_late = _timer(_PAGE_SECONDS)
        for step in made[first : first + count]:
            job.check()
            steps.append(write(step))
            if is_late():
                break
        setup = setup_json(trace)
        if made and METHODS[trace.algorithm].kind == "derivation":
            setup = {"layout": draw(made[0].state.tree)}
        return {
            "run": self.number,
            "words": trace.words,
            "setup": setup,
            "first": first,
            "steps": steps,
            "made": len(made),
            "successes": list(successes),
            "ending": trace.ending and ending_json(trace.ending, self._cite),
            "limit": limit,
            "rules": list(rules.rows),
        }

    def _run_until(self, is_enough: Callable[[], bool]) -> None:
        while not is_enough() and self.trace.advance():
            pass


def _timer(seconds: float) -> Callable[[], bool]:
    deadline = time.monotonic() + seconds
    return lambda: time.monotonic() > deadline


def _citer(snapshot: Snapshot) -> Callable[[Rule], Json]:
    rules = RuleTable(snapshot)
    return lambda rule: rules.rows[rules.index(rule)]


def register(server: GrammarServer) -> None:
    # Two lanes, so that a step never waits for the comparison.
    stepping, comparing = Lane("stepping", slow=True), Lane("step counts", slow=True)
    runs: WeakKeyDictionary[Document, _Run] = WeakKeyDictionary()

    def subject_of(request: Request) -> _Subject:
        limit = request.whole_number("limit", LIMIT)
        if not 1 <= limit <= MOST_STEPS:
            request.refuse("limit", f"from 1 to {MOST_STEPS}")
        return _Subject(
            server.document(request.text("uri")).current,
            request.text("sentence"),
            request.text("start", "") or None,
            request.flag("exact"),
            server.settings.limits,
            request.flag("cnf"),
            limit,
        )

    @server.command("syntagma.trace")
    async def trace(request: Request) -> Json:
        expected = "a list of whole numbers"
        choices = tuple(request.items("choices", expected))
        if not all(type(choice) is int and choice >= 0 for choice in choices):
            request.refuse("choices", expected)
        rank = request.whole_number("tree", 0)
        check_pages(rank + 1)
        algorithm = request.choice("algorithm", list(METHODS))
        question = _Question(subject_of(request), algorithm, choices, rank)
        first, count = request.whole_number("first", 0), request.whole_number("count", 100)
        seek = request.choice("seek", ("none", "success", "end"))
        document = server.document(request.text("uri"))

        def work() -> Json:
            run = runs.get(document)
            if run is None or run.question != question:
                run = runs[document] = _Run(question)
            return run.page(first, count, seek, job)

        with showing_progress(server, "Stepping", "step", request.progress_token) as job:
            return await stepping.run(work, job)

    @server.command("syntagma.traceComparison")
    async def comparison(request: Request) -> Json:
        subject, job = subject_of(request), Job()

        def work() -> Json:
            parse, limit = subject.parse(), subject.limit
            efforts = compare_algorithms(
                parse.parser,
                parse.words,
                limit=limit,
                cnf=subject.cnf,
                progress=lambda: job.advance(0, limit),
            )
            return comparison_json(efforts, limit, _citer(subject.snapshot))

        return await comparing.run(work, job)
