"""What the search found, and how to say so."""

from dataclasses import dataclass
from typing import Literal

from grammar_core.engine import ScoredTree
from grammar_core.model.wording import counted

Proof = Literal["empty-language", "finite", "lr1", "lookahead", "overlap"]
Stop = Literal["length", "time", "memory"]


@dataclass(frozen=True)
class Ambiguity:
    ambiguous: bool | None
    """True with a witness, False with a proof, and None if the search stopped with neither."""
    message: str
    words: tuple[str, ...] | None = None
    """A shortest sentence with more than one parse."""
    trees: tuple[ScoredTree, ...] = ()
    """Its first two parses."""
    parses: int | float | None = None
    """How many it has: an integer, or `math.inf`."""
    proof: Proof | None = None
    complete_to: int | None = None
    """No sentence of up to so many words is ambiguous. None after a proof, which covers every
    length, and where not even the empty sentence is cleared."""
    stopped: Stop | None = None
    """The limit that ended a search without an answer."""


_REASONS: dict[Proof, str] = {
    "finite": "its language is finite, and the search reached the end of it",
    "lr1": "it is LR(1), so one word of lookahead decides every step of a parse",
    "lookahead": "wherever an LR parser has a choice, the following words rule out all but one",
    "overlap": (
        "no two alternatives of a category share a phrase, and no rule can divide a phrase in two"
        " ways"
    ),
}


def proved(proof: Proof) -> Ambiguity:
    return Ambiguity(False, f"The grammar is unambiguous: {_REASONS[proof]}.", proof=proof)


def without_sentences(reason: str) -> Ambiguity:
    message = f"The grammar has no sentences, so none is ambiguous: {reason}."
    return Ambiguity(False, message, proof="empty-language")


def witnessed(
    words: tuple[str, ...], trees: tuple[ScoredTree, ...], parses: int | float
) -> Ambiguity:
    if not words:
        message = "The grammar is ambiguous: the empty sentence has more than one parse."
        return Ambiguity(True, message, words, trees, parses)
    length = counted(len(words), "word")
    message = f"The grammar is ambiguous. A shortest ambiguous sentence has {length}."
    return Ambiguity(True, message, words, trees, parses, complete_to=len(words) - 1)


def undecided(complete_to: int, stopped: Stop, limit: float) -> Ambiguity:
    """`limit` is the value of the one that was reached."""
    cleared = (
        f"No sentence of up to {counted(complete_to, 'word')} is ambiguous. Longer ones may be"
        if complete_to >= 0
        else "Nothing is known yet"
    )
    unit = {"length": "word", "time": "second", "memory": "megabyte"}[stopped]
    amount = f"{limit:,.10g} {unit}{'' if limit == 1 else 's'}"
    message = f"{cleared}: the search stopped at its limit of {amount}, without a proof."
    reached = complete_to if complete_to >= 0 else None
    return Ambiguity(None, message, complete_to=reached, stopped=stopped)
