"""A grammar together with what its text says besides rules."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from grammar_core.model import Grammar
from grammar_core.notation.page import Page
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
    pages: Mapping[str, Page] = field(default_factory=dict)
