"""What came of one test. It holds no parser and no chart, so it is cheap to keep and to send."""

from typing import Literal, NamedTuple

from grammar_core.engine import Failure
from grammar_core.model import Span, Tree
from grammar_core.notation.sentence_tests import SentenceTest

Status = Literal["passed", "failed", "malformed", "undecided"]


class Outcome(NamedTuple):
    test: SentenceTest
    status: Status
    """`undecided` if a limit of time or memory came first."""
    message: str = ""
    """Why the test did not pass."""
    words: tuple[str, ...] = ()
    accepted: bool | None = None
    count: int | float | None = None  # type: ignore[assignment]  # It hides tuple.count.
    tree: Tree | None = None
    """A parse that is the evidence: an unwanted one, or the one found in the expected's place."""
    has_wrong_tree: bool = False
    failure: Failure | None = None
    """Where parsing stopped, if the sentence should have parsed."""
    rules: frozenset[int] = frozenset()
    """The alternatives that its parses use, by their index in `grammar.as_written`."""
    notes: tuple[str, ...] = ()
    """How the typed words were adjusted, and what a limit left unmeasured."""

    @property
    def passed(self) -> bool:
        return self.status == "passed"

    @property
    def span(self) -> Span:
        """The part of the test that is at fault."""
        test = self.test
        if test.problem:
            return test.problem.span
        return (self.has_wrong_tree and test.tree_span) or test.span
