"""A step of bottom-up search, as JSON and as text."""

from collections.abc import Iterator

from grammar_core.model import Tree
from grammar_core.render.paint import Paint
from grammar_core.render.parse_json import Json
from grammar_core.render.search_drawings import TREE_COLUMNS, Draw, forest, names, painted
from grammar_core.render.tree_text import tree_lines
from grammar_core.steps.bottom_up import Form
from grammar_core.steps.step import Step, Task
from grammar_core.steps.wording import rule_text

_MOST_FORMS = 24


def step_json(step: Step[Form]) -> Json:
    form = step.state
    return {
        "symbols": names(form.symbols),
        "rewritten": form.newest,
        "from_step": form.before.number if form.before else None,
        "tree": str(form.parts[0]) if step.success else None,
    }


def panel_json(step: Step[Form], draw: Draw) -> Json:
    """`forms` are the latest on the way from the words to this one, without the dead ends."""
    forms: list[Json] = []
    form: Form | None = step.state
    while form is not None and len(forms) < _MOST_FORMS:
        forms.append(
            {
                "step": form.number,
                "symbols": names(form.symbols),
                "rewritten": form.newest,
                "rule": rule_text(form.rule) if form.rule else None,
            }
        )
        form = form.before
    newest = step.state.newest
    focus = range(0) if newest is None or step.action == "dead-end" else range(newest, newest + 1)
    return {"forms": forms[::-1], "drawing": forest(step.state.parts, focus, draw)}


def step_lines(step: Step[Form], task: Task, paint: Paint) -> Iterator[str]:
    if step.action != "dead-end":
        yield painted(step.state.symbols, paint)
    if step.success and isinstance(tree := step.state.parts[0], Tree):
        yield from tree_lines(tree, TREE_COLUMNS, paint)
