"""The sentence that a command is about. Each document keeps its last one, parsed, for paging."""

from collections.abc import Callable
from typing import Literal, NamedTuple, TypeVar
from weakref import WeakKeyDictionary

from grammar_core.engine import Limits, ScoredTree
from grammar_server.documents import Document, Snapshot
from grammar_server.lanes import Job
from grammar_server.parses.pages import Pages
from grammar_server.progress import showing_progress
from grammar_server.request import Request
from grammar_server.server import GrammarServer

_Algorithm = Literal["auto", "earley", "cky"]
_ALGORITHMS: tuple[_Algorithm, ...] = ("auto", "earley", "cky")
_Result = TypeVar("_Result")


class Question(NamedTuple):
    """Everything that a parse depends on."""

    snapshot: Snapshot
    sentence: str
    algorithm: _Algorithm
    start: str | None
    exact: bool
    limits: Limits


class Sentence:
    """A parse that outlives the request that made it. Only the parsing lane touches it."""

    def __init__(self, question: Question, job: Job) -> None:
        self.question = question
        self.snapshot = question.snapshot
        # The callback holds the list and not `self`: without a cycle, the chart is freed at once.
        jobs = self._jobs = [job]
        self.parse = self.snapshot.reading.parser(question.start, question.limits).parse(
            question.sentence,
            algorithm=question.algorithm,
            exact=question.exact,
            progress=lambda column, columns: jobs[0].advance(column, columns),
        )
        self._pages = Pages(self.parse)

    @property
    def job(self) -> Job:
        """The job of the request that is being answered."""
        return self._jobs[0]

    @job.setter
    def job(self, job: Job) -> None:
        self._jobs[0] = job

    def tree(self, rank: int) -> ScoredTree | None:
        return self._pages.tree(rank, self.job)


_last: WeakKeyDictionary[Document, Sentence] = WeakKeyDictionary()


async def answer(
    server: GrammarServer,
    request: Request,
    work: Callable[[Sentence], _Result],
    *,
    supersede: bool = False,
) -> _Result:
    """Run `work` on the request's sentence, in the document's parsing lane."""
    uri, words = request.text("uri"), request.text("sentence")
    algorithm = request.choice("algorithm", _ALGORITHMS)
    start, exact = request.text("start", "") or None, request.flag("exact")
    document = server.document(uri)
    question = Question(document.current, words, algorithm, start, exact, server.settings.limits)

    def run() -> _Result:
        sentence = _last.pop(document, None)
        if sentence is None or sentence.question != question:
            sentence = Sentence(question, job)
        sentence.job = job
        _last[document] = sentence
        return work(sentence)

    if supersede:
        document.parsing.cancel_all()
    with showing_progress(server, "Parsing", "word", request.progress_token) as job:
        return await document.parsing.run(run, job)
