"""`syntagma.nextWords`: what can come next in a sentence that is being typed."""

from itertools import islice

from grammar_core.explore.generation import complete_sentence
from grammar_core.render.numbers import probability_text
from grammar_core.render.parse_json import Json
from grammar_server.lanes import Job, Lane
from grammar_server.request import Request
from grammar_server.server import GrammarServer


def register(server: GrammarServer) -> None:
    # Apart from the parsing lane, where the parse of the same keystroke would cancel it.
    lane = Lane("next words", slow=True)

    @server.command("syntagma.nextWords")
    async def next_words(request: Request) -> Json:
        text, count = request.text("text"), request.whole_number("count", 20)
        start, limits = request.text("start", "") or None, server.settings.limits
        snapshot = server.document(request.text("uri")).current
        job = Job()

        def run() -> Json:
            parser = snapshot.reading.parser(start, limits)
            begun, words, can_end = complete_sentence(parser, text, job.advance)
            shown = [
                {"word": word, "probability": None if log is None else probability_text(log)}
                for word, log in islice(words.items(), min(count, len(words)))
            ]
            return {"begun": begun, "words": shown, "total": len(words), "can_end": can_end}

        return await lane.run(run, job)
