"""`syntagma.suggestSentence`: a sentence to start from, taken from the grammar's own tests."""

from grammar_core.notation import split_lines
from grammar_core.notation.sentence_tests import comment_test
from grammar_server.request import Request
from grammar_server.server import GrammarServer


def register(server: GrammarServer) -> None:
    @server.command("syntagma.suggestSentence")
    async def suggest_sentence(request: Request) -> dict[str, str | None]:
        document = server.document(request.text("uri"))
        text = document.current.reading.main.text
        return {"sentence": await document.analysis.run(lambda: first_test_sentence(str(text)))}


def first_test_sentence(text: str) -> str | None:
    """The first `# test:` sentence that is meant to parse."""
    for line in split_lines(text):
        test = comment_test(line.lstrip()) if "test:" in line else None
        if test and test.must_parse and test.sentence:
            return test.sentence
    return None
