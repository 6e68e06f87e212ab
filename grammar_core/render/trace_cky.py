"""CKY's steps as JSON and as text."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from grammar_core.model.probability import logarithm
from grammar_core.model.width import printable
from grammar_core.render.numbers import probability_text
from grammar_core.render.paint import Paint
from grammar_core.render.parse_json import Json
from grammar_core.render.table import Entry as TableEntry
from grammar_core.render.table import table_lines
from grammar_core.steps.cky import normal_form
from grammar_core.steps.cky_entries import CkyState, Entry
from grammar_core.steps.step import Step, Task
from grammar_core.steps.wording import rule_text

_MOST_RULES = 300


def setup_json(task: Task) -> Json | None:
    """The normal form, if that is what the steps use: its rules are in no file."""
    if not task.cnf or (form := normal_form(task)) is None:
        return None
    grammar, notes = form
    rules = [
        {"text": str(rule), "probability": _number(rule.probability)}
        for rule in grammar.rules[:_MOST_RULES]
    ]
    return {"rules": rules, "rule_count": len(grammar.rules), "notes": list(notes)}


def step_json(step: Step[CkyState]) -> Json:
    state, entry = step.state, step.state.entry
    return {
        "start": state.start,
        "end": state.end,
        "split": state.split,
        "entry": entry and _entry_json(entry),
        "sources": [_entry_json(source) for source in entry.sources] if entry else [],
        "outcome": state.outcome,
        "rival": state.rival and _entry_json(state.rival),
    }


def step_lines(step: Step[CkyState], task: Task, paint: Paint) -> Iterator[str]:
    entry, rival = step.state.entry, step.state.rival
    if entry is None or entry.probability is None:
        return
    factors = [(entry.rule.probability, "rule")] if entry.rule else []
    factors += [(source.probability, source.label) for source in entry.sources if source.number]
    product = " × ".join(
        f"{_number(number)} {paint(f'({printable(name)})', 'faint')}" for number, name in factors
    )
    line = f"{paint(printable(entry.label), 'category')} = {product or 1}"
    if len(factors) > 1:
        line += f" = {_number(entry.probability)}"
    if rival is not None:
        before = f"{_number(rival.probability)} {paint('(before)', 'faint')}"
        line += {"worse": f" < {before}", "tie": ", as before"}.get(
            step.state.outcome or "", f" > {before}"
        )
    yield line


def closing_lines(steps: Sequence[Step[CkyState]], task: Task, paint: Paint) -> Iterator[str]:
    """The table, a row for each back-pointer: all of them, or for a PCFG the best."""
    cells: dict[tuple[int, int], dict[str, list[Entry]]] = {}
    for step in steps:
        if (entry := step.state.entry) is not None:
            cell = cells.setdefault((entry.start, entry.end), {})
            if step.state.kept:
                cell[entry.label] = [entry]
            elif step.state.outcome == "again":
                cell[entry.label].append(entry)
    weighted = task.grammar.is_probabilistic
    names = ["cell", "entry", *["best"] * weighted, "rule", "from"]
    rows: list[list[TableEntry]] = [[(name, "faint") for name in names]]
    for (start, end), cell in cells.items():
        span = f"{start}-{end}" if start < end else "empty"
        for label, ways in cell.items():
            for way in ways:
                row: list[TableEntry] = [
                    (span, "faint"),
                    (
                        printable(label) if way is ways[0] else "",
                        None if way.is_part else "category",
                    ),
                ]
                if weighted:
                    row.append((_number(way.probability) or "", None))
                row.append((printable(rule_text(way.rule)) if way.rule else "", None))
                rows.append([*row, (printable(" + ".join(map(str, way.sources))), "faint")])
                span = ""
    yield paint("CKY table", "strong")
    yield from table_lines(rows, paint)


def _entry_json(entry: Entry) -> Json:
    symbol = entry.symbols[0]
    return {
        "number": entry.number,
        "label": entry.label,
        "kind": "part" if entry.is_part else "word" if symbol.is_word else "category",
        "start": entry.start,
        "end": entry.end,
        "probability": _number(entry.probability),
    }


def _number(probability: Decimal | None) -> str | None:
    return None if probability is None else probability_text(logarithm(probability))
