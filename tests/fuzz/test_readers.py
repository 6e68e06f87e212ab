"""Damaged text gives a reading or a fault with a place, and what is read is what was written."""

import io
import random
import re
import time
import warnings
from contextlib import suppress

import nltk
import pytest

from grammar_core.decoding import decode
from grammar_core.lexicons import named_lexicons
from grammar_core.model import SyntagmaError
from grammar_core.notation import read_grammar, split_lines
from grammar_core.notation.sentence_tests import read_test, suite_tests
from grammar_core.notation.writing.sentence_tests import spell_test
from grammar_core.streaming import decoded_lines
from grammar_core.treebank.parseval import read_parameters, score_pair
from grammar_core.treebank.reading import TreebankTree, read_treebank
from tests.fuzz.mutation import GRAMMAR, PARAMETERS, ROUNDS, SUITE, TREEBANK, mutated


def mutants(text, number):
    chance = random.Random(9)
    return (mutated(chance, text) for _ in range(number * ROUNDS))


def excerpt(lines, span):
    assert span.column <= len(lines[span.line]) and span.end_column <= len(lines[span.end_line])
    taken = lines[span.line : span.end_line + 1]
    taken[-1] = taken[-1][: span.end_column]
    return "\n".join(taken)[span.column :]


def test_a_test_lies_in_its_line_and_survives_being_written_again():
    for text in mutants(SUITE, 600):
        lines = split_lines(text)
        for test in suite_tests(text):
            excerpt(lines, test.problem.span if test.problem else test.span)
            if not test.problem:
                assert excerpt(lines, test.sentence_span) == test.sentence, text
                again = read_test(spell_test(test))
                assert again.problem is None, text
                assert again.sentence.split() == test.sentence.split(), text
                assert again[2:5] == test[2:5], text


def test_a_tree_has_the_words_that_nltk_finds_in_its_span_and_matches_itself():
    for text in mutants(TREEBANK, 200):
        lines = split_lines(text)
        for found in read_treebank(lines):
            written = excerpt(lines, found.span)
            if not isinstance(found, TreebankTree):
                assert excerpt(lines, found.at).strip("\n ") in written, text
                continue
            score = score_pair(found.tree, found.tree)
            assert not (score.missing or score.extra), text
            # NLTK parts words at any space, and knows no labels in angle brackets.
            if not re.search(r"[^\S \n]|[<\\\x1a\ufeff]", written):
                assert list(found.tree.leaves()) == nltk.Tree.fromstring(written).leaves(), text


def test_damage_to_one_tree_spares_those_after_it():
    tree = "(S (NP (NN owls)) (VP (VBP hunt)))"
    for text in mutants(tree, 500):
        lines = [*split_lines(text), tree, tree]
        sound = [each.span.line for each in read_treebank(lines) if isinstance(each, TreebankTree)]
        assert {len(lines) - 2, len(lines) - 1} <= set(sound), text


def test_parameters_are_read_or_refused_by_line():
    for text in mutants(PARAMETERS, 500):
        try:
            parameters = read_parameters(text, "p.prm")
        except SyntagmaError as error:
            assert re.match(r"p\.prm:\d+: ", str(error)) and len(str(error)) < 500, text
        else:
            assert all(label in text for label in parameters.deleted_labels), text


def test_a_lexicon_that_is_opened_was_seen_by_the_quick_search():
    """The server watches the files that the search finds, so it must miss none."""
    opened = []

    def open_lexicon(name):
        opened.append(name)
        return "words", "NP -> 'owls' [1.0]"

    for text in mutants(GRAMMAR[:32], 200):
        opened.clear()
        read_grammar(f"{text}\nS -> NP 'hunt' [1.0]", open_lexicon=open_lexicon)
        assert set(opened) <= {each.name for each in named_lexicons(text)}, text


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32"])
def test_a_stream_in_any_pieces_has_the_lines_of_the_whole(encoding):
    chance = random.Random(9)

    class Trickle(io.BytesIO):
        def read1(self, _):
            return self.read(chance.randint(1, 9))

    for text in mutants(SUITE, 30):
        content = f"one\n{text}\n".encode(encoding)
        with warnings.catch_warnings(action="ignore"):
            whole = split_lines(decode(content, "s", None).text)[:-1]
            streamed = list(decoded_lines(Trickle(content), "s", None))
        assert streamed == [line.lstrip("\ufeff") for line in whole], text


READERS = {
    "suite": suite_tests,
    "treebank": lambda text: list(read_treebank(split_lines(text))),
    "parameters": read_parameters,
    "directives": lambda text: list(named_lexicons(text)),
}


@pytest.mark.parametrize(
    ("reader", "before", "repeated", "after"),
    [
        ("suite", "", "9", " : a"),
        ("suite", '"', '" ', "a"),
        ("suite", "a => ", "(S ", ""),
        ("treebank", "", "(S ", ""),
        ("treebank", "(S a)\n", "    (S a)\n", ""),
        ("treebank", "", "(S (A a)\n(B b)\n", ""),
        ("treebank", "", "(S (A a) (B b)\n", ""),
        ("treebank", "(S a)", "\n", ""),
        ("parameters", "", "LABELLED 1\n", ""),
        ("directives", "#", " ", "syntagma: lexicon a"),
        ("directives", "# syntagma: lexicon", " ", ""),
    ],
)
def test_repetition_is_read_quickly(reader, before, repeated, after):
    def seconds(size):
        text = before + repeated * (size // len(repeated)) + after
        began = time.process_time()
        with suppress(SyntagmaError):
            READERS[reader](text)
        return time.process_time() - began

    assert seconds(30_000 if reader == "treebank" else 200_000) < 1
