"""What CKY's cells hold, and the sentence that tells of each step."""

from __future__ import annotations

from dataclasses import dataclass
from decimal import Decimal
from typing import Literal, NamedTuple

from grammar_core.model import Rule, Symbol
from grammar_core.steps.repetition import remainder
from grammar_core.steps.wording import rule_text

Side = tuple[Symbol, ...]
Outcome = Literal["new", "again", "better", "worse", "tie", "cycle"]


@dataclass(frozen=True, slots=True, eq=False)
class Entry:
    """One way to cover a span with a category, a word, or the first symbols of a long rule.

    What is empty is so everywhere, and is kept once, over 0-0.
    """

    number: int
    """From 1; a word has 0."""
    symbols: Side
    start: int
    end: int
    probability: Decimal | None = None
    rule: Rule | None = None
    sources: tuple[Entry, ...] = ()
    """The back-pointers."""
    is_remainder: bool = False
    """Its symbol is a helper: it is the end of a rule with a repetition."""

    @property
    def is_part(self) -> bool:
        return self.is_remainder or len(self.symbols) > 1

    @property
    def label(self) -> str:
        if self.is_remainder:
            return f"[… {remainder(self.symbols[0])}]"
        text = " ".join(map(str, self.symbols))
        return text if len(self.symbols) == 1 else f"[{text} …]"

    def __str__(self) -> str:
        if self.start == self.end:
            return f"an empty {self.label}"
        return f"{self.label} {self.start}–{self.end}"


class CkyState(NamedTuple):
    start: int
    end: int
    split: int | None = None
    """It is `start` or `end` where one of the two parts is empty."""
    entry: Entry | None = None
    outcome: Outcome | None = None
    rival: Entry | None = None
    """What the cell held for the same symbols before."""

    @property
    def kept(self) -> bool:
        return self.outcome in ("new", "better")


def entry_message(entry: Entry, rule: Rule, state: CkyState, success: bool) -> str:
    parts = " and ".join(map(str, entry.sources))
    several = len(entry.sources) > 1
    if entry.rule is None:
        why = f"{parts} begin {rule}"
    elif parts and entry.is_remainder:
        why = f"{parts} can end {rule}"
    elif parts:
        why = f"{parts} {'match' if several else 'matches'} {rule}"
    else:
        why = f"{rule_text(rule)} needs no words"
    if why.startswith("an empty "):
        why = "A" + why[1:]

    label = entry.label
    cell = f"cell {entry.start}–{entry.end}" if entry.start < entry.end else "the empty cell"
    result = {
        "new": f"so {label} goes in {cell}",
        "again": f"so {label} in {cell} gets another back-pointer",
        "better": f"and this likelier {label} replaces the one in {cell}",
        "worse": f"but {cell} keeps its likelier {label}",
        "tie": f"but {cell} keeps its {label}, which is just as likely",
        "cycle": f"but that is {label} made of itself, a cycle that gains weight at every turn",
    }[state.outcome or "new"]
    if entry.rule is None and state.outcome == "new":
        result += " to wait for the rest"
    return f"{why}, {result}{': a parse of the whole sentence' if success else ''}."


def split_message(state: CkyState, left: list[str], right: list[str]) -> str:
    """Why a split gives nothing, given the labels in its two cells."""
    first, second = f"{state.start}–{state.split}", f"{state.split}–{state.end}"
    if left and right:
        why = f"no rule joins {_any_of(left)} in {first} to {_any_of(right)} in {second}"
    elif left or right:
        why = f"cell {second if left else first} has no category"
    else:
        why = f"cells {first} and {second} have no category"
    return f"Splitting {state.start}–{state.end} at {state.split} gives nothing: {why}."


def _any_of(labels: list[str]) -> str:
    if len(labels) > 5:
        return f"any of the {len(labels):,} entries"
    return " or ".join(filter(None, [", ".join(labels[:-1]), labels[-1]]))
