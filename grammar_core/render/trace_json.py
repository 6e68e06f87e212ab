"""A run of an algorithm as JSON, for the command line and the server alike."""

from collections.abc import Callable
from importlib import import_module
from types import ModuleType
from typing import Any

from grammar_core.model import Rule
from grammar_core.render.parse_json import Json
from grammar_core.steps.comparison import Effort
from grammar_core.steps.methods import METHODS
from grammar_core.steps.step import Ending, Step
from grammar_core.steps.trace import Trace

Cite = Callable[[Rule], object]
"""How a rule is written: as its text, or with its place in the editor."""


def renderer(trace: Trace) -> ModuleType:
    """The module that knows the state in this algorithm's steps.

    It has `step_json(step)` and `step_lines(step, task, paint)`, and may have `setup_json(task)`,
    `panel_json(step, draw)` and `closing_lines(steps, task, paint)`.
    """
    return import_module(f"{__package__}.trace_{METHODS[trace.algorithm].module}")


def setup_json(trace: Trace) -> Json | None:
    setup = getattr(renderer(trace), "setup_json", None)
    found: Json | None = setup(trace.task) if setup else None
    return found


def step_writer(
    trace: Trace, cite: Cite = str, draw: Callable[..., Json] | None = None
) -> Callable[[Step[Any]], Json]:
    """With `draw`, which lays a tree out, a step also has what only the panel needs."""
    module = renderer(trace)
    for_panel = getattr(module, "panel_json", None) if draw else None

    def write(step: Step[Any]) -> Json:
        return {
            "action": step.action,
            "message": step.message,
            "success": step.success,
            **module.step_json(step),
            **(for_panel(step, draw) if for_panel else {}),
            "rule": None if step.rule is None else cite(step.rule),
        }

    return write


def ending_json(ending: Ending, cite: Cite = str) -> Json:
    rule = None if ending.rule is None else cite(ending.rule)
    return {"reason": ending.reason, "message": ending.message, "rule": rule}


def comparison_json(efforts: list[Effort], limit: int, cite: Cite = str) -> Json:
    rows = [
        {
            "algorithm": effort.algorithm,
            "title": METHODS[effort.algorithm].title,
            "unit": METHODS[effort.algorithm].unit,
            "steps": effort.steps,
            "first_success": effort.first_success,
            "accepted": effort.accepted,
            "ending": ending_json(effort.ending, cite),
        }
        for effort in efforts
    ]
    return {"limit": limit, "algorithms": rows}
