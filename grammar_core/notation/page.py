"""One file's lines, read and given their places, reusing what the previous version had."""

from collections.abc import Iterable, Sequence
from itertools import chain, compress, count
from operator import ne

from grammar_core.model import Diagnostic, Rule, Span, Symbol
from grammar_core.notation.lines import locate, logical_lines, split_lines
from grammar_core.notation.shortcut import NotPlain, Shortcut
from grammar_core.notation.sources import LineSource
from grammar_core.notation.syntax import BadLine, Fragment, Line, RuleLine, Setting, StartLine
from grammar_core.notation.tokens import Numbers, Symbols

# A named tuple's own constructor is a Python function, and takes twice as long.
_new = tuple.__new__


class Page:
    """What a file says before detection. It never changes, and holds on to no earlier page."""

    def __init__(self, file: str, text: str, previous: "Page | None" = None) -> None:
        self.file = file
        self.physical = split_lines(text)
        self._texts, self._continued = logical_lines(text)
        # By line number: what each line says, its rules, and the few that say more than rules.
        self._lines: list[Line] = [None] * len(self._texts)
        self._rules: list[Sequence[Rule]] = [()] * len(self._texts)
        self._notable: set[int] = set()
        if previous:
            self._read(*self._inherit(previous))
        else:
            self._read(range(len(self._texts)), {})

        self.rules = list(chain.from_iterable(self._rules))
        self.problems: list[Diagnostic] = []
        self.fragments: list[Fragment] = []
        self.settings: list[Setting] = []
        self.declaration: tuple[Symbol, Span] | None = None
        for number in sorted(self._notable):
            self._note(number)

    def first_lhs(self) -> Symbol | None:
        """The left side of the first rule, even if the rest of that rule is unreadable."""
        return next(filter(None, map(_lhs, self._lines)), None)

    def _inherit(self, previous: "Page") -> tuple[list[int], dict[str, Line]]:
        """Take over the lines that stand where they stood.

        Returns the numbers of the others, and the displaced lines by their text.
        """
        old, new = previous._texts, self._texts
        shared = min(len(old), len(new))
        self._lines[:shared] = previous._lines[:shared]
        self._rules[:shared] = previous._rules[:shared]
        changed = set(compress(count(), map(ne, old, new)))
        changed.update(
            number
            for number in chain(previous._continued, self._continued)
            if number < shared and previous._continued.get(number) != self._continued.get(number)
        )
        self._notable = {number for number in previous._notable - changed if number < shared}
        displaced = {old[n]: previous._lines[n] for n in chain(changed, range(shared, len(old)))}
        return [*sorted(changed), *range(shared, len(new))], displaced

    def _read(self, numbers: Iterable[int], known: dict[str, Line]) -> None:
        file, texts, continued = self.file, self._texts, self._continued
        tables = Symbols(), Numbers()
        read_plain = Shortcut(*tables).read
        for number in numbers:
            text = texts[number]
            if text in known:
                line = known[text]
            else:
                try:
                    line = read_plain(text)
                except NotPlain:
                    from grammar_core.notation.line_parser import parse_line

                    line = parse_line(text, *tables)
                known[text] = line
            self._lines[number] = line
            if isinstance(line, RuleLine):
                pieces = continued.get(number)
                rules = []
                for position, (rhs, probability) in enumerate(line.alternatives):
                    source = _new(LineSource, (file, number, pieces, line, position))
                    rules.append(_new(Rule, (line.lhs, rhs, probability, source)))
                self._rules[number] = rules
                if line.doubts:
                    self._notable.add(number)
            else:
                self._rules[number] = ()
                if line is not None:
                    self._notable.add(number)

    def _note(self, number: int) -> None:
        line = self._lines[number]
        pieces = self._continued.get(number)
        if isinstance(line, Setting):
            self.settings.append(line)
        elif isinstance(line, StartLine):
            self.declaration = line.symbol, locate(self.file, number, pieces, line.extent)
        elif isinstance(line, RuleLine):
            for extent, message in line.doubts:
                span = locate(self.file, number, pieces, extent)
                self.problems.append(
                    Diagnostic("ambiguous-notation", "warning", span, message, line.lhs.name)
                )
        elif isinstance(line, BadLine):
            lhs, mentions = line.fragment
            if self._texts[number].lstrip()[0] in "|'\"":
                lhs = lhs or self._lhs_above(number)
            span = locate(self.file, number, pieces, line.error.extent)
            self.problems.append(
                Diagnostic("syntax", "error", span, line.error.message, lhs.name if lhs else None)
            )
            self.fragments.append(Fragment(lhs, mentions))

    def _lhs_above(self, number: int) -> Symbol | None:
        """The rule that an unreadable line was probably meant to continue."""
        above = next(filter(None, map(self._lines.__getitem__, range(number - 1, -1, -1))), None)
        return self.fragments[-1].lhs if isinstance(above, BadLine) else _lhs(above)


class LineCache:
    """Keep one for each open document. It holds the lines of the latest text and no others."""

    def __init__(self) -> None:
        self.pages: dict[str, Page] = {}


def _lhs(line: Line) -> Symbol | None:
    if isinstance(line, BadLine):
        return line.fragment.lhs
    return line.lhs if isinstance(line, RuleLine) else None
