"""`syntagma.suggestSentence`: a sentence to start from, taken from the grammar's own tests."""

from grammar_core.notation import split_lines
from grammar_core.notation.sentence_tests import SentenceTest, comment_test
from grammar_server.request import Request
from grammar_server.server import GrammarServer


def register(server: GrammarServer) -> None:
    @server.command("syntagma.suggestSentence")
    async def suggest_sentence(request: Request) -> dict[str, str | bool | None]:
        document = server.document(request.text("uri"))
        text = document.current.reading.main.text
        test = await document.analysis.run(lambda: first_good_test(str(text)))
        if test is None:
            return {"sentence": None, "exact": False}
        return {"sentence": test.sentence, "exact": test.literal}


def first_good_test(text: str) -> SentenceTest | None:
    """The first `# test:` sentence that is meant to parse."""
    for line in split_lines(text):
        test = comment_test(line.lstrip()) if "test:" in line else None
        if test and test.must_parse and test.sentence:
            return test
    return None
