"""Pairs each gold tree with its parse.

A blank line is either a sentence with no parse or mere spacing. Only the whole of both files shows
which, so they are read twice: first for their layout, which takes a byte a tree.
"""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain, compress, islice, pairwise
from typing import NamedTuple

from grammar_core.model import SyntagmaError
from grammar_core.model.wording import counted
from grammar_core.treebank.normalising import without_traces
from grammar_core.treebank.passages import Passage
from grammar_core.treebank.reading import TreeFault, parts, written_trees

Treebank = Callable[[], Iterable[Passage]]
"""Gives the same passages each time."""


class Alignment(NamedTuple):
    size: int
    pairs: Iterator[tuple[Passage, Passage]]


class _Reading(NamedTuple):
    """One way of taking a treebank as a row of sentences."""

    size: int
    sentences: Treebank


class _Layout:
    def __init__(self, treebank: Treebank) -> None:
        self._treebank = treebank
        self.filled = bytearray()
        """For each passage, 1 unless it is blank."""
        self.is_line_by_line = True
        has_neighbours = False
        for above, passage in pairwise(chain([Passage("", "", 0)], treebank())):
            self.filled.append(not passage.is_blank)
            self.is_line_by_line &= "\n" not in passage.text
            has_neighbours |= bool(above.text and passage.text) and above.file == passage.file
        self.is_spaced = not (self.is_line_by_line and has_neighbours)
        """Whether blank lines are there for the eye."""
        self.end = self.filled.rfind(1) + 1
        """How many passages there are up to the last tree."""
        self.trees = self.chosen(self.filled)

    def chosen(self, marks: bytearray) -> _Reading:
        treebank = self._treebank
        return _Reading(marks.count(1), lambda: compress(treebank(), marks))

    def first(self, size: int) -> _Reading:
        return _Reading(size, lambda: islice(self._treebank(), size))

    def readings(self, wanted: int) -> list[_Reading]:
        """Its trees; then perhaps its lines, with the last blank ones up to the `wanted` size."""
        lines = self.first(max(self.end, min(wanted, len(self.filled))))
        return [self.trees, lines] if self.is_line_by_line else [self.trees]


def aligned(
    gold_treebank: Treebank,
    parsed_treebank: Treebank,
    names: tuple[str, str] = ("The gold file", "the parsed file"),
) -> Alignment:
    """Raises SyntagmaError if no reading gives both the same number of sentences."""
    gold, parsed = _Layout(gold_treebank), _Layout(parsed_treebank)
    if not gold.end:
        raise SyntagmaError(f"{names[0]} has no trees.")
    if len(gold.filled) == len(parsed.filled) and all(map(int.__ge__, gold.filled, parsed.filled)):
        if gold.is_spaced:
            return _paired(gold.trees, parsed.chosen(gold.filled))
        # EVALB takes a line that is blank in both files for a skipped sentence.
        return _paired(gold.first(gold.end), parsed.first(gold.end))

    for reading in parsed.readings(gold.trees.size):
        if reading.size == gold.trees.size:
            return _paired(gold.trees, reading)
    gold_apart = _apart(gold.trees)
    for reading in (*parsed.readings(gold_apart.size), _apart(parsed.trees)):
        if reading.size == gold_apart.size:
            return _paired(gold_apart, reading)
    has_gaps = parsed.trees.size > 1 and parsed.is_spaced
    likeliest = parsed.trees if has_gaps else parsed.readings(gold.trees.size)[-1]
    raise SyntagmaError(_disagreement(gold.trees, likeliest, names))


def _paired(gold: _Reading, parsed: _Reading) -> Alignment:
    def pairs() -> Iterator[tuple[Passage, Passage]]:
        done = 0
        for pair in zip(gold.sentences(), parsed.sentences(), strict=False):
            done += 1
            yield pair
        if done != gold.size:
            raise SyntagmaError("A file changed while it was being scored.")

    return Alignment(gold.size, pairs())


def _apart(reading: _Reading) -> _Reading:
    """Trees that share a line as sentences of their own, and not as the fragments of one."""

    def sentences() -> Iterator[Passage]:
        for passage in reading.sentences():
            is_faulty = isinstance(written_trees(passage), TreeFault)
            yield from [passage] if is_faulty else parts(passage)

    return _Reading(sum(1 for _ in sentences()), sentences)


def _disagreement(gold: _Reading, parsed: _Reading, names: tuple[str, str]) -> str:
    message = (
        f"{names[0]} has {counted(gold.size, 'sentence')}, but {names[1]} has {parsed.size:,}."
    )
    for found in map(written_trees, chain(gold.sentences(), parsed.sentences())):
        if isinstance(found, TreeFault):
            return f"{message} Not all are trees: {found}"
    pairs = zip(gold.sentences(), parsed.sentences(), strict=False)
    for number, (one, other) in enumerate(pairs, 1):
        ours, theirs = _words(one), _words(other)
        if ours and theirs and ours != theirs:
            message += f" Their words first differ at sentence {number:,}"
            message += f" ({one.place} and {other.place})."
            break
    else:
        shorter, longer = sorted((gold, parsed), key=lambda reading: reading.size)
        for unpaired in islice(longer.sentences(), shorter.size, shorter.size + 1):
            message += f" The first with no partner is at {unpaired.place}."
    if parsed.size < gold.size:
        message += " A sentence with no parse needs an empty line."
    return message


def _words(passage: Passage) -> list[str]:
    trees = written_trees(passage)
    kept = [] if isinstance(trees, TreeFault) else map(without_traces, trees)
    return [word for tree in kept if tree for word in tree.leaves()]
