"""Earley's steps as JSON and as text."""

import math
from collections.abc import Iterator, Sequence

from grammar_core.analysis.semiring import Viterbi
from grammar_core.model.width import printable
from grammar_core.render.chart_text import column_lines
from grammar_core.render.numbers import probability_text
from grammar_core.render.paint import Paint
from grammar_core.render.parse_json import Json
from grammar_core.render.table import Entry
from grammar_core.render.trace_edges import edge_json
from grammar_core.steps.earley import EarleyState
from grammar_core.steps.edge import Edge
from grammar_core.steps.step import Step, Task

_MOST_ALIKE = 20
_MOST_SOURCES = 4


def step_json(step: Step[EarleyState]) -> Json:
    state = step.state
    forward, inner = _probabilities(state) or (None, None)
    return {
        "item": edge_json(state.item),
        "new": state.new,
        "sources": [source.number for source in state.sources],
        "alike": [" ".join(map(str, rule.rhs)) for rule in state.alike[:_MOST_ALIKE]],
        "alike_count": len(state.alike),
        "forward": forward,
        "inner": inner,
        "arithmetic": _arithmetic(state),
    }


def step_lines(step: Step[EarleyState], task: Task, paint: Paint) -> Iterator[str]:
    state, item = step.state, step.state.item
    parts = [paint(f"#{item.number}", "faint"), paint(f"{item.start}-{item.end}", "faint")]
    parts.append(paint(printable(str(item)), "strong"))
    if state.sources:
        parts.append(paint(f"from {_sources(state)}", "faint"))
    if numbers := _probabilities(state):
        parts.append(f"forward {numbers[0]}, inner {numbers[1]}")
    if sum_ := _arithmetic(state):
        parts.append(
            paint(f"(this way: {' × '.join(sum_['factors'])} = {sum_['product']})", "faint")
        )
    yield "  ".join(parts)


def closing_lines(steps: Sequence[Step[EarleyState]], task: Task, paint: Paint) -> Iterator[str]:
    ways: dict[int, list[Step[EarleyState]]] = {}
    for step in steps:
        ways.setdefault(step.state.item.number, []).append(step)
    columns: dict[int, list[list[Entry]]] = {}
    for each in ways.values():
        columns.setdefault(each[0].state.item.end, []).append(_row(each))
    names = ["#", "span", "item", "operation", "from"]
    names += ["forward", "inner"] * task.grammar.is_probabilistic
    return column_lines(names, columns, task.words, paint)


def _row(ways: Sequence[Step[EarleyState]]) -> list[Entry]:
    state, item = ways[0].state, ways[0].state.item
    sources = " or ".join(_sources(way.state) for way in ways[:_MOST_SOURCES])
    if len(ways) > _MOST_SOURCES:
        sources += f" or {len(ways) - _MOST_SOURCES:,} more"
    alike = f" and {len(state.alike):,} more" if state.alike else ""
    return [
        (str(item.number), "faint"),
        (f"{item.start}-{item.end}", "faint"),
        (printable(f"{item}{alike}"), None if item.awaited else "category"),
        (ways[0].action, "faint"),
        (sources, "faint"),
        *((number, None) for number in _probabilities(state) or ()),
    ]


def _sources(state: EarleyState) -> str:
    return " + ".join(f"#{source.number}" for source in state.sources)


def _probabilities(state: EarleyState) -> tuple[str, str] | None:
    if state.probabilities is None:
        return None
    item = state.probabilities.of(state.item)
    return probability_text(_known(item.log_forward)), probability_text(_known(item.log_inner))


def _arithmetic(state: EarleyState) -> Json | None:
    """What one completion adds to the item's inner probability."""
    probabilities = state.probabilities
    if probabilities is None or len(state.sources) < 2:
        return None

    def inner(source: Edge) -> float:
        return _known(probabilities.of(source).log_inner)

    factors = [inner(source) for source in state.sources]
    return {
        "factors": [probability_text(factor) for factor in factors],
        "product": probability_text(Viterbi().times(*factors)),
    }


def _known(logarithm: float | None) -> float:
    return math.nan if logarithm is None else logarithm
