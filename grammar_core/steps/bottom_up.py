"""Bottom-up search: rewrite the sentence, a right side at a time, until the start symbol is left.

Words get their categories first, and then phrases are built, both from left to right. A rewrite
that was passed over is not taken up later, since the search has been down that way already. So
each parse is found once, and not once for every order of its rewrites.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from grammar_core.model import Rule, Symbol, Tree
from grammar_core.model.tree import symbol_of
from grammar_core.steps.handles import Handle, Handles, Stack, entries
from grammar_core.steps.reduction_loops import cycle, empty_rule, unit_descendants
from grammar_core.steps.step import Step, Steps, Task
from grammar_core.steps.wording import in_a_row, rule_text


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Form:
    """A sentential form: a stack with the latest rewrite on top, and the row after it."""

    stack: Stack | None
    row: tuple[Tree | str, ...]
    """A part for each word: the words themselves until all have had their turn."""
    has_phrases: bool = False
    before: Form | None = None
    rule: Rule | None = None
    number: int = 1
    """The step that made this form."""

    @property
    def parts(self) -> list[Tree | str]:
        position = self.stack.end if self.stack else 0
        return [*(entry.tree for entry in entries(self.stack)), *self.row[position:]]

    @property
    def symbols(self) -> list[Symbol]:
        return list(map(symbol_of, self.parts))

    @property
    def newest(self) -> int | None:
        """Which of the symbols the latest rewrite made."""
        return len(entries(self.stack)) - 1 if self.stack else None


class _Rewrite(NamedTuple):
    stack: Stack
    handle: Handle
    row: tuple[Tree | str, ...]
    is_phrase: bool


@dataclass(slots=True)
class _Choice:
    """A form that has rewrites left to try: `first`, then `others`."""

    form: Form
    first: _Rewrite
    others: Iterator[_Rewrite]


def steps(task: Task) -> Steps:
    handles, on_the_way = Handles(task), unit_descendants(task)
    form = Form(None, task.words)
    yield Step("start", f"Start from the words, to rewrite them to {task.start}.", form)
    choices: list[_Choice] = []
    number, accepted = 1, False
    while True:
        rewrites = _rewrites(form, handles)
        if accepted:
            rewrites = (each for each in rewrites if each.handle.rule.lhs in on_the_way)
        rewrite = next(rewrites, None)
        resumed = rewrite is None
        if rewrite is None:
            if not accepted:
                number += 1
                back = choices[-1].form.number if choices else None
                yield Step("dead-end", partial(_dead_end, form, handles, task, back), form)
            if not choices:
                return empty_rule(task)
            choice = choices.pop()
            form, rewrite, rewrites = choice.form, choice.first, choice.others
        if following := next(rewrites, None):
            choices.append(_Choice(form, following, rewrites))

        number += 1
        rule = rewrite.handle.rule
        stack = handles.reduce(rewrite.stack, rule)
        form = Form(stack, rewrite.row, rewrite.is_phrase, form, rule, number)
        if ending := cycle(rewrite.stack, rule):
            says = f"Rewriting by {rule_text(rule)} brings back a form seen before, endlessly."
            yield Step("loop", says, form, rule)
            return ending
        accepted = (stack.symbol, stack.start, stack.end) == (task.start, 0, len(task.words))
        yield Step(
            "reduce", partial(_rewritten, form, rule, resumed, accepted), form, rule, accepted
        )


def _rewrites(form: Form, handles: Handles) -> Iterator[_Rewrite]:
    stack, row = form.stack, form.row
    if form.has_phrases:
        yield from _phrases(stack, row, handles)
        return
    for word in row[stack.end if stack else 0 :]:
        stack = handles.push(stack, word)
        for handle in handles.at_top(stack):
            if handle.size == 1:
                yield _Rewrite(stack, handle, row, False)
        if stack.symbol not in handles.in_phrases:
            return
    yield from _phrases(None, tuple(entry.tree for entry in entries(stack)), handles)


def _phrases(
    stack: Stack | None, row: tuple[Tree | str, ...], handles: Handles
) -> Iterator[_Rewrite]:
    """The rewrites of anything but a single word that end at the top of the stack or later."""
    while True:
        for handle in handles.at_top(stack):
            if stack is not None and (handle.size > 1 or not stack.symbol.is_word):
                yield _Rewrite(stack, handle, row, True)
        position = stack.end if stack else 0
        if position == len(row):
            return
        stack = handles.push(stack, row[position])


def _rewritten(form: Form, rule: Rule, resumed: bool, accepted: bool) -> str:
    move = f"{in_a_row(rule.rhs)} as {rule.lhs}"
    if resumed and form.before is not None:
        says = f"Back at the form of step {form.before.number:,}, rewrite {move} instead"
    elif form.has_phrases:
        says = f"Rewrite {move}, since it is the next right side from the left"
    else:
        says = f"Rewrite {move}, since it is the next word that has a category"
    return f"{says}; only {rule.lhs} is left, so accept." if accepted else f"{says}."


def _dead_end(form: Form, handles: Handles, task: Task, back: int | None) -> str:
    unknown = next((word for word, _ in task.word_symbols if not task.has_word(word)), None)
    why = f"no rule rewrites any part of {in_a_row(form.symbols) or 'the empty sentence'}"
    stack = None
    for part in form.parts:
        stack = handles.push(stack, part)
        if any(handles.at_top(stack)):
            why = f"every rewrite of {in_a_row(form.symbols)} has been tried in another order"
    if unknown is not None:
        why = f'no rule has the word "{unknown}"'
    if back is None:
        return f"This path fails: {why}, and no earlier form has a rewrite left."
    return f"This path fails: {why}, so go back to the form of step {back:,}."
