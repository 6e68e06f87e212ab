"""What is scored and what is ignored, and EVALB's `.prm` files, which say so."""

import re
from dataclasses import dataclass
from difflib import get_close_matches

from grammar_core.model import SyntagmaError
from grammar_core.notation import split_lines
from grammar_core.treebank.normalising import TRACE

Pairs = frozenset[tuple[str, str]]


@dataclass(frozen=True)
class Parameters:
    """The defaults are an empty `.prm` file's. A pair holds both ways, and pairs do not chain."""

    labelled: bool = True
    cutoff_length: int = 40
    max_errors: int | None = 10
    deleted_labels: frozenset[str] = frozenset()
    deleted_for_length: frozenset[str] = frozenset()
    quote_labels: frozenset[str] = frozenset()
    equal_labels: Pairs = frozenset()
    equal_words: Pairs = frozenset()
    outer_bracket: bool = True
    """Whether an unlabelled outer bracket that both trees have is scored."""

    def same_label(self, one: str, other: str) -> bool:
        return one == other or _paired(one, other, self.equal_labels)

    def same_word(self, one: str, other: str) -> bool:
        return one == other or _paired(one, other, self.equal_words)


def _paired(one: str, other: str, pairs: Pairs) -> bool:
    return (one, other) in pairs or (other, one) in pairs


COLLINS = Parameters(
    max_errors=None,
    deleted_labels=frozenset({"ROOT", "TOP", TRACE, ",", ":", "``", "''", "."}),
    deleted_for_length=frozenset({TRACE}),
    equal_labels=frozenset({("ADVP", "PRT")}),
    outer_bracket=False,
)
"""The usual settings for the Penn Treebank, with the root ignored however it is spelled."""

_NUMBERS = {"DEBUG": 0, "MAX_ERROR": 10, "CUTOFF_LEN": 40, "LABELED": 1}
_LABELS = ("DELETE_LABEL", "DELETE_LABEL_FOR_LENGTH", "QUOTE_LABEL")
_PAIRS = ("EQ_LABEL", "EQ_WORD")
_KEYWORDS = (*_NUMBERS, *_LABELS, *_PAIRS)
_MOST_TOLD = 3


def read_parameters(text: str, file: str = "") -> Parameters:
    """The settings of a `.prm` file. Raises SyntagmaError, naming the lines that are wrong."""
    numbers = dict(_NUMBERS)
    labels: dict[str, set[str]] = {keyword: set() for keyword in _LABELS}
    pairs: dict[str, set[tuple[str, str]]] = {keyword: set() for keyword in _PAIRS}
    faults: list[str] = []
    for number, line in enumerate(split_lines(text), 1):
        keyword, *values = re.findall(r"[^\s\x1a]+", line, re.ASCII) or ["#"]
        if keyword.startswith("#"):
            continue
        # `#` is also a tag, so it begins a comment only after the values.
        wanted = 2 if keyword in _PAIRS else 1
        if values[wanted:] and values[wanted].startswith("#"):
            del values[wanted:]
        if fault := _fault(keyword, values, advises=len(faults) < _MOST_TOLD):
            faults.append(f"{f'{file}:' if file else 'line '}{number}: {fault}")
        elif keyword in numbers:
            numbers[keyword] = int(values[0])
        elif keyword in labels:
            labels[keyword].add(values[0] if values else "")
        else:
            pairs[keyword].add((values[0], values[1]))
    if faults:
        more = [f"And {len(faults) - _MOST_TOLD:,} more."] if faults[_MOST_TOLD:] else []
        raise SyntagmaError(" ".join(faults[:_MOST_TOLD] + more))
    return Parameters(
        labelled=bool(numbers["LABELED"]),
        cutoff_length=numbers["CUTOFF_LEN"],
        max_errors=numbers["MAX_ERROR"],
        deleted_labels=frozenset(labels["DELETE_LABEL"]),
        deleted_for_length=frozenset(labels["DELETE_LABEL_FOR_LENGTH"]),
        quote_labels=frozenset(labels["QUOTE_LABEL"]),
        equal_labels=frozenset(pairs["EQ_LABEL"]),
        equal_words=frozenset(pairs["EQ_WORD"]),
    )


def _fault(keyword: str, values: list[str], advises: bool) -> str | None:
    if keyword in _NUMBERS:
        if len(values) != 1 or not re.fullmatch("[0-9]{1,18}", values[0]):
            return f"{keyword} takes a whole number, as in `{keyword} {_NUMBERS[keyword]}`."
    elif keyword in _PAIRS:
        if len(values) != 2:
            return f"{keyword} takes two values, but has {len(values)}."
    elif keyword in _LABELS:
        # A bare DELETE_LABEL is how EVALB is told to ignore the unlabelled outer bracket.
        if values[1:] or not (values or keyword == "DELETE_LABEL"):
            return f"{keyword} takes one label a line, but has {len(values)}."
    else:
        near = get_close_matches(keyword[:40].upper(), _KEYWORDS, 1) if advises else []
        advice = f" Did you mean {near[0]}?" if near else ""
        return f"{keyword[:40]} is not a keyword of a parameter file.{advice}"
    return None
