"""What can be stepped through. Each method's module is imported when it is first run."""

from importlib import import_module
from typing import Literal, NamedTuple

from grammar_core.steps.step import Steps, Task


class Method(NamedTuple):
    title: str
    kind: Literal["search", "chart", "derivation"]
    unit: str
    """What one step is."""
    module: str
    """In this package. That of the same name after `trace_` in `render` writes its steps."""
    function: str = "steps"

    def steps(self, task: Task) -> Steps:
        steps: Steps = getattr(import_module(f"{__package__}.{self.module}"), self.function)(task)
        return steps


METHODS = {
    "top-down": Method("Top-down", "search", "a state visited", "top_down"),
    "bottom-up": Method("Bottom-up", "search", "a sentential form visited", "bottom_up"),
    "shift-reduce": Method(
        "Shift-reduce", "search", "a shift, reduction or retreat", "shift_reduce"
    ),
    "chart": Method("Bottom-up chart", "chart", "an edge made or entered", "bottom_up_chart"),
    "earley": Method("Earley", "chart", "a prediction, scan or completion", "earley"),
    "cky": Method("CKY", "chart", "a split tried or a rule applied", "cky"),
    "leftmost": Method("Leftmost derivation", "derivation", "a form", "derivation", "leftmost"),
    "rightmost": Method("Rightmost derivation", "derivation", "a form", "derivation", "rightmost"),
}
ALGORITHMS = tuple(name for name, method in METHODS.items() if method.kind != "derivation")
