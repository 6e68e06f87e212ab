"""Where a rejected sentence stops being the beginning of any sentence, and what could follow."""

import math
from collections.abc import Collection, Sequence
from typing import NamedTuple

from grammar_core.engine.lattice import Vocabulary
from grammar_core.engine.passes import Task

_MOST_GROUPS = 5
_MOST_EXAMPLES = 3


class Failure(NamedTuple):
    position: int
    """The length of the longest prefix that some sentence begins with."""
    expected: tuple[str, ...]
    """The words that can follow that prefix, sorted."""
    unknown_words: tuple[str, ...]
    message: str


def explain_failure(task: Task, known: Vocabulary) -> Failure:
    """The task must be compiled for Earley, from the productive rules alone: only then does every
    item in the chart lead on to a whole sentence.
    """
    compiled, lattice = task.compiled, task.lattice
    numbering, phrases = compiled.numbering, lattice.vocabulary.phrases
    filled = task.run_earley(compiled.ranking(None)[1])
    position = reached = filled.kernel.reached
    predicted = {position: dict.fromkeys(filled.kernel.expected(position))}

    def is_predicted(terminal: int, start: int) -> bool:
        if start not in predicted:
            predicted[start] = dict.fromkeys(filled.kernel.expected(start))
        return terminal in predicted[start]

    # A phrase that breaks off half way still lengthens the prefix.
    longest = max(map(len, phrases.values()), default=0)
    for start in range(max(reached - longest + 1, 0), reached + 1):
        for terminal in lattice.lookahead[start]:
            if terminal in phrases and is_predicted(terminal, start):
                position = max(position, start + lattice.matched(terminal, start))

    groups: dict[str | None, set[str]] = {}
    for start, terminal, word in lattice.unfinished(position):
        if is_predicted(terminal, start):
            groups.setdefault(None, set()).add(word)
    symbols = predicted[reached] if position == reached else {}
    units = compiled.trie.unit_first, compiled.trie.unit_parent
    for terminal in symbols:
        if terminal >= numbering.nonterminals:
            word = phrases.get(terminal, [numbering.symbols[terminal].name])[0]
            parents = units[1][units[0][terminal] : units[0][terminal + 1]]
            categories = [
                numbering.symbols[parent].name
                for parent in parents
                if parent in symbols and parent not in numbering.helpers
            ]
            # A category named after its one word, as in `to -> 'to'`, explains nothing.
            telling: list[str | None] = [name for name in categories if name != word]
            for category in telling or [None]:
                groups.setdefault(category, set()).add(word)

    words = lattice.words
    unknown = tuple(dict.fromkeys(word for word in words if word not in known))
    if task.goal in numbering.lhs:
        is_complete = filled.kernel.value(task.goal, 0, position) > -math.inf
        message = _describe(words, position, groups, unknown, is_complete)
    else:
        start_symbol = numbering.symbols[task.goal]
        message = f"The grammar accepts no sentence: no derivation from {start_symbol} ends."
    return Failure(position, tuple(sorted(set().union(*groups.values()))), unknown, message)


def _describe(
    words: Sequence[str],
    position: int,
    groups: dict[str | None, set[str]],
    unknown: Sequence[str],
    is_complete: bool,
) -> str:
    choices = [f"{name} ({_examples(members)})" for name, members in groups.items() if name]
    choices += [f'"{word}"' for word in sorted(groups.get(None, ()))]
    needs = _listed(choices, "or", ["the end of the sentence"] if is_complete else [])
    place = f'after "{words[position - 1]}"' if position else "at the start"

    if not words:
        return f"The sentence is empty: the grammar needs {needs}."
    if position == len(words):
        return f"The sentence ends too early: {place} the grammar needs {needs}."
    found = words[position]
    names = _listed([f'"{word}"' for word in unknown], "and")
    lacking = f"The grammar has no word{'s' if len(unknown) > 1 else ''} {names}."
    if found in unknown and choices:
        return f"{lacking} {place[0].upper()}{place[1:]} it needs {needs}."
    if choices:
        stop = f'"{found}" does not fit: {place} the grammar needs {needs}.'
    else:
        stop = f'"{found}" does not fit: the sentence is already complete {place}.'
    return f"{stop} {lacking}" if unknown else stop


def _examples(words: Collection[str]) -> str:
    shown = sorted(words)[:_MOST_EXAMPLES]
    return ", ".join(shown + ["..."] * (len(words) > len(shown)))


def _listed(items: list[str], conjunction: str, always: Sequence[str] = ()) -> str:
    if len(items) > _MOST_GROUPS + 1:
        items = [*items[:_MOST_GROUPS], f"{len(items) - _MOST_GROUPS:,} others"]
    *most, last = [*items, *always] or [""]
    return f"{', '.join(most)} {conjunction} {last}" if most else last
