"""One run of a subject's tests. A lane fills it in, while the event loop reads it."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from grammar_core.engine import Limits, Parser
from grammar_core.engine.passes import Progress
from grammar_core.explore.diagnosis import Addition, diagnose
from grammar_core.explore.suites import Outcome, run_test
from grammar_core.model import Grammar, LimitExceeded
from grammar_core.notation.sentence_tests import SentenceTest, grammar_tests, suite_tests
from grammar_server.lanes import Job
from grammar_server.sources import Source
from grammar_server.suites.subjects import Subject
from grammar_server.suites.verdicts import Verdict

_MOST_EXPLAINED = 100
_MOST_ADDITIONS = 6
_SECONDS_TO_SEARCH = 0.5


class Case(NamedTuple):
    source: Source
    test: SentenceTest
    written: str
    """All that its verdict depends on, besides the grammar."""
    id: str
    """Unique in its file, and the same wherever its line moves."""


class Run:
    def __init__(self, subject: Subject, limits: Limits) -> None:
        """Can be slow: call it in a lane, as every method but `verdict`."""
        self.subject = subject
        self.limits = limits
        tests: dict[Source, list[SentenceTest]] = {}
        sources = subject.reading.sources()
        for test in grammar_tests(subject.reading.grammar()):
            tests.setdefault(sources[test.span.file], []).append(test)
        for suite in subject.suites:
            tests[suite] = suite_tests(str(suite.text), suite.file)
        self.files = {source: list(cases(source, each)) for source, each in tests.items()}
        self.cases = [case for each in self.files.values() for case in each]
        self.outcomes: list[Outcome] = []
        """Kept only for coverage."""
        self._verdicts: dict[str, Verdict] = {}
        self._parser: Parser | None = None

    def verdict(self, case: Case) -> Verdict | None:
        return self._verdicts.get(case.written)

    def inherit(self, earlier: "Run") -> None:
        """Keep what is still true: an edit to a test or a comment changes no other verdict."""
        grammars = self.subject.reading.grammar(), earlier.subject.reading.grammar()
        if self.cases and self.limits == earlier.limits and _parse_alike(*grammars):
            known = earlier._verdicts
            self._verdicts = {c.written: known[c.written] for c in self.cases if c.written in known}
            self._parser = earlier._parser

    def complete(
        self, cases: Sequence[Case], job: Job, seconds: float | None, *, coverage: bool = False
    ) -> None:
        """Every verdict comes before any explanation, which takes far longer."""
        if not cases:
            return
        parser = self._parser = self._parser or self.subject.reading.parser(None, self.limits)

        def progress(*_: int) -> None:
            job.advance(*job.progress or (0, len(cases)))

        def judge(test: SentenceTest, *, explain: bool) -> Outcome:
            progress()
            covers = coverage and not explain
            outcome = run_test(
                parser,
                test,
                progress=progress,
                time_limit=seconds,
                coverage=covers,
                explain=explain,
            )
            job.check()
            return outcome

        for number, case in enumerate(cases, 1):
            job.progress = number, len(cases)
            if coverage or self.verdict(case) is None:
                outcome = judge(case.test, explain=False)
                self._verdicts[case.written] = Verdict.of(outcome, explained=False)
                if coverage:
                    self.outcomes.append(outcome)
        failed = (case for case in cases if self._status(case) == "failed")
        for case in islice(failed, _MOST_EXPLAINED):
            if self._verdicts[case.written].lacks_reason:
                verdict = Verdict.of(judge(case.test, explain=True), explained=True)
                additions = _additions(parser, case.test, progress)
                job.check()
                self._verdicts[case.written] = verdict._replace(additions=additions)

    def tally(self, cases: Sequence[Case]) -> Counter[str]:
        return Counter(map(self._status, cases))

    def _status(self, case: Case) -> str:
        verdict = self.verdict(case)
        return verdict.status if verdict else "running"


def cases(source: Source, tests: Sequence[SentenceTest]) -> Iterator[Case]:
    seen: Counter[str] = Counter()
    for test in tests:
        span = test.span
        written = source.text.line(span.line)[span.column : span.end_column]
        seen[test.sentence] += 1
        # A test with no text is underlined from the start of its line.
        key = written or f"\n{span.column}"
        yield Case(source, test, key, f"{seen[test.sentence]} {test.sentence}")


def _parse_alike(one: Grammar, other: Grammar) -> bool:
    return one is other or (
        (one.start, len(one.rules)) == (other.start, len(other.rules))
        and all(a[:3] == b[:3] for a, b in zip(one.rules, other.rules, strict=True))
    )


def _additions(parser: Parser, test: SentenceTest, progress: Progress) -> tuple[Addition, ...]:
    with suppress(LimitExceeded):
        parse = parser.parse(test.sentence, exact=test.literal, progress=progress)
        diagnosis = diagnose(parse, time_limit=_SECONDS_TO_SEARCH, progress=progress)
        return tuple(diagnosis.additions.found[:_MOST_ADDITIONS])
    return ()
