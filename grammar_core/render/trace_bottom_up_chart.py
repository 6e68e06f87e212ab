"""The chart parser's steps as JSON and as text."""

from collections.abc import Iterator, Sequence

from grammar_core.model.width import columns, printable
from grammar_core.render.paint import Paint
from grammar_core.render.parse_json import Json
from grammar_core.render.trace_edges import edge_json
from grammar_core.steps.bottom_up_chart import ChartState, Constituent
from grammar_core.steps.edge import Edge
from grammar_core.steps.step import Step, Task

_MOST_ON_AGENDA = 12
_LONGEST_DRAWN = 20


def step_json(step: Step[ChartState]) -> Json:
    state = step.state
    return {
        "key": state.key and _constituent_json(state.key),
        "edge": state.edge and edge_json(state.edge),
        "extended": state.extended and state.extended.number,
        "new": state.new,
        "agenda": [_constituent_json(constituent) for constituent in _front(state)],
        "agenda_count": state.queued - state.taken,
    }


def step_lines(step: Step[ChartState], task: Task, paint: Paint) -> Iterator[str]:
    """The agenda, after the steps that change it."""
    state = step.state
    if step.action == "take" or (state.new and state.edge and not state.edge.awaited):
        listed = ", ".join(paint(printable(str(each)), "category") for each in _front(state))
        more = state.queued - state.taken - _MOST_ON_AGENDA
        rest = f" and {more:,} more" if more > 0 else ""
        yield paint("agenda: ", "faint") + (listed or paint("empty", "faint")) + rest


def closing_lines(steps: Sequence[Step[ChartState]], task: Task, paint: Paint) -> Iterator[str]:
    """Each edge as a line under its words: double if it is complete, an arrow if it is active."""
    edges = {step.state.edge.number: step.state.edge for step in steps if step.state.edge}
    words = [printable(word) for word in task.words] if len(task.words) <= _LONGEST_DRAWN else []
    posts = [0]
    for word in words:
        posts.append(posts[-1] + columns(word) + 3)
    yield paint("Chart", "strong")
    if words:
        bar = paint("·", "faint")
        yield "  " + "".join(f"{bar} {paint(word, 'word')} " for word in words) + bar
    for edge in edges.values():
        line = _line(edge, posts) + "  " if words else ""
        text = printable(str(edge))
        span = paint(f"{edge.start}-{edge.end}", "faint")
        if edge.awaited:
            yield f"  {paint(line, 'faint')}{span}  {text}"
        else:
            yield f"  {paint(line, 'category')}{span}  {paint(text, 'category')}"


def _line(edge: Edge, posts: Sequence[int]) -> str:
    left, right = posts[edge.start], posts[edge.end]
    first, stroke, last = "├─>" if edge.awaited else "╞═╡"
    drawn = first + stroke * (right - left - 1) + last if left < right else "○"
    return (" " * left + drawn).ljust(posts[-1] + 1)


def _front(state: ChartState) -> list[Constituent]:
    return state.found[state.taken : min(state.queued, state.taken + _MOST_ON_AGENDA)]


def _constituent_json(constituent: Constituent) -> Json:
    symbol, start, end = constituent
    return {"symbol": symbol.name, "word": symbol.is_word, "start": start, "end": end}
