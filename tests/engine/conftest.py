import pytest

from grammar_core.engine import Parser
from grammar_core.notation import read_grammar


@pytest.fixture(params=["earley", "cky"])
def algorithm(request):
    return request.param


@pytest.fixture
def parse(algorithm):
    """Parses a sentence with a grammar's text, by each algorithm in turn."""

    def parse(text, sentence, **options):
        return Parser(read_grammar(text)).parse(sentence, algorithm=algorithm, **options)

    return parse
