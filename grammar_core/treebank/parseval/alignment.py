"""Pairs each gold tree with its parse.

A blank line is either a sentence with no parse or mere spacing. Only the whole of both files shows
which, so their text is held in memory; their trees are not.
"""

from collections.abc import Iterable, Sequence
from itertools import pairwise

from grammar_core.model import SyntagmaError
from grammar_core.model.wording import counted
from grammar_core.treebank.normalising import without_traces
from grammar_core.treebank.passages import Passage
from grammar_core.treebank.reading import TreeFault, parts, written_trees


def aligned(
    gold_passages: Iterable[Passage],
    parsed_passages: Iterable[Passage],
    names: tuple[str, str] = ("The gold file", "the parsed file"),
) -> list[tuple[Passage, Passage]]:
    """Raises SyntagmaError if no reading gives both the same number of sentences."""
    gold, parsed = list(gold_passages), list(parsed_passages)
    gold_trees, parsed_trees = _filled(gold), _filled(parsed)
    if not gold_trees:
        raise SyntagmaError(f"{names[0]} has no trees.")
    if len(gold) == len(parsed) and all(
        other.is_blank for one, other in zip(gold, parsed, strict=True) if one.is_blank
    ):
        pairs = list(zip(gold, parsed, strict=True))
        while pairs[-1][0].is_blank:
            pairs.pop()
        # EVALB takes a line that is blank in both files for a skipped sentence.
        return [pair for pair in pairs if not pair[0].is_blank] if _is_spaced(gold) else pairs

    lines = list(parsed)
    while len(lines) > len(gold_trees) and lines[-1].is_blank:
        lines.pop()
    readings = [parsed_trees, lines] if _is_line_by_line(parsed) else [parsed_trees]
    for reading in readings:
        if len(reading) == len(gold_trees):
            return list(zip(gold_trees, reading, strict=True))
    gold_apart = _apart(gold_trees)
    for reading in (*readings, _apart(parsed_trees)):
        if len(reading) == len(gold_apart):
            return list(zip(gold_apart, reading, strict=True))
    likeliest = parsed_trees if parsed_trees[1:] and _is_spaced(parsed) else lines
    raise SyntagmaError(_disagreement(gold_trees, likeliest, names))


def _filled(passages: Sequence[Passage]) -> list[Passage]:
    return [passage for passage in passages if not passage.is_blank]


def _is_line_by_line(passages: Sequence[Passage]) -> bool:
    return not any("\n" in passage.text for passage in passages)


def _is_spaced(passages: Sequence[Passage]) -> bool:
    """Whether blank lines are there for the eye."""
    return not _is_line_by_line(passages) or all(
        one.is_blank or other.is_blank or one.file != other.file
        for one, other in pairwise(passages)
    )


def _apart(passages: Sequence[Passage]) -> list[Passage]:
    """Trees that share a line as sentences of their own, and not as the fragments of one."""
    return [
        part
        for passage in passages
        for part in ([passage] if isinstance(written_trees(passage), TreeFault) else parts(passage))
    ]


def _disagreement(gold: list[Passage], parsed: list[Passage], names: tuple[str, str]) -> str:
    message = (
        f"{names[0]} has {counted(len(gold), 'sentence')}, but {names[1]} has {len(parsed):,}."
    )
    for found in map(written_trees, gold + parsed):
        if isinstance(found, TreeFault):
            return f"{message} Not all are trees: {found}"
    for number, (one, other) in enumerate(zip(gold, parsed, strict=False), 1):
        ours, theirs = _words(one), _words(other)
        if ours and theirs and ours != theirs:
            message += f" Their words first differ at sentence {number:,}"
            message += f" ({one.place} and {other.place})."
            break
    else:
        unpaired = max(gold, parsed, key=len)[min(len(gold), len(parsed))]
        message += f" The first with no partner is at {unpaired.place}."
    if len(parsed) < len(gold):
        message += " A sentence with no parse needs an empty line."
    return message


def _words(passage: Passage) -> list[str]:
    trees = written_trees(passage)
    kept = [] if isinstance(trees, TreeFault) else map(without_traces, trees)
    return [word for tree in kept if tree for word in tree.leaves()]
