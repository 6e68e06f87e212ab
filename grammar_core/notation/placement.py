"""Where a file's numbers stand, and whether they are numbers at all."""

from collections import Counter, defaultdict
from collections.abc import Sequence, Set
from itertools import pairwise
from typing import Literal, NamedTuple

from grammar_core.notation.evidence import Ending
from grammar_core.notation.tokens import NumberError, is_label, is_number, number_value

_NAMES = {"": "probability-last", "#": "hash", ";": "semicolon", ":": "colon"}


class Doubt(NamedTuple):
    """A decision about the whole file that might have gone the other way."""

    number: int
    message: str


class Vote(NamedTuple):
    """One line's say."""

    number: int
    lhs: str
    endings: Sequence[Ending]


def first_numbers(leads: Sequence[str], weighted: bool) -> Literal["", "label", "weight"]:
    """What the numbers before rules are. `weighted`: the rules have numbers at their ends too."""
    if not leads:
        return ""
    if 2 * sum(bool(is_label(lead)) and lead[0] != "[" for lead in leads) > len(leads):
        return "label"
    digits = [lead.strip("[]") for lead in leads]
    whole = all(map(str.isdecimal, digits))
    return "label" if counts_up(digits) or (weighted and whole) else "weight"


def counts_up(numbers: Sequence[str]) -> bool:
    """1, 2, 3, allowing for a few rules that were taken out, put in or moved."""
    values = [int(n) for n in numbers[:60] if n.isdecimal() and len(n) < 10]
    if 10 * len(values) < 9 * len(numbers[:60]) or values[0] > 1:
        return False
    steps = sum(after == before + 1 for before, after in pairwise(values))
    return len(values) > 1 and 3 * steps >= 2 * (len(values) - 1) - (len(values) > 3)


def last_marker(votes: Sequence[Vote], defined: Set[str]) -> tuple[str | None, Doubt | None]:
    """What comes before the last number of most rules, if most have one."""
    marked: dict[str, list[tuple[Vote, Ending]]] = defaultdict(list)
    lines: Counter[str | None] = Counter()
    alternatives: Counter[str] = Counter()
    alone = 0
    for vote in votes:
        alternatives[vote.lhs] += len(vote.endings)
        markers: list[str | None] = []
        for ending in vote.endings:
            if ending.marker is None or (not ending.marker and ending.number in defined):
                markers.append(None)
            elif ending.alone:
                alone += 1
            else:
                marked[ending.marker].append((vote, ending))
                markers.append(ending.marker)
        if markers:
            lines[markers[0] if len(markers) == 1 else max(markers, key=markers.count)] += 1
    if not marked:
        return None, None
    marker = max(marked, key=lambda m: (len(marked[m]), m == "[", m == ""))
    found = marked[marker]
    stray = _unread(marked.get("#", ()), "#") if marker in ("[", "(", ";", ":") else None
    if marker in ("[", "("):
        return marker, stray
    # In `NP -> NP , 0.3` the comma is a symbol: a marker is one that most numbers have.
    loose = [pair for sign in ("", ",", ":", ";", "#") for pair in marked.get(sign, ())]
    if 2 * len(found) <= len(loose):
        marker, found, stray = "", loose, None
    having = lines[marker] + (0 if marker else lines[","] + lines[":"] + lines[";"] + lines["#"])
    numbers = [ending.number for _, ending in found]
    if having > lines[None]:
        if all(map(str.isdecimal, numbers)):
            among_symbols = alone + sum(ending.inner for _, ending in found)
            binary = set(numbers) <= {"0", "1"}
            if not marker and 2 * among_symbols >= len(found):
                return None, None if alone or binary else _unread(found, marker, True)
            if (not marker and binary and "0" in numbers) or (
                marker == "#" and numbers[2:] and counts_up(numbers)
            ):
                return None, _unread(found, marker, True)
        return marker, stray
    # A symbol's only rule may leave its 1 out, so it is no evidence against numbers that add up.
    only = sum(alternatives[v.lhs] == 1 and v.endings[0].marker is None for v in votes if v.endings)
    if len(found) > lines[None] - only and _add_up(found):
        return marker, None
    return None, _unread(found, marker)


def _value(number: str) -> float:
    try:
        return float(number_value(number)) if is_number(number) else 0
    except NumberError:
        return 0


def _add_up(found: Sequence[tuple[Vote, Ending]]) -> bool:
    terms: dict[str, list[float]] = defaultdict(list)
    for vote, ending in found:
        terms[vote.lhs].append(_value(ending.number))
    return any(len(t) > 1 and max(t) < 1 and abs(sum(t) - 1) < 0.02 for t in terms.values())


def _unread(found: Sequence[tuple[Vote, Ending]], marker: str, most: bool = False) -> Doubt | None:
    for vote, ending in found:
        if marker in _NAMES and (
            most or (not ending.number.isdecimal() and 0 < _value(ending.number) <= 1)
        ):
            reading = "a comment" if marker == "#" else "a symbol"
            reason = "the numbers do not look like weights" if most else "most rules differ"
            return Doubt(
                vote.number,
                f"The last number here, {ending.number[:40]}, is read as {reading}, since "
                f"{reason}. If such numbers are weights, use --notation {_NAMES[marker]}.",
            )
    return None
