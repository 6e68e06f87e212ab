"""Every sentence once, by length and then in the order of its words.

The phrases of one node and one length are a sorted list that grows on demand, by merging the lists
of its parts. Duplicates meet in the merge and are dropped there, so the work follows the number of
sentences and not the number of their parses. A phrase is a string with one character a word.
"""

from collections.abc import Callable, Iterator
from heapq import heapify, heappop, heapreplace

from grammar_core.analysis.semiring import Viterbi
from grammar_core.explore.generation.binary_form import START, BinaryForm
from grammar_core.explore.generation.lengths import Lengths
from grammar_core.explore.generation.useful import MOST_WORDS, Useful, too_long, useful_part
from grammar_core.model import Grammar
from grammar_core.model.collector import collector_paused

_STEPS_A_REPORT = 2000


def shortest_sentences(
    grammar: Grammar,
    *,
    start: str | None = None,
    max_length: int | None = None,
    progress: Callable[[], None] = lambda: None,
) -> Iterator[tuple[str, ...]]:
    """The distinct sentences, or the phrases of the category `start`, shortest first.

    It is lazy, and ends if the language does or at `max_length` words. Raises NoSentence at once if
    there is none. `progress()` is called now and then, and may raise an exception to stop the work.
    """
    return _Language(useful_part(grammar, start, max_length), progress).sentences(max_length)


class _Phrases:
    """Each turn of `work` finds one more, or names the list that must grow first."""

    __slots__ = ("found", "work")

    def __init__(self, found: list[str]) -> None:
        self.found = found
        self.work: Iterator[_Phrases | None] | None = None


class _Language:
    def __init__(self, useful: Useful, progress: Callable[[], None]) -> None:
        rules = ((r.lhs, r.rhs, Viterbi.one) for each in useful.rules.values() for r in each)
        with collector_paused():
            self._form = BinaryForm(useful.start, rules, Viterbi(), weighted=False)
        self._lengths = Lengths(self._form)
        self._words = sorted({word for words in self._form.words for word, _ in words})
        self._letters = {word: chr(number) for number, word in enumerate(self._words)}
        self._lists: dict[tuple[int, int], _Phrases] = {}
        self._progress, self._steps = progress, 0

    def sentences(self, max_length: int | None) -> Iterator[tuple[str, ...]]:
        if START in self._form.empty:
            yield ()
        for length in self._lengths.rising():
            self._progress()
            if max_length is not None and length > max_length:
                return
            if length > MOST_WORDS:
                raise too_long("next")
            if length in self._lengths.of[START]:
                phrases, given = self._phrases(START, length), 0
                while given < len(phrases.found) or self._grow(phrases):
                    yield tuple(map(self._words.__getitem__, map(ord, phrases.found[given])))
                    given += 1

    def _phrases(self, node: int, length: int) -> _Phrases:
        phrases = self._lists.get((node, length))
        if phrases is None:
            phrases = self._lists[node, length] = _Phrases([])
            phrases.work = self._merge(node, length, phrases.found)
        return phrases

    def _grow(self, phrases: _Phrases) -> bool:
        """Finds one more, if there is one."""
        before, stack = len(phrases.found), [phrases]
        while stack:
            self._steps += 1
            if not self._steps % _STEPS_A_REPORT:
                self._progress()
            top = stack[-1]
            size = len(top.found)
            needed = next(top.work, None) if top.work else None
            if needed is not None:
                stack.append(needed)
            elif len(stack.pop().found) == size:
                top.work = None
        return len(phrases.found) > before

    def _sources(self, node: int, length: int) -> list[tuple[_Phrases, _Phrases]]:
        """The lists whose products make up this one. None of them is empty."""
        form, nothing = self._form, _Phrases([""])
        sources = [
            (nothing, self._phrases(child, length))
            for child, _ in form.units[node]
            if length in self._lengths.of[child]
        ]
        if length > 1:
            for left, right, _ in form.pairs[node]:
                for part in self._lengths.splits(left, right, length):
                    sources.append((self._phrases(left, part), self._phrases(right, length - part)))
        elif form.words[node]:
            letters = sorted(self._letters[word] for word, _ in form.words[node])
            sources.append((nothing, _Phrases(letters)))
        return sources

    def _merge(self, node: int, length: int, found: list[str]) -> Iterator[_Phrases | None]:
        sources = self._sources(node, length)
        heap = []
        for source, (left, right) in enumerate(sources):
            if not left.found:
                yield left
            if not right.found:
                yield right
            heap.append((left.found[0] + right.found[0], source, 0, 0))
        heapify(heap)
        while heap:
            phrase, source, i, j = heap[0]
            if not found or found[-1] != phrase:
                found.append(phrase)
                yield None
            left, right = sources[source]
            j += 1
            if j == len(right.found) and right.work:
                yield right
            if j == len(right.found):
                i, j = i + 1, 0
                if i == len(left.found) and left.work:
                    yield left
            if i == len(left.found):
                heappop(heap)
            else:
                heapreplace(heap, (left.found[i] + right.found[j], source, i, j))
