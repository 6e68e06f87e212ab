"""A step of shift-reduce parsing, as JSON and as text."""

from collections.abc import Iterator

from grammar_core.model import Tree
from grammar_core.render.paint import Paint
from grammar_core.render.parse_json import Json
from grammar_core.render.search_drawings import TREE_COLUMNS, Draw, forest, names, painted
from grammar_core.render.tree_text import tree_lines
from grammar_core.steps.handles import entries
from grammar_core.steps.shift_reduce import Conflict, State, move_text
from grammar_core.steps.step import Step, Task


def step_json(step: Step[State]) -> Json:
    state = step.state
    return {
        "stack": names(entry.symbol for entry in entries(state.stack)),
        "buffer": list(state.buffer),
        "position": state.position,
        "handle": state.handle,
        "conflict": _conflict_json(state.conflict, state) if state.conflict else None,
        "tree": str(state.stack.tree) if step.success and state.stack else None,
    }


def _conflict_json(conflict: Conflict, state: State) -> Json:
    return {
        "kind": conflict.kind,
        "number": conflict.number,
        "step": conflict.step,
        "options": [move_text(move, state) for move in conflict.options],
        "taken": conflict.taken,
        "tried": list(conflict.order[: conflict.tried]),
    }


def panel_json(step: Step[State], draw: Draw) -> Json:
    parts = [entry.tree for entry in entries(step.state.stack)]
    return {"drawing": forest(parts, range(len(parts) - step.state.handle, len(parts)), draw)}


def step_lines(step: Step[State], task: Task, paint: Paint) -> Iterator[str]:
    state = step.state
    empty = paint("(empty)", "faint")
    stack = painted((entry.symbol for entry in entries(state.stack)), paint) or empty
    buffer = paint(" ".join(state.buffer), "word") if state.buffer else empty
    yield f"{paint('stack', 'faint')} {stack}   {paint('buffer', 'faint')} {buffer}"
    if conflict := state.conflict:
        for index, move in enumerate(conflict.options):
            mark = "*" if index == conflict.taken else " "
            option = f"{mark} {index + 1}: {move_text(move, state)}"
            yield paint(option, "strong" if index == conflict.taken else "faint")
    if step.success and state.stack and isinstance(state.stack.tree, Tree):
        yield from tree_lines(state.stack.tree, TREE_COLUMNS, paint)
