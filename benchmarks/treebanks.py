"""Work on a corpus, each command timed as a whole process."""

import math
import subprocess
import sys
from argparse import Namespace
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.corpora import grammar_path
from benchmarks.measure import Row, agree, best_times, faster
from grammar_core import load_grammar
from grammar_core.files import read_lines

_SYNTAGMA = "from grammar_core.cli import main; main()"
# It drops function tags, as we do, but writes no grammar file.
_NLTK = """\
import re, sys, nltk
productions = []
for line in open(sys.argv[1], encoding="utf-8"):
    tree = nltk.Tree.fromstring(re.sub(r"(\\([A-Z]+)[-=][^\\s()]*", r"\\1", line))
    productions += tree.productions()
grammar = nltk.induce_pcfg(productions[0].lhs(), productions)
print(*(rule.prob() for rule in grammar.productions()))
"""


def _run(program: str, *arguments: object) -> str:
    command = [sys.executable, "-c", program, *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, encoding="utf-8")
    agree(done.returncode == 0, f"a command failed: {done.stderr[-300:]}")
    return done.stdout


def _training_trees() -> Path:
    return grammar_path("gum.pcfg").with_name("train.ptb")


def jobs(_: Namespace) -> Iterator[Row]:
    import nltk

    grammar = grammar_path("gum.pcfg")
    known = load_grammar(grammar).words
    sentences = [nltk.Tree.fromstring(line).leaves() for line in read_lines(_training_trees())]
    lines = [" ".join(words) for words in sentences if len(words) <= 40 and known.issuperset(words)]
    outputs = set()
    with TemporaryDirectory() as folder:
        corpus = Path(folder, "sentences.txt")
        corpus.write_text("\n".join(lines), "utf-8")

        def parse(jobs: int) -> None:
            flags = ("--exact", "--format", "brackets", "--jobs", jobs)
            outputs.add(_run(_SYNTAGMA, "parse", grammar, "--sentences", corpus, *flags))

        two, one = best_times(partial(parse, 2), partial(parse, 1), rounds=2)
    agree(len(outputs) == 1, "the trees of one job and of two")
    work = f"`parse --jobs 2`, best trees of {len(lines):,} sentences, gum.pcfg"
    yield faster(work, two, "one job", one, 1.7)


def induction(_: Namespace) -> Iterator[Row]:
    trees = _training_trees()
    with TemporaryDirectory() as folder:
        grammar = Path(folder, "plain.pcfg")
        ours = partial(_run, _SYNTAGMA, "induce", trees, "--plain", "-o", grammar)
        theirs = partial(_run, _NLTK, trees)
        mine, peer = best_times(ours, theirs, rounds=3)
        found = sorted(float(rule.probability or 0) for rule in load_grammar(grammar).rules)
    expected = sorted(map(float, theirs().split()))
    is_near = partial(math.isclose, rel_tol=1e-5)
    agree(len(found) == len(expected) and all(map(is_near, found, expected)), "NLTK's grammar")
    yield faster("`induce --plain`, train.ptb", mine, "NLTK induce_pcfg", peer, 1)


BENCHMARKS = (jobs, induction)
