"""Random sentences that follow the probabilities, given that they end within a length bound."""

from collections.abc import Callable, Iterator
from decimal import Decimal
from random import Random

from grammar_core.analysis.semiring import Real
from grammar_core.explore.generation.binary_form import BinaryForm
from grammar_core.explore.generation.by_length import LengthTable, table_cost
from grammar_core.explore.generation.by_trial import Trials
from grammar_core.explore.generation.useful import MOST_WORDS, Useful, useful_part
from grammar_core.model import Grammar, LimitExceeded, Symbol
from grammar_core.model.collector import collector_paused
from grammar_core.model.probability import PRECISE, total

WEIGHTED_BOUND, PLAIN_BOUND = 1000, 40
"""Without probabilities to follow, sentences may as well be short enough to read."""

_MULTIPLICATIONS_A_STEP = 10
_LARGEST_TABLE = 200_000_000
_MOST_STEPS_A_SAMPLE = 10_000_000
_FAIR_STEPS_A_SAMPLE = 500


def random_sentences(
    grammar: Grammar,
    *,
    seed: int | None = None,
    start: str | None = None,
    max_length: int | None = None,
    progress: Callable[[], None] = lambda: None,
) -> Iterator[tuple[str, ...]]:
    """Independent samples without end, of the sentences or of the phrases of the category `start`.

    Those of up to `max_length` words come in proportion to their probabilities, and no other
    comes. In a plain CFG a category's rules are equally likely. Raises NoSentence at once if there
    is none. `progress()` is called now and then, and may raise an exception to stop the work.
    """
    useful = useful_part(grammar, start, max_length, likely=grammar.is_probabilistic)
    if max_length is None:
        usual = WEIGHTED_BOUND if grammar.is_probabilistic else PLAIN_BOUND
        max_length = max(usual, 2 * useful.shortest)
    with collector_paused():
        form = BinaryForm(useful.start, _weighted_rules(grammar, useful), Real())
    return _samples(form, min(max_length, MOST_WORDS), Random(seed), progress)


def _weighted_rules(
    grammar: Grammar, useful: Useful
) -> Iterator[tuple[Symbol, tuple[Symbol, ...], Decimal]]:
    """Probabilities are as written, unless a category's sum to more than 1."""
    for category, rules in useful.rules.items():
        if grammar.is_probabilistic:
            whole = max(total(r.probability for r in grammar.alternatives[category]), Real.one)
            for rule in rules:
                yield category, rule.rhs, PRECISE.divide(rule.probability or 0, whole)
        else:
            sides = dict.fromkeys(rule.rhs for rule in rules)
            share = PRECISE.divide(1, len(sides))
            yield from ((category, rhs, share) for rhs in sides)


def _samples(
    form: BinaryForm[Decimal], max_length: int, random: Random, progress: Callable[[], None]
) -> Iterator[tuple[str, ...]]:
    """By trial, until failures have cost what the table would.

    Both ways give one distribution, and only a failure brings the change, so it adds no bias.
    """
    trials, cost = Trials(form, max_length), table_cost(form, max_length)
    wasted = in_a_row = 0
    while cost > _LARGEST_TABLE or wasted * _MULTIPLICATIONS_A_STEP <= cost:
        progress()
        words = trials.attempt(random)
        if words is not None:
            wasted, in_a_row = max(wasted - _FAIR_STEPS_A_SAMPLE, 0), 0
            yield words
            continue
        wasted += trials.steps
        in_a_row += trials.steps
        if cost > _LARGEST_TABLE and in_a_row > _MOST_STEPS_A_SAMPLE:
            raise LimitExceeded(
                f"Almost no derivation ends within {max_length:,} words, and the grammar is too "
                "large to weigh every length up to that. Choose a lower maximum length."
            )
    table = LengthTable(form, max_length, progress)
    while True:
        progress()
        yield table.sample(random)
