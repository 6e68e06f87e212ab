"""Shift-reduce parsing with backtracking.

A step is a row of the textbook's table: the stack, the buffer, and the action taken on them.
Left alone, the parser reduces before it shifts, the longest right side first. It shifts only if
some rule can go on from the top of the stack with the next word, so every conflict is one that
the grammar has.
"""

from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from grammar_core.model import Rule
from grammar_core.steps.handles import Handle, Handles, Stack, entries
from grammar_core.steps.reduction_loops import cycle, empty_rule, unit_descendants
from grammar_core.steps.step import Step, Steps, Task
from grammar_core.steps.wording import in_a_row, rule_text

Move = Handle | None
"""A reduction, or None for a shift."""


class Conflict(NamedTuple):
    number: int
    """From 0, in the order met: its place in `Task.choices`."""
    step: int
    options: tuple[Move, ...]
    order: tuple[int, ...]
    """The options in the order in which they are tried."""
    chosen: bool
    """Whether the first of them is the user's choice."""
    tried: int = 0

    @property
    def taken(self) -> int:
        return self.order[self.tried]

    @property
    def kind(self) -> str:
        if None not in self.options:
            return "reduce/reduce"
        return "shift/reduce" if len(self.options) == 2 else "shift/reduce and reduce/reduce"


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class State:
    words: tuple[str, ...]
    stack: Stack | None
    handle: int = 0
    """How many entries at the top are being reduced."""
    conflict: Conflict | None = None

    @property
    def position(self) -> int:
        return self.stack.end if self.stack else 0

    @property
    def buffer(self) -> tuple[str, ...]:
        return self.words[self.position :]


def steps(task: Task) -> Steps:
    handles, words = Handles(task), task.words
    on_the_way = unit_descendants(task)
    backups: list[tuple[Stack | None, Conflict]] = []
    stack: Stack | None = None
    number, conflicts = 1, 0
    while True:
        state = State(words, stack)
        options: list[Move] = list(handles.at_top(stack))
        at_end = state.position == len(words)
        if not at_end and (stack is None or handles.continues(stack)):
            options.append(None)
        if at_end and stack is not None and stack.below is None and stack.symbol == task.start:
            says = f"The buffer is empty and the stack holds just {task.start}, so accept."
            yield Step("accept", says, state, success=True)
            number += 1
            options = [move for move in options if move and move.rule.lhs in on_the_way]
        elif not options:
            back = backups[-1][1].step if backups else None
            yield Step("dead-end", partial(_dead_end, state, task, back), state)
            number += 1

        conflict = None
        if len(options) > 1:
            conflict = _conflict(conflicts, number, tuple(options), task)
            conflicts += 1
        elif not options:
            if not backups:
                return empty_rule(task)
            stack, conflict = backups.pop()
        if conflict and conflict.tried + 1 < len(conflict.order):
            backups.append((stack, conflict._replace(tried=conflict.tried + 1)))

        move = conflict.options[conflict.taken] if conflict else options[0]
        state = State(words, stack, move.size if move else 0, conflict)
        if move is None or stack is None:
            yield Step("shift", partial(_moved, state, None), state)
            stack = handles.push(stack, words[state.position])
        elif ending := cycle(stack, move.rule):
            says = f"Reducing by {rule_text(move.rule)} brings back a stack seen before, endlessly."
            yield Step("loop", says, state, move.rule)
            return ending
        else:
            yield Step("reduce", partial(_moved, state, move.rule), state, move.rule)
            stack = handles.reduce(stack, move.rule)
        number += 1


def _conflict(number: int, step: int, options: tuple[Move, ...], task: Task) -> Conflict:
    """A choice that names no option is passed over: it was made for another grammar or run."""
    chosen = number < len(task.choices) and 0 <= task.choices[number] < len(options)
    first = task.choices[number] if chosen else 0
    order = (first, *(index for index in range(len(options)) if index != first))
    return Conflict(number, step, options, order, chosen)


def move_text(move: Move, state: State) -> str:
    if move is None:
        return f'shift "{state.words[state.position]}"'
    return f"reduce by {rule_text(move.rule)}"


def _moved(state: State, rule: Rule | None) -> str:
    conflict = state.conflict
    if conflict is None:
        if rule is not None:
            return f"Reduce by {rule_text(rule)}, since its right side is on top of the stack."
        return f'Shift "{state.words[state.position]}", since nothing can be reduced.'
    move = move_text(conflict.options[conflict.taken], state)
    if conflict.tried:
        return f"Back at the {conflict.kind} conflict of step {conflict.step:,}, {move} instead."
    others = [conflict.options[index] for index in conflict.order[1:]]
    kept = move_text(others[0], state) if len(others) == 1 else f"one of {len(others):,} others"
    how = "as chosen" if conflict.chosen else "first"
    return f"{conflict.kind.capitalize()} conflict: {move} {how}, and if that fails, {kept}."


def _dead_end(state: State, task: Task, back: int | None) -> str:
    stack = state.stack
    if stack is None:
        why = "there is nothing to shift"
    elif stack.symbol.is_word and not task.has_word(stack.symbol.name):
        why = f'no rule has the word "{stack.symbol.name}"'
    elif state.buffer:
        word = state.buffer[0]
        why = f'nothing can be reduced and no rule goes on from {stack.symbol} with "{word}"'
    else:
        symbols = in_a_row([entry.symbol for entry in entries(stack)])
        why = f"the buffer is empty and {symbols} cannot be reduced to {task.start}"
    if back is None:
        return f"This path fails: {why}, and no conflict has an option left."
    return f"This path fails: {why}, so go back to the conflict of step {back:,}."
