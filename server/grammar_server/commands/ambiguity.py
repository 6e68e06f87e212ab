"""`syntagma.ambiguity`: a shortest sentence with two parses, for the text in the editor."""

from grammar_core.explore.ambiguity import TIME_LIMIT, find_ambiguity
from grammar_core.render.ambiguity_json import ambiguity_json
from grammar_core.render.ambiguity_text import MOST_WORDS_UNFOLDED
from grammar_core.render.parse_json import Json
from grammar_server.parses.drawing import compared_layouts
from grammar_server.parses.notes import reading_notes
from grammar_server.parses.rules import RuleTable
from grammar_server.progress import showing_progress
from grammar_server.request import Request
from grammar_server.server import GrammarServer

MOST_SECONDS = 3600


def register(server: GrammarServer) -> None:
    @server.command("syntagma.ambiguity")
    async def ambiguity(request: Request) -> Json:
        limits, start = server.settings.limits, request.text("start", "") or None
        max_length = min(request.whole_number("max_length", limits.words), limits.words)
        seconds = request.whole_number("time_limit", int(TIME_LIMIT))
        if not 1 <= seconds <= MOST_SECONDS:
            request.refuse("time_limit", f"from 1 to {MOST_SECONDS} seconds")
        document = server.document(request.text("uri"))
        snapshot = document.current

        def run() -> Json:
            parser = snapshot.reading.parser(start, limits)
            found = find_ambiguity(
                parser,
                max_length=max_length,
                time_limit=seconds,
                progress=lambda length: job.advance(length, max_length),
            )
            reply, rules = ambiguity_json(found), RuleTable(snapshot)
            if found.trees:
                first, second = (scored.tree for scored in found.trees)
                folded = first.end > MOST_WORDS_UNFOLDED
                for rank, layout in enumerate(
                    compared_layouts(first, second, rules, folded=folded)
                ):
                    reply["trees"][rank] |= {"rank": rank, "layout": layout}
            return reply | {
                "version": snapshot.source.version,
                "start": parser.grammar.start.name if parser.grammar.start else None,
                "rules": rules.rows,
                "notes": reading_notes(parser.grammar),
            }

        document.searching.cancel_all()
        with showing_progress(server, "Finding ambiguity", "length", request.progress_token) as job:
            return await document.searching.run(run, job)
