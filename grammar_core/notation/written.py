"""A grammar together with what its text says besides rules."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from grammar_core.model import Grammar, Symbol
from grammar_core.notation.page import Page
from grammar_core.notation.shorthand import Pattern
from grammar_core.notation.style import Notation
from grammar_core.notation.syntax import Fragment


@dataclass(frozen=True, eq=False, repr=False)
class WrittenGrammar(Grammar):
    fragments: tuple[Fragment, ...] = ()
    """One for each unreadable line. Checks allow for them; parsing does not see them."""
    wants_cnf: bool = False
    """Whether the text has the comment `# syntagma: cnf`."""
    style: Notation = field(default_factory=Notation)
    """The main file's notation in full."""
    files: tuple[str, ...] = ()
    """The main file, then its lexicons."""
    patterns: Mapping[int, Pattern] = field(default_factory=dict)
    """The shorthand of the alternatives that have any, by their index in `as_written`."""
    pages: Mapping[str, Page] = field(default_factory=dict)
    """The lines of each file that was read."""
    meanings: Mapping[Symbol, Symbol | None] = field(default_factory=dict)
    """The bare names that are words, and the spellings of the empty string, which give None."""
    tags: frozenset[Symbol] = frozenset()
    """The categories whose own name, alone on their right side, is a word, as in `, -> ,`."""
