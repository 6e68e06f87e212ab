"""`syntagma.suggestSentence`: a sentence to start from, taken from the grammar's own tests."""

import re

from grammar_core.notation import split_lines
from grammar_server.request import Request
from grammar_server.server import GrammarServer

_TEST = re.compile(r"\s*#\s*test:\s*(?:(?P<starred>\*)|(?P<count>\d+)\s*:)?(?P<rest>.*)")
_LITERAL = re.compile(r'"(.*)"\s*(?:=>\s*\(.*)?')
_EXPECTED_TREE = re.compile(r"=>\s*\(")


def register(server: GrammarServer) -> None:
    @server.command("syntagma.suggestSentence")
    async def suggest_sentence(request: Request) -> dict[str, str | None]:
        document = server.document(request.text("uri"))
        text = document.current.reading.main.text
        return {"sentence": await document.analysis.run(lambda: first_test_sentence(str(text)))}


def first_test_sentence(text: str) -> str | None:
    """The first `# test:` sentence that is meant to parse."""
    for test in filter(None, map(_TEST.match, split_lines(text))):
        if test["starred"] or (test["count"] and not test["count"].strip("0")):
            continue
        rest = test["rest"].strip()
        literal = _LITERAL.fullmatch(rest)
        sentence = literal[1] if literal else _EXPECTED_TREE.split(rest)[0].strip()
        if sentence:
            return sentence
    return None
