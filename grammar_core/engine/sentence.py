"""From a sentence as people type it to the grammar's words. A known word is never changed."""

import re
import unicodedata
from collections.abc import Collection
from typing import NamedTuple

from grammar_core.model.lazy import lazy

_STOPS = ".!?…。！？।؟"
_QUOTES = str.maketrans("‘’‚‛ʼ`´“”„‟«»", "'''''''\"\"\"\"\"\"")
_CLITIC = re.compile(r"(?:n['’]t|['’]\w{1,2})$")
_LONGEST_PIECE = 64
_LONGEST_TO_CUT = 50_000


class Sentence(NamedTuple):
    words: tuple[str, ...]
    adjustments: tuple[str, ...] = ()


def _fold(word: str) -> str:
    folded = unicodedata.normalize("NFKC", word.translate(_QUOTES)).casefold()
    return "".join(c for c in folded if unicodedata.category(c) != "Cf").replace("''", '"')


def _is_punctuation(character: str) -> bool:
    return unicodedata.category(character)[0] in "PS"


class Tokenizer:
    def __init__(self, known: Collection[str], *, takes_any_word: bool = False) -> None:
        self._known, self._takes_any_word = known, takes_any_word

    @lazy
    def _spellings(self) -> dict[str, list[str]]:
        spellings: dict[str, list[str]] = {}
        for word in self._known:
            spellings.setdefault(_fold(word), []).append(word)
        return spellings

    @lazy
    def _longest(self) -> int:
        """The most characters that a known word can take to type."""
        decomposed = (unicodedata.normalize("NFD", word) for word in self._known)
        return min(max(map(len, decomposed), default=0) + 1, _LONGEST_PIECE)

    def read(self, text: str) -> Sentence:
        tokens = text.split()
        if self._takes_any_word:
            return self._read_prose(tokens)
        words: list[str] = []
        adjustments: list[str] = []
        for index, token in enumerate(tokens):
            if token in self._known:
                words.append(token)
                continue
            pieces, stop = self._pieces(token), ""
            if pieces is None and index == len(tokens) - 1:
                stem = token.rstrip(_STOPS)
                if stem != token and self._respell(token[len(stem) :]) is None and (stem or words):
                    token, stop = stem, token[len(stem) :]
                    pieces = self._pieces(token)
            if pieces is None:
                pieces = self._peel(token)
            words += pieces
            if token and pieces != [token]:
                adjustments.append(f'Read "{token}" as "{" ".join(pieces)}".')
            if stop:
                adjustments.append(f'Dropped the final "{stop}", which the grammar does not have.')
        return Sentence(tuple(words), tuple(dict.fromkeys(adjustments)))

    def _read_prose(self, tokens: list[str]) -> Sentence:
        """No word is wrong, so punctuation is split off only where the sentence shows that it has
        not been: its last word runs into a stop, and no stop or comma stands alone.
        """
        last = tokens[-1].rstrip("\"'”’)") if tokens else ""
        is_split = any(token in _STOPS or token == "," for token in tokens)
        if is_split or not last.endswith(tuple(_STOPS)) or tokens[-1] in self._known:
            return Sentence(tuple(tokens))
        words: list[str] = []
        for token in tokens:
            for piece in [token] if token in self._known else self._peel(token):
                clitic = None if piece in self._known else _CLITIC.search(piece, 1)
                is_known = clitic and clitic[0] in self._known
                words += [piece[: clitic.start()], clitic[0]] if clitic and is_known else [piece]
        if words == tokens:
            return Sentence(tuple(words))
        return Sentence(tuple(words), (f'Read the sentence as "{" ".join(words)}".',))

    def _respell(self, word: str) -> str | None:
        """The known word that differs least: only in form or quote shape, or else in case too."""
        if word in self._known:
            return word
        spellings = self._spellings.get(_fold(word))
        if not spellings:
            return None
        plain = unicodedata.normalize("NFKC", word.translate(_QUOTES))
        return min(
            spellings,
            key=lambda known: (
                unicodedata.normalize("NFKC", known.translate(_QUOTES)) != plain,
                known != known.lower(),
            ),
        )

    def _pieces(self, token: str) -> list[str] | None:
        """The fewest known words that make up the token, cut only beside punctuation."""
        whole = self._respell(token) if token else None
        if whole is not None or not token:
            return [] if whole is None else [whole]
        if len(token) > _LONGEST_TO_CUT:
            return None
        cuts = [at for at in range(1, len(token)) if self._can_cut(token, at)]
        best: dict[int, tuple[int, int, str]] = {0: (0, 0, "")}
        starts = [0]
        for end in [*cuts, len(token)]:
            for start in reversed(starts):
                if end - start > self._longest:
                    break
                word = self._respell(token[start:end])
                if word is not None and (end not in best or best[start][0] + 1 < best[end][0]):
                    best[end] = (best[start][0] + 1, start, word)
            if end in best:
                starts.append(end)
        if len(token) not in best:
            return None
        pieces, end = [], len(token)
        while end:
            _, end, word = best[end]
            pieces.append(word)
        return pieces[::-1]

    @staticmethod
    def _can_cut(token: str, at: int) -> bool:
        if _fold(token[at : at + 3]) == "n't":
            return True
        for mark in (at - 1, at):
            in_abbreviation = (
                token[mark] == "."
                and token[max(mark - 1, 0) : mark].isalpha()
                and token[mark + 1 : mark + 2].isalpha()
            )
            if _is_punctuation(token[mark]) and not in_abbreviation:
                return True
        return False

    def _peel(self, token: str) -> list[str]:
        """Take known punctuation off an unknown word, so that the word alone is reported."""
        start, end = 0, len(token)
        while end > 1 and _is_punctuation(token[end - 1]) and token[end - 1] in self._known:
            end -= 1
        while start < end - 1 and _is_punctuation(token[start]) and token[start] in self._known:
            start += 1
        return [*token[:start], token[start:end], *token[end:]]
