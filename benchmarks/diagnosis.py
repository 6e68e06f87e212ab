"""Time the diagnosis of damaged sentences: python -m benchmarks.diagnosis DATA_FOLDER."""

import random
import statistics
import sys
from collections.abc import Iterator
from pathlib import Path
from time import process_time

from grammar_core import Parser, load_grammar
from grammar_core.explore.diagnosis import diagnose
from grammar_core.render.diagnosis_json import diagnosis_json

SENTENCES = 20
GRAMMARS = {
    "large/atis.cfg": "large/atis_sentences.txt",
    "large/commandtalk.cfg": "large/commandtalk_sentences.txt",
    "gum/gum.pcfg": "gum/expected.tsv",
}


def damaged(path: Path, chance: random.Random) -> Iterator[list[str]]:
    """Each sentence with one word dropped, and with an unknown word for another half the time."""
    lines = [line for line in path.read_text("latin-1").splitlines() if line[:1] not in "#"]
    chance.shuffle(lines)
    for line in lines:
        words = max(line.split(" : ", 1)[-1].split("\t"), key=lambda cell: cell.count(" ")).split()
        if len(words) > 2:
            del words[chance.randrange(len(words))]
            if chance.random() < 0.5:
                words[chance.randrange(len(words))] = "wug"
            yield words


def main(data: Path) -> None:
    print("| grammar | sentences | first | median | slowest | stopped by a limit |")
    for grammar, sentences in GRAMMARS.items():
        parser = Parser(load_grammar(data / grammar))
        times: list[float] = []
        stopped = 0
        for words in damaged(data / sentences, random.Random(0)):
            parse = parser.parse(words)
            if len(times) < SENTENCES and parse.failure:
                start = process_time()
                stopped += bool(diagnosis_json(diagnose(parse))["limits"])
                times.append(process_time() - start)
        figures = " | ".join(f"{t:.2f} s" for t in (times[0], statistics.median(times), max(times)))
        print(f"| {Path(grammar).name} | {len(times)} | {figures} | {stopped} |", flush=True)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
