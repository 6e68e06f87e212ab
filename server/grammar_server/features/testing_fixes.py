"""Quick fixes on a failed test: add its words to the lexicon, or expect what the grammar does."""

from collections.abc import Iterator
from functools import partial

from lsprotocol import types

from grammar_core.explore.diagnosis import lexicon_edits
from grammar_core.notation.sentence_tests import SentenceTest
from grammar_core.notation.writing.sentence_tests import expectation_edits
from grammar_server.documents import Snapshot
from grammar_server.offers import Offer
from grammar_server.server import GrammarServer
from grammar_server.suites.reports import CODES
from grammar_server.suites.testers import testers


def register(server: GrammarServer) -> None:
    def provide(snapshot: Snapshot, params: types.CodeActionParams) -> Iterator[Offer]:
        line = params.range.start.line
        shown = [
            each
            for each in params.context.diagnostics
            if each.code in CODES.values() and each.range.start.line == line
        ]

        def action(title: str) -> types.CodeAction:
            return types.CodeAction(title, types.CodeActionKind.QuickFix, shown)

        for tester in testers(server).of(snapshot):
            run = tester.run
            if run is None or run.subject.reading is not snapshot.reading:
                continue
            for case in run.files.get(snapshot.source, ()):
                verdict = run.verdict(case) if case.test.span.line == line else None
                if verdict is None:
                    continue
                for addition in verdict.additions:
                    edits = partial(lexicon_edits, snapshot.grammar(), addition.entries)
                    yield Offer(action(addition.title), edits)
                if verdict.update:
                    title = _title(case.test, verdict.update, verdict.summary)
                    yield Offer(
                        action(title), partial(expectation_edits, case.test, verdict.update)
                    )

    server.code_action_providers.append(provide)
    server.suite_action_providers.append(provide)


def _title(old: SentenceTest, new: SentenceTest, parses: str) -> str:
    if not new.must_parse:
        return "Expect this sentence to be rejected"
    if new.tree and new.tree != old.tree:
        return "Expect the tree that the grammar gives"
    return "Expect this sentence to parse" if new.count is None else f"Expect {parses}"
