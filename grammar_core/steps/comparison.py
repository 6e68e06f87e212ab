"""How many steps each algorithm takes on one sentence."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from grammar_core.engine import Parser
from grammar_core.model import Grammar
from grammar_core.steps.methods import ALGORITHMS
from grammar_core.steps.step import Ending
from grammar_core.steps.trace import LIMIT, trace


class Effort(NamedTuple):
    algorithm: str
    steps: int
    first_success: int | None
    """The number of steps up to and including the first success."""
    accepted: bool | None
    ending: Ending


def compare_algorithms(
    grammar: Grammar | Parser,
    sentence: str | Sequence[str],
    *,
    limit: int = LIMIT,
    cnf: bool = False,
    exact: bool = False,
    progress: Callable[[], None] | None = None,
) -> list[Effort]:
    """Run each algorithm until it has tried everything, would loop, or has made `limit` steps."""
    parser = grammar if isinstance(grammar, Parser) else Parser(grammar)
    words = parser.parse(sentence, exact=exact).words
    efforts = []
    for name in ALGORITHMS:
        run = trace(parser, words, name, limit=limit, all_parses=True, cnf=cnf, progress=progress)
        ending = run.finish()
        first = run.successes[0] + 1 if run.successes else None
        efforts.append(Effort(name, len(run.made), first, run.accepted, ending))
    return efforts
