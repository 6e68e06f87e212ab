"""The engine's benchmarks. Each checks the answers before it times them."""

import json
import math
import os
import shutil
import subprocess
import sys
import sysconfig
import tracemalloc
from argparse import Namespace
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

from benchmarks.corpora import GRAMMARS, counted_sentences, grammar_path, gum_sentences
from benchmarks.measure import Row, agree, best_times, duration, faster, share, timed
from grammar_core import Parser, load_grammar, read_grammar
from grammar_core.files import read_text

ROOT = Path(__file__).parents[1]
EXAMPLE = ROOT / "examples" / "english.pcfg"
EXAMPLE_SENTENCE = "the linguist saw the owl with the telescope"


def _child(*arguments: int, **environment: str) -> Any:
    command = [sys.executable, "-m", "benchmarks.child", *map(str, arguments)]
    return json.loads(subprocess.check_output(command, cwd=ROOT, env=os.environ | environment))


def _answers(parser: Parser, sentences: list[list[str]], answer: str) -> list[Any]:
    return [getattr(parser.parse(words), answer) for words in sentences]


def _near(found: list[float], expected: list[float], tolerance: float = 1e-6) -> bool:
    return all(abs(a - b) <= tolerance for a, b in zip(found, expected, strict=True))


def memory(_: Namespace) -> Iterator[Row]:
    peak = _child()
    work = "best tree, count and probability of 100 words, gum.pcfg: peak memory of the process"
    yield Row(work, f"{peak:.0f} MB", "", "", "under 500 MB", peak < 500)


def treebank(options: Namespace) -> Iterator[Row]:
    from benchmarks import peers

    parser = Parser(load_grammar(grammar_path("gum.pcfg")))
    for length in (10, 20, 40):
        scored = gum_sentences(length)
        sentences, expected = [s.words for s in scored], [s.best for s in scored]
        best = partial(_answers, parser, sentences, "best")
        total = partial(_answers, parser, sentences, "log_probability")
        agree(_near([tree.log_probability for tree in best()], expected), "best parses")
        agree(_near(total(), [s.total for s in scored]), "sentence probabilities")

        work, each = f"{length} words, gum.pcfg", len(sentences)
        if options.llncky:
            with peers.llncky(options.llncky, parser.grammar) as llncky:
                theirs = partial(lambda ask, asked: list(map(ask, asked)), llncky, sentences)
                agree(_near(theirs(), expected, 1e-4), "llncky's best parses")
                ours, peer, summed = (t / each for t in best_times(best, theirs, total))
            yield faster(f"best tree, {work}", ours, "llncky", peer, 4 if length > 10 else None)
        else:
            ours, summed = (t / each for t in best_times(best, total))
            yield Row(f"best tree, {work}", duration(ours), "llncky: not run", "")
        yield share(f"sentence probability, {work}", summed, "our best tree", ours, 1.5)


def counts(_: Namespace) -> Iterator[Row]:
    import nltk

    from benchmarks import peers

    for name in ("ATIS", "CommandTalk"):
        sentences, expected = map(list, zip(*counted_sentences(name), strict=True))
        parser = Parser(load_grammar(grammar_path(name)))
        ours = partial(_answers, parser, sentences, "count")
        agree(ours() == expected, f"{name} counts")
        grammar = nltk.CFG.fromstring(read_text(grammar_path(name)))
        left_corner = nltk.parse.chart.LeftCornerChartParser(grammar)
        theirs = 0.0
        for words, count in zip(sentences, expected, strict=True):
            seconds, chart = timed(partial(peers.nltk_chart, left_corner, words))
            agree(peers.count_in_chart(chart, grammar.start()) == count, f"NLTK's {name} counts")
            theirs += seconds
        each = len(sentences)
        yield faster(
            f"count, {name}", timed(ours)[0] / each, "NLTK left-corner", theirs / each, 100
        )


def lark(_: Namespace) -> Iterator[Row]:
    from benchmarks import peers

    parser = Parser(load_grammar(EXAMPLE))
    sentences = [(EXAMPLE_SENTENCE + " with the owl" * n).split() for n in range(10)]
    sentences += [words[:-1] for words in sentences]
    accepts = peers.lark_earley(parser.grammar)
    ours = partial(_answers, parser, sentences, "accepted")
    agree(list(map(accepts, sentences)) == ours(), "Lark's verdicts")
    times = best_times(ours, lambda: list(map(accepts, sentences)))
    mine, theirs = (seconds / len(sentences) for seconds in times)
    yield faster(f"recognition, 7 to 35 words, {EXAMPLE.name}", mine, "Lark Earley", theirs)


