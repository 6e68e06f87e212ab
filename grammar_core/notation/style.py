"""A notation is a choice in each of a few dimensions. Its name is that of its family."""

from dataclasses import dataclass
from typing import Literal

from grammar_core.model import SyntagmaError

Place = Literal["none", "first", "last"]
Weights = Literal["probability", "relative", "log"]
Shorthand = Literal["linguists", "ebnf"]

MARKERS = ("[", "(", ";", ":", "#", ",", "|||")
"""What may come before an alternative's last number."""
CLOSERS = {"[": "]", "(": ")"}


@dataclass(frozen=True)
class Notation:
    arrow: str = "->"
    """The commonest arrow: `->`, `→`, `::=`, `=`, `|||` and so on. Empty for columns."""
    gap: str = " "
    """What stands between columns, or after a first number: a space or a tab."""
    number: Place = "none"
    """Where an alternative's number stands."""
    marker: str = "["
    """What comes before a last number: `[` or `(` (which are closed after it), `;`, `:`, `#`,
    `,`, `|||`, or nothing."""
    weights: Weights = "probability"
    """What the numbers are. Rules always carry probabilities, whatever was written."""
    quotes_words: bool = True
    brackets: Literal["", "<>", "[]"] = ""
    """What is written round a category. The brackets are part of its name."""
    shorthand: Shorthand = "linguists"
    """`(Det) Adj* {NP | S}`, or EBNF, where `[ ]` is optional, `{ }` repeated and `( )` a group."""
    numbered: bool = False
    """Whether rules are numbered 1, 2, 3."""
    terminator: str = ""
    """The `.` or `;` that ends each rule."""

    @property
    def name(self) -> str:
        """The family, one of NOTATIONS. Naming it overrides detection."""
        if self.arrow == "|||":
            return "cdec"
        if self.weights == "log":
            return "log"
        if not self.arrow:
            return "columns" if self.number == "last" else "gr"
        if self.weights == "relative":
            return "lt"
        if self.shorthand == "ebnf":
            return "ebnf"
        if self.arrow == "::=":
            return "bnf"
        if self.number == "first":
            return "probability-first"
        if self.number == "last" and self.marker in _MARKED:
            return _MARKED[self.marker]
        return "nltk" if self.quotes_words else "unquoted"


_MARKED = {"": "probability-last", "(": "parentheses", ";": "semicolon", ":": "colon", "#": "hash"}

_NAMED = {
    notation.name: notation
    for notation in (
        Notation(number="last"),
        Notation(number="last", quotes_words=False),
        Notation(number="first", marker="", quotes_words=False),
        *(Notation(number="last", marker=marker, quotes_words=False) for marker in _MARKED),
        Notation("", "\t", "last", "", quotes_words=False),
        Notation("", "\t", "first", "", "relative", quotes_words=False),
        Notation("-->", " ", "first", "", "relative", quotes_words=False),
        Notation(number="last", marker="", weights="log", quotes_words=False),
        Notation("|||", " ", "last", "|||", "log", quotes_words=False, brackets="[]"),
        Notation("::=", number="last", brackets="<>"),
        Notation("=", shorthand="ebnf", terminator=";"),
    )
}

NOTATIONS = tuple(_NAMED)
"""The names that override detection."""


def notation_named(name: str) -> Notation:
    """The typical member of a family. Its `number` says where numbers go if there are any."""
    if name not in _NAMED:
        raise SyntagmaError(
            f"There is no notation called {name!r}. Choose from: {', '.join(NOTATIONS)}."
        )
    return _NAMED[name]
