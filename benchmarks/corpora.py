"""The reference grammars and their sentences, in the folder that SYNTAGMA_DATA names."""

import os
from pathlib import Path
from typing import NamedTuple

from grammar_core.files import read_text

GRAMMARS = {
    "gum.pcfg": "gum/gum.pcfg",
    "ATIS": "large/atis.cfg",
    "CommandTalk": "large/commandtalk.cfg",
}


class Scored(NamedTuple):
    words: list[str]
    best: float
    total: float


def grammar_path(name: str) -> Path:
    return Path(os.environ["SYNTAGMA_DATA"], GRAMMARS[name])


def gum_sentences(length: int) -> list[Scored]:
    lines = read_text(grammar_path("gum.pcfg").with_name("expected.tsv")).splitlines()[1:]
    rows = [line.split("\t") for line in lines]
    return [Scored(s.split(), float(b), float(t)) for n, b, t, s in rows if int(n) == length]


def counted_sentences(name: str) -> list[tuple[list[str], int]]:
    path = grammar_path(name)
    lines = read_text(path.with_name(f"{path.stem}_sentences.txt")).splitlines()
    rows = [line.split(" : ", 1) for line in lines if line[:1].isdigit()]
    return [(sentence.split(), int(count)) for count, sentence in rows]
