"""Where rules are written. Spans are made when asked for, since most never are."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from grammar_core.model import Rule, RuleSource, Span
from grammar_core.notation.lines import Extent, Piece, locate
from grammar_core.notation.syntax import RuleLine


class LineSource(NamedTuple):
    """The alternative at `position` in the logical line that begins at line `number`."""

    file: str
    number: int
    pieces: list[Piece] | None
    line: RuleLine
    position: int

    def __hash__(self) -> int:
        return hash((self.number, self.position))

    def __repr__(self) -> str:
        return f"<{self.file}, line {self.number + 1}>"

    @property
    def lhs(self) -> Span:
        line = self.line
        return self._span(line.entries[self.position][1] if line.entries else line.extents().lhs)

    @property
    def alternative(self) -> Span:
        file, number, pieces, line, position = self
        return locate(file, number, pieces, line.alternative_extent(position))

    @property
    def symbols(self) -> Sequence[Span]:
        return list(map(self._span, self.line.extents().alternatives[self.position].symbols))

    @property
    def probability(self) -> Span | None:
        extent = self.line.extents().alternatives[self.position].probability
        return None if extent is None else self._span(extent)

    def _span(self, extent: Extent) -> Span:
        return locate(self.file, self.number, self.pieces, extent)


class AlteredSource(NamedTuple):
    """The source of a rule that is not quite what its line says."""

    written: RuleSource
    kept: tuple[int, ...] | None = None
    """The tokens that give a symbol, where some spell the empty string."""
    head: RuleSource | None = None
    """The rule whose left side this one shares, where a bar opens the line."""

    @property
    def lhs(self) -> Span:
        return (self.head or self.written).lhs

    @property
    def alternative(self) -> Span:
        return self.written.alternative

    @property
    def symbols(self) -> Sequence[Span]:
        spans = self.written.symbols
        return spans if self.kept is None else [spans[index] for index in self.kept]

    @property
    def probability(self) -> Span | None:
        return self.written.probability


def line_source(rule: Rule) -> LineSource:
    """Where one of a grammar's `as_written` rules stands."""
    source = rule.source
    while isinstance(source, AlteredSource):
        source = source.written
    assert isinstance(source, LineSource)
    return source


def line_number(rule: Rule) -> int:
    """Where the logical line of a rule that was read begins."""
    return line_source(rule).number


def written_number(rule: Rule) -> Decimal | None:
    """A rule's number before it was normalised or exponentiated, if it has one."""
    source = rule.source
    while isinstance(source, AlteredSource):
        source = source.written
    if isinstance(source, LineSource):
        return source.line.alternatives[source.position][1]
    return rule.probability
