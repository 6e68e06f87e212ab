"""A run of an algorithm, and the comparison of all of them, for a terminal."""

import re
from collections.abc import Iterable, Iterator

from grammar_core.model.width import printable
from grammar_core.model.wording import counted
from grammar_core.render.paint import Paint, Role, plain
from grammar_core.render.table import Entry, table_lines
from grammar_core.render.trace_json import renderer
from grammar_core.steps.comparison import Effort
from grammar_core.steps.methods import METHODS
from grammar_core.steps.trace import Trace

_INDENT = " " * 6
_STYLE = re.compile(r"(\x1b\[[\d;]*m)")


def trace_lines(trace: Trace, paint: Paint = plain, *, brief: bool = False) -> Iterator[str]:
    """Each step is made as its lines are asked for. `brief` leaves out the states."""
    module = renderer(trace)

    def safe_paint(text: str, role: Role) -> str:
        return paint(printable(text), role)

    def safe(lines: Iterable[str], indent: str) -> Iterator[str]:
        for line in lines:
            parts = [line] if paint is plain else _STYLE.split(line)
            parts[::2] = map(printable, parts[::2])
            yield (indent + "".join(parts)).rstrip()

    sentence = printable(" ".join(trace.words)) or "the empty sentence"
    yield f"{paint(METHODS[trace.algorithm].title, 'strong')}: {sentence}"
    yield ""
    for number, step in enumerate(trace, 1):
        message = safe_paint(step.message, "success") if step.success else printable(step.message)
        yield f"{paint(f'{number:>4}.', 'faint')} {message}"
        if not brief:
            yield from safe(module.step_lines(step, trace.task, safe_paint), _INDENT)
    if trace.made:
        yield ""
        closing = getattr(module, "closing_lines", None)
        if closing and (lines := [*safe(closing(trace.made, trace.task, safe_paint), "")]):
            yield from (*lines, "") if lines[-1] else lines
    verdict = safe_paint(*_verdict(trace.accepted))
    yield f"{verdict} after {counted(len(trace.made), 'step')}. {printable(trace.finish().message)}"


def _verdict(accepted: bool | None) -> tuple[str, Role]:
    if accepted is None:
        return "Undecided", "warning"
    return ("Accepted", "success") if accepted else ("Rejected", "error")


def comparison_lines(efforts: list[Effort], paint: Paint = plain) -> Iterator[str]:
    heads = ("algorithm", "first success", "in all", "outcome", "one step is")
    rows: list[list[Entry]] = [[(head, "faint") for head in heads]]
    for effort in efforts:
        method, reason = METHODS[effort.algorithm], effort.ending.reason
        verdict, role = _verdict(effort.accepted)
        stop = {"loop": ", would loop", "limit": ", at the limit", "stuck": ", stuck"}
        first = "-" if effort.first_success is None else f"{effort.first_success:,}"
        rows.append(
            [
                (method.title, "strong"),
                (first.rjust(len(heads[1])), None),
                (f"{effort.steps:,}".rjust(len(heads[2])), None),
                (verdict.lower() + stop.get(reason, ""), role),
                (method.unit, "faint"),
            ]
        )
    yield from table_lines(rows, paint)
    stopped = [effort for effort in efforts if effort.ending.reason in ("loop", "stuck")]
    if stopped:
        yield ""
    for effort in stopped:
        title, message = METHODS[effort.algorithm].title, printable(effort.ending.message)
        yield message if message.startswith(title) else f"{title}: {message}"
