"""A finding about a grammar, with its place and its evidence."""

from typing import Literal, NamedTuple

from grammar_core.model.span import Span

Severity = Literal["error", "warning", "information", "hint"]


class Related(NamedTuple):
    """Another place that a diagnostic is about, such as the next rule of a cycle."""

    span: Span
    message: str


class Diagnostic(NamedTuple):
    code: str
    severity: Severity
    span: Span
    message: str
    symbol: str | None = None
    related: tuple[Related, ...] = ()
    faded: tuple[Span, ...] = ()
    """Text that has no effect, for an editor to dim."""
