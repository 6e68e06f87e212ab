"""The smallest edits of a sentence that parse: words inserted, deleted or replaced.

All sentences at k edits are the paths through a Levenshtein automaton, whose states are (words
read, edits made). One parse of that graph tries them all, and k rises until one succeeds.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from difflib import get_close_matches
from itertools import accumulate, islice, product
from typing import Literal, NamedTuple

from grammar_core.engine.passes import Progress
from grammar_core.engine.word_graph import Arc
from grammar_core.explore.diagnosis.knowledge import LIKENESS, LONGEST_WORD, Knowledge
from grammar_core.explore.diagnosis.search import Search
from grammar_core.explore.diagnosis.wildcards import INSERTED, REPLACED, Wildcards
from grammar_core.model import LimitExceeded
from grammar_core.model.wording import counted

Kind = Literal["insert", "replace", "delete"]
_Step = tuple[Kind, int]
_Near = Mapping[str, Sequence[str]]

_MOST_REPAIRS = 3
_MOST_RESPELLINGS = 6
_KINDS: tuple[Kind, ...] = ("insert", "replace", "delete")
_MOST_ARCS = 200_000


class WordEdit(NamedTuple):
    kind: Kind
    position: int
    """Of the word that goes, or that the new one comes before, in the sentence as it was."""
    word: str | None = None
    """The new word: an example, where it has a `category` whose other words would do as well."""
    category: str | None = None


class Repair(NamedTuple):
    words: tuple[str, ...]
    edits: tuple[WordEdit, ...]
    description: str


def find_repairs(
    knowledge: Knowledge,
    words: Sequence[str],
    terminals: Sequence[str],
    near: _Near,
    stop: int,
    clock: Progress,
) -> Search[Repair]:
    """A few repairs of the least size there is. `near` has each unknown word's near matches.

    `terminals` are what the words are read as.
    Those that mend spellings come first, then those that keep more words, then those near `stop`.
    """
    start = knowledge.grammar.start
    shortest = knowledge.shortest.lengths.get(start) if start else None
    if shortest is None:
        return Search([])
    strange = [word in near for word in words]
    found: dict[tuple[str, ...], Repair] = {}

    def keep(candidates: Iterable[list[WordEdit]]) -> None:
        for edits in candidates:
            repair = _repair_by(words, edits)
            found.setdefault(repair.words, repair)

    size = max(1, sum(strange), shortest - len(words) + sum(strange))
    try:
        if size == 1 and not near:
            # An edit where parsing stops explains the most, and is the quickest to find.
            away = {(kind, at) for kind in _KINDS for at in range(len(words) + 1) if at != stop}
            keep(islice(_of_size(knowledge.wildcards, terminals, strange, size, clock, away), 1))
        while True:
            keep(_of_size(knowledge.wildcards, terminals, strange, size, clock))
            if not shortest and size == len(words):
                keep([[WordEdit("delete", at) for at in range(size)]])
            if found:
                break
            size += 1
        keep(_respelled(knowledge.wildcards, terminals, near, size, clock))
    except LimitExceeded as error:
        if not found:
            return Search([], f"A repair takes at least {counted(size, 'edit')}. {error}")

    def rank(repair: Repair) -> tuple[int, int, int, int]:
        replaced = [(words[at], word) for kind, at, word, _ in repair.edits if kind == "replace"]
        ranks = [near[old].index(new) for old, new in replaced if new in near.get(old, ())]
        lost = sum(_KINDS.index(edit.kind) for edit in repair.edits)
        return -len(ranks), sum(ranks), lost, min(abs(e.position - stop) for e in repair.edits)

    return Search(sorted(found.values(), key=rank)[:_MOST_REPAIRS])


def _respelled(
    wildcards: Wildcards, words: Sequence[str], near: _Near, size: int, clock: Progress
) -> Iterator[list[WordEdit]]:
    """Repairs of the least size in which every word that has near matches becomes one of them."""
    misspelt = {word: matches for word, matches in near.items() if matches}
    strange = [word in near and word not in misspelt for word in words]
    for spelling in islice(product(*misspelt.values()), _MOST_RESPELLINGS if misspelt else 0):
        meant = dict(zip(misspelt, spelling, strict=True))
        edits = [WordEdit("replace", at, meant[w]) for at, w in enumerate(words) if w in meant]
        respelled = [meant.get(word, word) for word in words]
        for others in islice(_of_size(wildcards, respelled, strange, size - len(edits), clock), 1):
            yield sorted(edits + others, key=lambda edit: (edit.position, edit.kind != "insert"))


def _of_size(
    wildcards: Wildcards,
    words: Sequence[str],
    strange: list[bool],
    size: int,
    clock: Progress,
    excluded: Iterable[_Step] = (),
) -> Iterator[list[WordEdit]]:
    """Repairs of exactly `size` edits, each without the first edit of any before it."""
    if (len(words) + 1) * (size - sum(strange) + 2) ** 2 > _MOST_ARCS:
        raise LimitExceeded("The search stopped, as it would be too large.")
    # Each unknown word takes an edit, which leaves only so many for the rest.
    forced = [0, *accumulate(strange)]
    spare = size - forced[-1]
    pairs = [(read, made + more) for read, made in enumerate(forced) for more in range(spare + 1)]
    states = {pair: number for number, pair in enumerate(pairs)}
    banned = set(excluded)
    for _ in range(_MOST_REPAIRS):
        arcs = _arcs(words, states, size, banned)
        path = wildcards.path(arcs, len(states) - 1, clock)
        if not path:
            return
        edits = []
        for arc, category in path:
            for kind, at in arcs[arc]:
                if kind == "delete":
                    edits.append(WordEdit(kind, at))
                    continue
                choices = wildcards.words(category)
                if kind == "replace" and len(words[at]) <= LONGEST_WORD:
                    choices = get_close_matches(words[at], choices, 1, LIKENESS) or choices
                edits.append(WordEdit(kind, at, choices[0], wildcards.shown(category)))
        yield edits
        banned.add((edits[0].kind, edits[0].position))


def _arcs(
    words: Sequence[str], states: Mapping[tuple[int, int], int], size: int, banned: set[_Step]
) -> dict[Arc, list[_Step]]:
    """An arc must have a word, so a deletion rides on the next word kept, or on the last arc."""
    arcs: dict[Arc, list[_Step]] = {}
    length = len(words)

    def deleting(first: int, last: int) -> list[_Step]:
        return [("delete", at) for at in range(first, last)]

    def add(origin: int, read: int, made: int, terminal: str, steps: list[_Step]) -> None:
        if (read, made) in states and banned.isdisjoint(steps):
            arcs.setdefault((origin, states[read, made], terminal), steps)
            if size - made == length - read and banned.isdisjoint(rest := deleting(read, length)):
                arcs.setdefault((origin, states[length, size], terminal), steps + rest)

    for (read, made), origin in states.items():
        add(origin, read, made + 1, INSERTED, [("insert", read)])
        add(origin, read + 1, made + 1, REPLACED, [("replace", read)])
        for kept in range(read, length):
            if (kept, made + kept - read) not in states:
                break
            add(origin, kept + 1, made + kept - read, words[kept], deleting(read, kept))
    return arcs


def _repair_by(words: Sequence[str], edits: Sequence[WordEdit]) -> Repair:
    """The edits must be in the order of the sentence."""
    result: list[str] = []
    steps, read = [], 0
    for kind, at, word, _ in edits:
        result += [*words[read:at], *([] if word is None else [word])]
        read = at + (kind != "insert")
        if kind == "insert":
            place = f' before "{words[at]}"' if at < len(words) else " at the end" * bool(words)
            steps.append(f'insert "{word}"{place}')
        else:
            steps.append(f'{kind} "{words[at]}"' + ("" if word is None else f' with "{word}"'))
    return Repair((*result, *words[read:]), tuple(edits), ", ".join(steps))
