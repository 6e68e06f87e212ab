"""The steps of a derivation, as JSON and as text."""

from collections.abc import Iterator

from grammar_core.render.paint import Paint
from grammar_core.render.parse_json import Json
from grammar_core.steps.derivation import Form
from grammar_core.steps.step import Step, Task


def step_json(step: Step[Form]) -> Json:
    form = step.state
    symbols = form.symbols
    return {
        "symbols": [symbol.name for symbol in symbols],
        "categories": [at for at, symbol in enumerate(symbols) if not symbol.is_word],
        "position": form.position,
        "length": form.length,
    }


def step_lines(step: Step[Form], task: Task, paint: Paint) -> Iterator[str]:
    symbols = step.state.symbols
    form = " ".join(paint(name, "word" if is_word else "category") for name, is_word in symbols)
    yield f"{paint('=>', 'faint') if step.rule else '  '} {form or 'ε'}"
