"""`syntagma.generate`: the shortest sentences of a grammar, or random ones."""

from itertools import islice

from grammar_core.explore.generation import NoSentence, random_sentences, shortest_sentences
from grammar_core.model import LimitExceeded
from grammar_core.render.parse_json import Json
from grammar_server.lanes import Lane
from grammar_server.progress import showing_progress
from grammar_server.request import Request
from grammar_server.server import GrammarServer

MOST_SENTENCES = 1000
_ANY_LENGTH = 10**9


def register(server: GrammarServer) -> None:
    # A document's parsing lane would not do: each new sentence cancels all that waits there.
    lane = Lane("generation", slow=True)

    @server.command("syntagma.generate")
    async def generate(request: Request) -> Json:
        order = request.choice("order", ("shortest", "random"))
        count, seed = request.whole_number("count", 20), request.whole_number("seed", 0)
        if count > MOST_SENTENCES:
            request.refuse("count", f"at most {MOST_SENTENCES}")
        start = request.text("start", "") or None
        bound = request.whole_number("max_length", _ANY_LENGTH)
        max_length = None if bound == _ANY_LENGTH else bound
        snapshot = server.document(request.text("uri")).current

        def run() -> Json:
            grammar = snapshot.grammar()
            found: list[list[str]] = []
            more, message = False, None

            def progress() -> None:
                job.advance(len(found), count)

            try:
                sentences = (
                    random_sentences(
                        grammar, seed=seed, start=start, max_length=max_length, progress=progress
                    )
                    if order == "random"
                    else shortest_sentences(
                        grammar, start=start, max_length=max_length, progress=progress
                    )
                )
                for words in islice(sentences, count):
                    found.append(list(words))
                more = next(sentences, None) is not None
            except (NoSentence, LimitExceeded) as error:
                message = str(error)
            return {
                "sentences": found,
                "more": more,
                "message": message,
                "start": grammar.start.name if grammar.start else None,
                "categories": [s.name for s in grammar.alternatives if s not in grammar.helpers],
                "probabilistic": grammar.is_probabilistic,
                "version": snapshot.source.version,
            }

        with showing_progress(server, "Generating", "sentence", request.progress_token) as job:
            return await lane.run(run, job)
