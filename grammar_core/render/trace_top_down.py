"""A step of top-down search, as JSON and as text."""

from collections.abc import Iterator, Sequence
from itertools import islice

from grammar_core.model import Symbol
from grammar_core.render.paint import Paint
from grammar_core.render.parse_json import Json
from grammar_core.render.search_drawings import TREE_COLUMNS, Draw, growing_tree, names, painted
from grammar_core.render.tree_text import tree_lines
from grammar_core.steps.goals import State
from grammar_core.steps.step import Step, Task

_MOST_BACKUPS = 50
_MOST_PRINTED = 5


def step_json(step: Step[State]) -> Json:
    state = step.state
    return {
        "symbols": names(state.symbols),
        "position": state.position,
        "backups": [
            {"symbols": names(symbols), "position": position, "step": number}
            for symbols, position, number in islice(state.backups(), _MOST_BACKUPS)
        ],
        "backup_count": state.backup.count if state.backup else 0,
        "resumed_from": state.resumed_from,
        "tree": str(state.tree()) if step.success else None,
    }


def panel_json(step: Step[State], draw: Draw) -> Json:
    return {"drawing": growing_tree(step.state.tree(), step.state.position, draw)}


def step_lines(step: Step[State], task: Task, paint: Paint) -> Iterator[str]:
    def pair(symbols: Sequence[Symbol], position: int) -> str:
        return f"({painted(symbols, paint)}, {position})"

    state = step.state
    yield paint("state    ", "faint") + pair(state.symbols, state.position)
    if state.backup:
        shown = [pair(symbols, at) for symbols, at, _ in islice(state.backups(), _MOST_PRINTED)]
        if more := state.backup.count - len(shown):
            shown.append(paint(f"and {more:,} more", "faint"))
        yield paint("backups  ", "faint") + "  ".join(shown)
    if step.success:
        yield from tree_lines(state.tree(), TREE_COLUMNS, paint)
