"""`syntagma.test`: list or run a grammar's tests, whether or not its files are open."""

from functools import partial

from grammar_core.render.parse_json import Json
from grammar_server.lanes import Job, Lane
from grammar_server.progress import showing_progress
from grammar_server.request import Request, has_texts
from grammar_server.server import GrammarServer
from grammar_server.suites import reports
from grammar_server.suites.runs import Run
from grammar_server.suites.subjects import Subject
from grammar_server.suites.testers import subject_of, testers
from grammar_server.uris import uri_key

_Chosen = set[tuple[str, str]] | None


def register(server: GrammarServer) -> None:
    running, listing = Lane("asked tests", slow=True), Lane("test lists", slow=True)

    @server.command("syntagma.test")
    async def run_tests(request: Request) -> Json:
        uri, chosen = request.text("uri"), _chosen(request)
        only_lists, covers = request.flag("list"), request.flag("coverage")

        def work(subject: Subject, job: Job) -> Json:
            run = Run(subject, server.settings.limits)
            if only_lists:
                return reports.report(run)
            cases = [
                case
                for case in run.cases
                if chosen is None or (uri_key(case.source.uri), case.id) in chosen
            ]
            run.complete(cases, job, None, coverage=covers)
            covered = {"coverage": list(reports.coverage(run))} if covers else {}
            return reports.report(run) | covered

        with showing_progress(server, "Testing", "sentence", request.progress_token) as job:
            while True:
                subject = subject_of(server, uri)
                tester = testers(server).by_grammar.get(subject.reading.main.uri)
                if only_lists and tester:
                    await tester.settled.wait()
                    if tester.run:
                        return reports.report(tester.run)
                lane = listing if only_lists else running
                result = await lane.run(partial(work, subject, job), job)
                # An edit meanwhile would make this overwrite newer results.
                if server.subjects.current.get(subject.reading.main.uri, subject) == subject:
                    return result


def _chosen(request: Request) -> _Chosen:
    expected = 'a list of objects with "uri" and "id"'
    only = request.items("only", expected)
    if not all(has_texts(each, ("uri", "id")) for each in only):
        request.refuse("only", expected)
    return {(uri_key(each["uri"]), each["id"]) for each in only} or None
