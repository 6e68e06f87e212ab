"""A grammar together with what its text says besides rules."""

from dataclasses import dataclass

from grammar_core.model import Grammar
from grammar_core.notation.syntax import Fragment


@dataclass(frozen=True, eq=False, repr=False)
class WrittenGrammar(Grammar):
    fragments: tuple[Fragment, ...] = ()
    """One for each unreadable line. Checks allow for them; parsing does not see them."""
    wants_cnf: bool = False
    """Whether the text has the comment `# syntagma: cnf`."""
