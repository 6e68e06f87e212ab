import pytest

from grammar_core.engine import Parser, passes
from grammar_core.engine.weights import OutOfRange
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


@pytest.fixture(params=["floats", "logarithms"])
def arithmetic(request, monkeypatch):
    if request.param == "logarithms":
        make = passes.Sums.__init__

        def only_logarithms(self, run):
            def refuse_floats(logarithms):
                if not logarithms:
                    raise OutOfRange
                return run(True)

            make(self, refuse_floats)

        monkeypatch.setattr(passes.Sums, "__init__", only_logarithms)
