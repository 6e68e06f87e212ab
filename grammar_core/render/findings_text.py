"""Diagnostics for a terminal, each with the source that it is about."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence

from grammar_core.checks import summary
from grammar_core.model import Diagnostic, Grammar, Severity, Span
from grammar_core.model.width import printable
from grammar_core.model.wording import counted
from grammar_core.render.excerpt import excerpt
from grammar_core.render.findings import abridge, worth_listing
from grammar_core.render.paint import Paint, plain
from grammar_core.render.summary import summary_parts

_RELATED_SHOWN = 6
_NOUNS: dict[Severity, str] = {
    "error": "error",
    "warning": "warning",
    "information": "note",
    "hint": "hint",
}


def place(span: Span) -> str:
    return f"{printable(span.file)}:{span.line + 1}:{span.column + 1}"


def check_lines(
    grammar: Grammar,
    diagnostics: Sequence[Diagnostic],
    lines_of: Callable[[str], Sequence[str]],
    width: int,
    paint: Paint = plain,
) -> Iterator[str]:
    """The findings, then a summary. `lines_of` gives the lines of a file."""
    listed = worth_listing(diagnostics)
    shown, omitted = abridge(listed)
    for diagnostic in shown:
        yield from _diagnostic_lines(diagnostic, lines_of(diagnostic.span.file), width, paint)
        yield ""
    for each in omitted:
        yield each.message

    severities = Counter(diagnostic.severity for diagnostic in listed)
    tally = [
        paint(counted(severities[severity], noun), severity)
        for severity, noun in _NOUNS.items()
        if severities[severity]
    ]
    facts = [counted(len(grammar.as_written), "rule"), f"{grammar.notation} notation"]
    if grammar.start is not None:
        facts.append(f"start symbol {printable(grammar.start.name)}")
    verdict = ", ".join(tally) or paint("no problems", "success")
    yield f"{paint(printable(grammar.file), 'strong')}: {verdict} ({', '.join(facts)})"
    if grammar.rules:
        yield "  " + ", ".join(summary_parts(summary(grammar))[1:])
    if not_cnf := len(diagnostics) - len(listed):
        rules = counted(not_cnf, "rule") + (" is" if not_cnf == 1 else " are")
        yield paint(f"  {rules} not in Chomsky normal form (not-cnf); --cnf says why.", "faint")


def _diagnostic_lines(
    diagnostic: Diagnostic, lines: Sequence[str], width: int, paint: Paint
) -> Iterator[str]:
    span, severity = diagnostic.span, diagnostic.severity
    kind = paint(f"{severity}[{diagnostic.code}]", severity)
    yield f"{paint(place(span), 'strong')}: {kind}: {printable(diagnostic.message)}"
    gutter = f"{span.line + 1:>4} │ "
    margin = " " * (len(gutter) - 2)
    if span.line < len(lines):
        line = lines[span.line]
        end = span.end_column if span.end_line == span.line else len(line)
        text, column, length = excerpt(line, span.column, end, width - len(gutter))
        yield paint(gutter, "faint") + text
        yield paint(margin + "│ ", "faint") + " " * column + paint("^" * length, severity)
    if all(
        (each.span.file, each.span.line) == (span.file, span.line) for each in diagnostic.related
    ):
        return
    for related in diagnostic.related[:_RELATED_SHOWN]:
        where = place(related.span)
        if related.span.file == span.file:
            where = f"line {related.span.line + 1}"
        yield paint(f"{margin}= {where}: ", "faint") + printable(related.message)
    if len(diagnostic.related) > _RELATED_SHOWN:
        yield paint(f"{margin}= and {len(diagnostic.related) - _RELATED_SHOWN:,} more", "faint")
