"""Measurements that need a process of their own. Prints one JSON value."""

import json
import resource
import sys

from benchmarks.corpora import grammar_path, gum_sentences
from benchmarks.measure import best_times
from grammar_core import Parser, load_grammar
from grammar_core.engine import kernel_kind


def best_trees(parser: Parser, length: int, count: int) -> object:
    sentences = [sentence.words for sentence in gum_sentences(length)[:count]]
    trees = [parser.parse(words).best for words in sentences]
    (seconds,) = best_times(lambda: [parser.parse(words).best for words in sentences], rounds=3)
    return [kernel_kind(), seconds, [tree and tree.log_probability for tree in trees]]


def peak_megabytes(parser: Parser) -> object:
    forty, other = gum_sentences(40)[:2]
    words = [*forty.words[:-1], ";", *other.words[:-1], ";", *gum_sentences(20)[0].words]
    parse = parser.parse(words)
    assert len(words) == 100 and parse.best and parse.count and parse.log_probability
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak / 2 ** (20 if sys.platform == "darwin" else 10)


if __name__ == "__main__":
    gum = Parser(load_grammar(grammar_path("gum.pcfg")))
    numbers = list(map(int, sys.argv[1:]))
    print(json.dumps(best_trees(gum, *numbers) if numbers else peak_megabytes(gum)))
