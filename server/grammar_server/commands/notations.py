"""`syntagma.notations`: the notations to choose from, each with the edit that declares it."""

import re
from collections.abc import Iterator

from grammar_core.model import Span
from grammar_core.notation import NOTATIONS, Notation, notation_named
from grammar_core.notation.style import CLOSERS
from grammar_core.notation.writing.text_edits import line_ending
from grammar_core.render.parse_json import Json
from grammar_server.request import Request
from grammar_server.server import GrammarServer
from grammar_server.sources import Source
from grammar_server.text import range_json

_DIRECTIVE = re.compile(r"\s*(?:#|//|%|;)\s*syntagma:\s*notation\b")
_NUMBERS = {"probability": "0.4", "relative": "4", "log": "-0.92"}


def register(server: GrammarServer) -> None:
    @server.command("syntagma.notations")
    async def notations(request: Request) -> Json:
        document = server.document(request.text("uri"))
        source = document.source
        choices = await document.analysis.run(lambda: list(_choices(source)))
        return {"version": source.version, "choices": choices}


def _choices(source: Source) -> Iterator[Json]:
    text = source.text
    declared = [line for line in range(len(text)) if _DIRECTIVE.match(text.line(line))]
    ending = line_ending(text.line(0))

    def edit(line: int, end_line: int, new: str) -> Json:
        span = Span(source.file, line, 0, end_line, 0)
        return {"range": range_json(text.range(span)), "newText": new}

    removals = [edit(line, line + 1, "") for line in declared]
    if declared:
        yield {"notation": None, "example": None, "edits": removals}
    first, end = (declared[0], declared[0] + 1) if declared else (0, 0)
    for name in NOTATIONS:
        edits = [edit(first, end, f"# syntagma: notation {name}{ending}"), *removals[1:]]
        yield {"notation": name, "example": _example(notation_named(name)), "edits": edits}


def _example(style: Notation) -> str:
    def category(name: str) -> str:
        return f"{style.brackets[:1]}{name}{style.brackets[1:]}"

    word = "'the'" if style.quotes_words else "the"
    parts = [category("NP"), style.arrow, word, category("N"), style.terminator]
    number = _NUMBERS[style.weights]
    if style.number == "first":
        parts.insert(0, number)
    elif style.number == "last" and style.marker in CLOSERS:
        parts.append(f"{style.marker}{number}{CLOSERS[style.marker]}")
    elif style.number == "last":
        parts += [style.marker, number]
    return " ".join(filter(None, parts))