def interpreted(_: Namespace) -> Iterator[Row]:
    import nltk

    grammar = nltk.PCFG.fromstring(read_text(grammar_path("gum.pcfg")))
    viterbi = nltk.ViterbiParser(grammar, max_time=None)
    for length, each in ((10, 3), (20, 1)):
        kind, ours, scores = _child(length, each, SYNTAGMA_KERNELS="interpreted")
        runs = [
            timed(partial(viterbi.parse_one, sentence.words))
            for sentence in gum_sentences(length)[:each]
        ]
        agree(kind == "interpreted", "kernels")
        agree(_near(scores, [math.log(tree.prob()) for _, tree in runs]), "NLTK's best parses")
        theirs = sum(seconds for seconds, _ in runs)
        work = f"best tree without compiled kernels, {length} words, gum.pcfg"
        yield faster(work, ours / each, "NLTK Viterbi", theirs / each, 100)


def loading(_: Namespace) -> Iterator[Row]:
    import nltk

    def load(text: str) -> object:
        parse = Parser(read_grammar(text)).parse("")
        return parse.best, parse.count, parse.log_probability

    for name in GRAMMARS:
        text = read_text(grammar_path(name))
        theirs = partial((nltk.PCFG if name.endswith("pcfg") else nltk.CFG).fromstring, text)
        agree(len(theirs().productions()) == len(read_grammar(text).rules), f"{name}'s rules")
        ours, peer = best_times(partial(load, text), theirs, rounds=3)
        yield share(f"read and compile {name}", ours, "NLTK fromstring", peer, 1.5)


def start_up(_: Namespace) -> Iterator[Row]:
    syntagma = shutil.which("syntagma", path=sysconfig.get_path("scripts"))
    commands = (
        [syntagma, "parse", EXAMPLE, EXAMPLE_SENTENCE],
        [sys.executable, "-c", "import nltk"],
    )
    # An installed package has its bytecode, as NLTK does here; let a checkout get it too.
    environment = os.environ | {"PYTHONDONTWRITEBYTECODE": ""}
    run = partial(subprocess.run, check=True, capture_output=True, env=environment)
    jobs = [partial(run, command) for command in commands]
    ours, theirs = best_times(*jobs, rounds=20)
    yield share(
        "`syntagma parse` of a small grammar, whole process", ours, "`import nltk`", theirs, 0.5
    )


def lists(_: Namespace) -> Iterator[Row]:
    def answer(parser: Parser, length: int) -> None:
        parse = parser.parse(["a"] * length, algorithm="earley")
        tree, total = parse.best, parse.log_probability
        expected = [length * math.log(0.5)] * 2
        assert tree and tree.log_probability and total
        agree(parse.count == 1 and _near([tree.log_probability, total], expected), "lists")

    for side, rule in (("left", "L 'a'"), ("right", "'a' L")):
        parser = Parser(read_grammar(f"L -> {rule} [0.5] | 'a' [0.5]"))
        jobs = [partial(answer, parser, length) for length in (1_000, 10_000)]
        short, long = best_times(*jobs, rounds=9)
        peaks = []
        for job in jobs:
            tracemalloc.start()
            job()
            peaks.append(tracemalloc.get_traced_memory()[1] / 2**20)
            tracemalloc.stop()
        yield Row(
            f"Earley on a {side}-recursive list of 10,000 words: tree, count and probability",
            f"{duration(long)}, {peaks[1]:.1f} MB",
            f"1,000 words: {duration(short)}, {peaks[0]:.1f} MB",
            f"{long / short:.1f}x the time, {peaks[1] / peaks[0]:.1f}x the memory",
            "at most 15x",
            max(long / short, peaks[1] / peaks[0]) <= 15,
        )


# Memory comes first: a child process inherits its parent's peak.
BENCHMARKS = (memory, treebank, counts, lark, interpreted, loading, start_up, lists)
