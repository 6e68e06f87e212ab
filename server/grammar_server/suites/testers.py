"""Reruns each grammar's tests once typing pauses, and tells of none that an edit has outdated."""

import asyncio
import logging
from collections.abc import Callable
from weakref import WeakKeyDictionary

from grammar_core.model import SyntagmaError
from grammar_server.diagnostics_json import notice
from grammar_server.documents import Snapshot
from grammar_server.lanes import Job, Lane
from grammar_server.server import GrammarServer
from grammar_server.sources import Source
from grammar_server.suites import reports
from grammar_server.suites.runs import Run
from grammar_server.suites.subjects import Subject
from grammar_server.uris import path_of

_SECONDS_A_TEST = 10
_FIRST_NEWS_SECONDS = 0.3
_LONGEST_SILENCE = 3
# Compiling cannot pause for the next edit's checks, so a large grammar waits for a longer lull.
_LARGE = 2000
_LULL_SECONDS = 0.5


class Tester:
    """Follows one grammar."""

    def __init__(self, server: GrammarServer, subject: Subject, delay: int) -> None:
        self._server = server
        self._uri = subject.reading.main.uri
        self._lane = Lane("tests", slow=True)
        self._earlier: Run | None = None
        self._told: list[str] = []
        self.settled = asyncio.Event()
        """Set once there is something to show, if only that the tests are running."""
        self._begin(subject, delay)

    def follow(self, subject: Subject, delay: int) -> None:
        if (subject, self._server.settings.limits) != (self.subject, self._limits):
            self._task.cancel()
            self._begin(subject, delay)

    def close(self) -> None:
        self._task.cancel()
        # A cancelled task holds its frames, and so this tester: a cycle that keeps the grammar.
        del self._task
        self._lane.close()
        self.settled.set()
        self._server.publications.tested(self._uri, {}, self._told)

    def _begin(self, subject: Subject, delay: int) -> None:
        self.subject, self._limits = subject, self._server.settings.limits
        self.run: Run | None = None
        """Never of an earlier subject."""
        self.settled.clear()
        self._server.publications.outdate(self._uri)
        self._task = asyncio.create_task(self._test(subject, delay))

    async def _test(self, subject: Subject, delay: int) -> None:
        await asyncio.sleep(delay / 1000)
        try:
            for document in list(self._server.documents.values()):
                if document.current.reading is subject.reading:
                    # Its checks are in this lane by now, and go first.
                    turn = self._server.analyse(document.uri, lambda _: None)
                    await asyncio.wait([asyncio.create_task(turn)])
            run = self.run = self._earlier = await self._lane.run(lambda: self._list(subject))
            await self._complete(run, pauses=bool(delay))
        except Exception as error:
            logging.getLogger(__name__).exception("Testing %s failed", self._uri)
            message = f"Syntagma failed to run the tests ({error!r}); its log has the details."
            self._publish({subject.reading.main: [notice(message, "error")]})
        self.settled.set()

    def _list(self, subject: Subject) -> Run:
        run = Run(subject, self._limits)
        if earlier := self._earlier:
            run.inherit(earlier)
        return run

    async def _complete(self, run: Run, *, pauses: bool) -> None:
        async def work() -> None:
            is_large = len(run.subject.reading.grammar().rules) > _LARGE
            if pauses and is_large and run.cases and not any(map(run.verdict, run.cases)):
                await asyncio.sleep(_LULL_SECONDS)
            job = Job()
            await self._lane.run(lambda: run.complete(run.cases, job, _SECONDS_A_TEST), job)

        working, silence = asyncio.create_task(work()), _FIRST_NEWS_SECONDS
        try:
            while not working.done():
                await asyncio.wait([working], timeout=silence)
                self._tell(run)
                silence = min(silence * 1.5, _LONGEST_SILENCE)
            working.result()
        finally:
            working.cancel()

    def _tell(self, run: Run) -> None:
        server, is_news = self._server, bool(run.files or self._told)
        subjects = server.subjects.current.values()
        found = {}
        for source in run.files:
            owners = sum(any(s.uri == source.uri for s in each.suites) for each in subjects)
            found[source] = reports.diagnostics(run, source, shared=owners > 1)
        self._publish(found)
        self.settled.set()
        if is_news:
            for listener in testers(server).on_news:
                listener(run)

    def _publish(self, found: dict[Source, list[str]]) -> None:
        self._server.publications.tested(self._uri, found, self._told)
        self._told = [source.uri for source in found]


class Testers:
    def __init__(self) -> None:
        self.by_grammar: dict[str, Tester] = {}
        self.on_news: list[Callable[[Run], None]] = []

    def of(self, snapshot: Snapshot) -> list[Tester]:
        """Those that test this version of an open file. A suite may serve several grammars."""
        return [
            tester
            for tester in list(self.by_grammar.values())
            if snapshot.source in tester.subject.suites
            or snapshot.reading is tester.subject.reading
        ]


def subject_of(server: GrammarServer, uri: str) -> Subject:
    subjects = server.subjects.current
    if document := server.find_document(uri):
        return subjects[document.current.reading.main.uri]
    if suite := server.find_suite(uri):
        return subjects[suite.current.reading.main.uri]
    path = path_of(uri)
    if path is None:
        raise SyntagmaError(f"{uri} is not open in the editor.")
    subject = server.subjects.of(path)
    return subjects.get(subject.reading.main.uri, subject)


_TESTERS: WeakKeyDictionary[GrammarServer, Testers] = WeakKeyDictionary()


def testers(server: GrammarServer) -> Testers:
    return _TESTERS.setdefault(server, Testers())
