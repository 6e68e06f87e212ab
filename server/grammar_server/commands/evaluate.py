"""`syntagma.evaluate`, and the two commands that read its results while it runs or after."""

import asyncio

from grammar_core.lexicons import identity
from grammar_core.model import SyntagmaError
from grammar_core.render.parse_json import Json
from grammar_server.lanes import Lane
from grammar_server.progress import showing_progress
from grammar_server.request import Request
from grammar_server.server import GrammarServer
from grammar_server.treebanks import replies
from grammar_server.treebanks.session import ORDERS, Plan, Session
from grammar_server.uris import path_of

SECONDS_A_SENTENCE = 30
_LISTED = 50


def register(server: GrammarServer) -> None:
    # Lanes of their own: no parse waits for an evaluation, and no drawing for its next sentence.
    parsing, drawing = Lane("evaluation", slow=True), Lane("evaluated trees")
    last: Session | None = None
    running: asyncio.Task[object] | None = None

    def named(request: Request) -> Session | None:
        name = request.text("id", "")
        return last if last and last.name == name else None

    @server.command("syntagma.evaluate")
    async def evaluate(request: Request) -> Json:
        nonlocal last, running
        listing, plan, session = _listing(request), _plan(server, request), named(request)
        if not (session and session.name and session.plan == plan):
            reading = server.document(request.text("uri")).current.reading
            session = last = Session(request.text("id", ""), reading, plan)
        if running:
            running.cancel()
        running = asyncio.current_task()
        buffers = {identity(each.source.file): each.source for each in server.treebanks.values()}
        with showing_progress(server, "Evaluating", "sentence", request.progress_token) as job:
            await session.run(parsing, job, buffers)
        return replies.results(session, *listing)

    @server.command("syntagma.evaluation")
    async def evaluation(request: Request) -> Json | None:
        listing, session = _listing(request), named(request)
        return None if session is None else replies.results(session, *listing)

    @server.command("syntagma.evaluatedSentence")
    async def evaluated_sentence(request: Request) -> Json:
        index, folded = request.whole_number("index", 0), request.flag("fold")
        session = named(request)
        if session is None:
            raise SyntagmaError("The server no longer has this evaluation. Run it again.")
        if index not in session.judged:
            raise SyntagmaError(f"Sentence {index + 1:,} has not been evaluated.")
        judged = session.judged[index]
        return await drawing.run(lambda: replies.with_trees(judged, folded))


def _listing(request: Request) -> tuple[str, int]:
    return request.choice("order", ORDERS), request.whole_number("limit", _LISTED)


def _plan(server: GrammarServer, request: Request) -> Plan:
    seconds = request.whole_number("time_limit", SECONDS_A_SENTENCE)
    if not seconds:
        request.refuse("time_limit", "at least 1 second")
    opened = server.find_treebank(request.text("treebank"))
    return Plan(
        opened.source.file if opened else _path(request, "treebank"),
        _path(request, "params") if request.text("params", "") else None,
        request.whole_number("max_length", 0) or None,
        seconds,
        server.settings.limits,
    )


def _path(request: Request, name: str) -> str:
    uri = request.text(name)
    path = path_of(uri)
    if path is None:
        request.refuse(name, "a file: URI")
    return path
