"""Keeps a tester for each grammar in use, and tells the client what they find."""

from grammar_server.documents import Snapshot
from grammar_server.features.status import send_status
from grammar_server.server import GrammarServer
from grammar_server.sources import Source
from grammar_server.suites import reports
from grammar_server.suites.runs import Run
from grammar_server.suites.testers import Tester, testers


def register(server: GrammarServer) -> None:
    active = testers(server).by_grammar
    strays: list[Source] = []

    def follow() -> None:
        subjects = server.subjects.current
        for uri in active.keys() - subjects.keys():
            active.pop(uri).close()
        for uri, subject in subjects.items():
            if uri in active:
                active[uri].follow(subject, server.settings.delay)
            else:
                active[uri] = Tester(server, subject, 0)
        # One side of a diff has no grammar beside it, and needs none.
        alone = [s for s in server.subjects.strays if s.uri.startswith(("file:", "untitled:"))]
        if strays != alone:
            found = {each: reports.stray_diagnostics(each) for each in alone}
            server.publications.tested("", found, [each.uri for each in strays])
            strays[:] = found

    def tell(run: Run) -> None:
        if server.options.get("tests") is True:
            server.protocol.notify("syntagma/tests", reports.report(run))
        reading = run.subject.reading
        for suite in run.subject.suites:
            if suite.version is not None:
                send_status(server, Snapshot(suite, reading), by_own_edit=True)

    server.on_subjects.append(follow)
    server.on_settings.append(follow)
    testers(server).on_news.append(tell)
