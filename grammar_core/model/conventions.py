"""What a grammar that was learned from a treebank says about its own categories and words."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

ANY_WORD = "<unk>"
_LONGEST_SUFFIX = 3
_SHORTEST_STEM = 2


class Conventions(NamedTuple):
    annotated: bool = False
    """Whether NP^S is a kind of NP, and NP^S<DT> no constituent but the rest of one."""
    labels: Mapping[str, str] = {}
    """The treebank's spelling of the categories that a grammar file spells otherwise."""
    unknown_words: bool = False
    """Whether a word without a rule stands for one of its `word_classes`."""

    def label(self, category: str) -> str | None:
        """As trees show it, if they do."""
        if self.annotated:
            if "<" in category[1:]:
                return None
            category = category[:1] + category[1:].partition("^")[0]
        return self.labels.get(category, category)


def first_word(words: Sequence[str]) -> int:
    """The position of the word that is capitalised for beginning the sentence."""
    return next((at for at, word in enumerate(words) if word[:1].isalnum()), 0)


def is_word_class(terminal: str) -> bool:
    return terminal == ANY_WORD or (terminal.startswith("<unk-") and terminal.endswith(">"))


def word_classes(word: str, is_first: bool) -> list[str]:
    """By shape and then by ever longer suffixes, each class within the one before.

    Stored grammars name these classes, so a word must never change its classes.
    """
    letters = sum(map(str.isalpha, word))
    if letters > 1 and word.isupper():
        shape = "upper"
    elif word[:1].isupper():
        shape = "first" if is_first else "capital"
    else:
        shape = "lower" if letters else "sign"
    shape += "+digit" * any(map(str.isdigit, word)) + "+hyphen" * ("-" in word)
    classes, lower = [ANY_WORD, f"<unk-{shape}>"], word.lower()
    for length in range(1, min(_LONGEST_SUFFIX, len(lower) - _SHORTEST_STEM) + 1):
        if lower[-length:].isalpha():
            classes.append(f"<unk-{shape}-{lower[-length:]}>")
    return classes
