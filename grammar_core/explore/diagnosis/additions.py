"""The categories under which a sentence's unknown words would let it parse."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from grammar_core.engine.passes import Progress
from grammar_core.explore.diagnosis.search import Search
from grammar_core.explore.diagnosis.wildcards import Wildcards, new_word
from grammar_core.model import LimitExceeded

_Choices = Mapping[str, Sequence[str]]


class Entry(NamedTuple):
    word: str
    category: str


class Addition(NamedTuple):
    """One entry for each unknown word."""

    entries: tuple[Entry, ...]

    @property
    def title(self) -> str:
        (word, category), *others = self.entries
        more = "".join(f', "{word}" as {category}' for word, category in others)
        return f'Add "{word}" to the lexicon as {category}{more}'


def find_additions(
    wildcards: Wildcards, words: Sequence[str], unknown: Sequence[str], clock: Progress
) -> Search[Addition]:
    """Each makes the sentence parse, and every entry that can be part of one is in one of them."""
    anything = dict.fromkeys(unknown, wildcards.lexical)
    untried = {word: dict.fromkeys(wildcards.lexical) for word in unknown}
    found: list[Addition] = []
    try:
        # The words take turns, so that each has its likeliest categories if time runs out.
        while any(untried.values()):
            for word in filter(untried.__getitem__, unknown):
                chosen = _assign(wildcards, words, anything | {word: list(untried[word])}, clock)
                if chosen is None:
                    if not found:
                        return Search([])
                    untried[word].clear()
                    continue
                found.append(Addition(tuple(Entry(each, chosen[each]) for each in unknown)))
                for each, category in chosen.items():
                    untried[each].pop(category, None)
    except LimitExceeded as error:
        return Search(found, f"{'Other' if found else 'Some'} categories may work. {error}")
    return Search(found)


def _assign(
    wildcards: Wildcards, words: Sequence[str], choices: _Choices, clock: Progress
) -> dict[str, str] | None:
    """A category for each word. A parse that gives a repeated word two splits the search."""
    pending = [choices]
    while pending:
        choices = pending.pop()
        arcs = [
            (at, at + 1, terminal)
            for at, word in enumerate(words)
            for terminal in (map(new_word, choices[word]) if word in choices else [word])
        ]
        path = wildcards.path(arcs, len(words), clock)
        if path is None:
            continue
        chosen: dict[str, str] = {}
        for word, (_, category) in zip(words, path, strict=True):
            if word in choices and chosen.setdefault(word, category) != category:
                others = [each for each in choices[word] if each != chosen[word]]
                pending += [{**choices, word: others}, {**choices, word: [chosen[word]]}]
                break
        else:
            return chosen
    return None
