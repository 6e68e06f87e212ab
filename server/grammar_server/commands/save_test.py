"""`syntagma.saveTest`: write down what is expected of a sentence."""

import asyncio
import math
import os
import re
from decimal import Decimal

from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

from grammar_core.model import SyntagmaError
from grammar_core.notation.sentence_tests import SentenceTest
from grammar_core.notation.trees import TreeSyntaxError, read_tree
from grammar_core.render.parse_json import Json
from grammar_server.documents import Snapshot
from grammar_server.edits import workspace_edit
from grammar_server.lanes import Lane
from grammar_server.request import Request
from grammar_server.server import GrammarServer
from grammar_server.suites.runs import Run
from grammar_server.suites.saving import Saving, saving
from grammar_server.suites.testers import subject_of

_EXPECTATIONS = ("parses", "rejected", "count", "tree")


def register(server: GrammarServer) -> None:
    # Each save must see the one before it, or a double click would write a test twice.
    lane, turn = Lane("saving"), asyncio.Lock()

    @server.command("syntagma.saveTest")
    async def save_test(request: Request) -> Json:
        uri, test, start = request.text("uri"), _test(request), request.text("start", "")
        async with turn:
            subject = subject_of(server, uri)

            def work() -> tuple[Saving, types.WorkspaceEdit]:
                own = subject.reading.grammar().start
                if start and own and start != own.name:
                    raise SyntagmaError(
                        f"Tests are parsed from the start symbol, {own.name}, "
                        f"so a phrase of {start} cannot be saved as one."
                    )
                saved = saving(Run(subject, server.settings.limits), test)
                snapshot = Snapshot(saved.source, subject.reading, server.links.versions_edits)
                return saved, workspace_edit(snapshot, saved.edits)

            saved, edit = await lane.run(work)
            if server.subjects.current.get(subject.reading.main.uri, subject) != subject:
                raise SyntagmaError("The grammar changed while the test was being saved.")
            if saved.edits:
                await server.apply_edit(edit, "Save as Test")
        done = "Added the test" if saved.is_new else "Changed the test"
        name = os.path.basename(saved.source.file).removeprefix("untitled:")
        place = f"line {saved.line + 1} of {name}"
        message = f"{done if saved.edits else 'This is already a test'} at {place}."
        return {"uri": saved.source.uri, "line": saved.line, "message": message}


def _test(request: Request) -> SentenceTest:
    test = SentenceTest(" ".join(request.text("sentence").split()), request.flag("exact"))
    expect = request.choice("expect", _EXPECTATIONS)
    if expect == "rejected":
        return test._replace(starred=True)
    if expect == "count":
        try:
            return test._replace(count=request.whole_number("count", -1))
        except JsonRpcInvalidParams:
            count = request.text("count")
        if not re.fullmatch("[0-9]+|infinite", count):
            request.refuse("count", 'a whole number, its digits as a string, or "infinite"')
        return test._replace(count=math.inf if count == "infinite" else int(Decimal(count)))
    if expect == "tree":
        try:
            return test._replace(tree=read_tree(" ".join(request.text("tree").split())))
        except TreeSyntaxError as error:
            raise SyntagmaError(f"The tree cannot be saved. {error}") from None
    return test
