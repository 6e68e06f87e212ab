"""One file's lines, read and given their places, reusing what the previous version had."""

from bisect import bisect_left
from collections.abc import Collection, Iterable, Sequence
from itertools import chain, compress, count
from operator import ne

from grammar_core.model import Diagnostic, Rule, Span, Symbol
from grammar_core.notation.dialect import Dialect
from grammar_core.notation.limits import MAX_NESTING, Refusal, TooDeep
from grammar_core.notation.lines import Extent, locate
from grammar_core.notation.regex import Regex
from grammar_core.notation.sheet import Sheet
from grammar_core.notation.shortcut import NotPlain, Shortcut
from grammar_core.notation.shorthand import Pattern
from grammar_core.notation.sources import AlteredSource, LineSource, line_number
from grammar_core.notation.syntax import (
    ABOVE,
    BadLine,
    Fragment,
    Heading,
    Line,
    Remark,
    RuleLine,
    Setting,
    StartLine,
)
from grammar_core.notation.tally import Tally
from grammar_core.notation.tokens import Numbers, Symbols

# A named tuple's own constructor is a Python function, and takes twice as long.
_new = tuple.__new__

_DEPENDS_ON_SYMBOLS = Regex(r"""['"‘’“”*+?{}(),]|\[\s*+[^\d.]|\S\|\S""")


class Page:
    """What a file's lines say in one dialect. It never changes, and holds no earlier page."""

    def __init__(
        self,
        sheet: Sheet,
        dialect: Dialect,
        previous: "Page | None" = None,
        draft: "Page | None" = None,
    ) -> None:
        """Without a `draft`, `sheet` was made from the sheet of `previous`.

        `draft` is this text, read before the dialect's last three fields were known.
        """
        self.file = sheet.file
        self.sheet = sheet
        self.dialect = dialect
        # By line number: what each line says, its rules, and the few that say more than rules.
        self.lines: list[Line]
        self._rules: list[Sequence[Rule]]
        self._notable: set[int] = set()
        self._first_moved = len(sheet.texts)
        self.unsettled: set[int] = set()
        """The lines that might read otherwise if more were known of the file's symbols."""
        if previous and previous.dialect != dialect:
            previous = None
        # The lines of the page that this one is made from whose rules go, and its own new lines.
        gone: Collection[int] = ()
        fresh: Collection[int] = range(len(sheet.texts))
        known: dict[str, Line] = {}
        if draft:
            self.lines, self._rules = draft.lines.copy(), draft._rules.copy()
            self._notable = draft._notable - draft.unsettled
            gone = fresh = draft.unsettled
            if previous:
                known = {previous.sheet.texts[n]: previous.lines[n] for n in previous.unsettled}
        elif previous:
            same_length = len(previous.lines) == len(sheet.texts)
            gone, fresh = self._inherit(previous) if same_length else self._splice(previous)
            known = {previous.sheet.texts[n]: previous.lines[n] for n in gone}
        else:
            self.lines, self._rules = [None] * len(fresh), [()] * len(fresh)
        self._read(fresh, known)

        self.problems: list[Diagnostic] = []
        self.fragments: list[Fragment] = []
        self.settings: list[tuple[Setting, Span]] = []
        self.declaration: tuple[Symbol, Span] | None = None
        self.patterns: dict[int, Pattern] = {}
        """The shorthand of rules, by their `id`."""
        self.entries: set[Symbol] = set()
        """The words of lexicon lines."""
        self.errors: dict[int, Remark] = {}
        """Why each unreadable line is so."""
        self._head: tuple[int, int] = -1, -1
        for number in sorted(self._notable):
            self._note(number)
        self.rules: tuple[Rule, ...] = self._flattened(draft or previous, fresh)
        self.symbols: Tally = self._tally(draft or previous, gone, fresh)

    @property
    def physical(self) -> Sequence[str]:
        return self.sheet.physical

    def first_lhs(self, entries: bool = False) -> Symbol | None:
        """The left side of the first rule, even if the rest of that rule is unreadable."""
        lines = (x for x in self.lines if entries or not (isinstance(x, RuleLine) and x.entries))
        return next(filter(None, map(_lhs, lines)), None)

    def _untouched(self, previous: "Page") -> tuple[int, int]:
        """How many first and last lines are known to be the same without a look at them."""
        if previous.sheet.continued or self.sheet.continued:
            return 0, 0
        return self.sheet.split.head, self.sheet.split.tail

    def _inherit(self, previous: "Page") -> tuple[list[int], list[int]]:
        """Take over the unchanged lines of a text as long as this one. Returns the others."""
        was, now = previous.sheet.continued, self.sheet.continued
        self.lines, self._rules = previous.lines.copy(), previous._rules.copy()
        head, tail = self._untouched(previous)
        middle = slice(head, len(self.lines) - tail)
        old, new = previous.sheet.texts[middle], self.sheet.texts[middle]
        changed = set(compress(count(head), map(ne, old, new)))
        changed.update(n for n in chain(was, now) if was.get(n) != now.get(n))
        self._notable = previous._notable - changed
        self.unsettled = previous.unsettled - changed
        return sorted(changed), sorted(changed)

    def _splice(self, previous: "Page") -> tuple[list[int], list[int]]:
        """Take over the lines above and below an edit that adds or removes some.

        Returns the others, as they were numbered and as they are.
        """
        old, new = previous.sheet.texts, self.sheet.texts
        head, tail = self._untouched(previous)
        shift, end = len(new) - len(old), len(old) - tail
        shared = min(len(old), len(new)) - tail
        head = next(compress(range(head, shared), map(ne, old[head:end], new[head:shared])), shared)
        below_head = map(ne, reversed(old[head:end]), reversed(new[head : end + shift]))
        end -= next(compress(count(), below_head), shared - head)
        self.lines = previous.lines.copy()
        self.lines[head:end] = [None] * (end + shift - head)
        self._rules = previous._rules[:head]
        self._rules += [()] * (len(new) - head)

        was, now = previous.sheet.continued, self.sheet.continued
        above = {n for n in chain(was, now) if n < head and was.get(n) != now.get(n)}
        self._notable = {n for n in previous._notable - above if n < head}
        self.unsettled = {n for n in previous.unsettled - above if n < head}
        unusual = chain(previous._notable, previous.unsettled, was, (n - shift for n in now))
        below = sorted({n for n in unusual if n >= end})
        self._first_moved = head
        self._move(previous._rules[end:], end + shift)
        return (
            [*sorted(above), *range(head, end), *below],
            [*sorted(above), *range(head, end + shift), *(n + shift for n in below)],
        )

    def _move(self, rules_by_line: Sequence[Sequence[Rule]], first: int) -> None:
        """Give the rules of usual lines their new places, from line `first` on."""
        file, lines, moved = self.file, self.lines, self._rules
        for number, rules in compress(enumerate(rules_by_line, first), rules_by_line):
            line = lines[number]
            if len(rules) == 1:
                lhs, rhs, probability, _ = rules[0]
                source = _new(LineSource, (file, number, None, line, 0))
                moved[number] = (_new(Rule, (lhs, rhs, probability, source)),)
            else:
                moved[number] = [
                    _new(Rule, (lhs, rhs, p, _new(LineSource, (file, number, None, line, index))))
                    for index, (lhs, rhs, p, _) in enumerate(rules)
                ]

    def _flattened(self, base: "Page | None", fresh: Collection[int]) -> tuple[Rule, ...]:
        if base is None:
            return tuple(chain.from_iterable(self._rules))
        headless = (n for n in self._notable if getattr(self.lines[n], "lhs", None) == ABOVE)
        remade = [*fresh, *headless]
        if len(base.lines) != len(self.lines):
            remade += self._first_moved, max(len(base.lines), len(self.lines))
        if not remade:
            return base.rules
        first, end = min(remade), max(remade) + 1
        rules = list(base.rules)
        start, stop = (bisect_left(rules, number, key=line_number) for number in (first, end))
        rules[start:stop] = chain.from_iterable(self._rules[first:end])
        return tuple(rules)

    def _tally(self, base: "Page | None", gone: Collection[int], fresh: Collection[int]) -> Tally:
        if base is None or 2 * len(fresh) > len(self.lines):
            return Tally.of(self.rules)
        # The left side of a notable line may come from another line.
        return base.symbols.amended(
            [rule for number in base._notable.union(gone) for rule in base._rules[number]],
            [rule for number in self._notable.union(fresh) for rule in self._rules[number]],
        )

    def _read(self, numbers: Iterable[int], known: dict[str, Line]) -> None:
        file, texts, continued = self.file, self.sheet.texts, self.sheet.continued
        shortcut = Shortcut(self.dialect, Symbols(), Numbers())
        read_plain, read_any = shortcut.read, shortcut.parser.read
        for number in numbers:
            text = texts[number]
            if text in known:
                line = known[text]
            else:
                try:
                    line = read_plain(text)
                except NotPlain:
                    try:
                        line = read_any(text)
                    except TooDeep:
                        message = (
                            "The file is not read: this rule nests its brackets more than "
                            f"{MAX_NESTING} deep. Give the inner groups rules of their own."
                        )
                        physical = self.physical[number]
                        raise Refusal("limit-exceeded", file, number, physical, message) from None
                known[text] = line
            self.lines[number] = line
            if isinstance(line, RuleLine):
                pieces = continued.get(number)
                rules = []
                for position, (rhs, probability) in enumerate(line.alternatives):
                    source = _new(LineSource, (file, number, pieces, line, position))
                    rules.append(_new(Rule, (line.lhs, rhs, probability, source)))
                self._rules[number] = rules
                if line.is_plain:
                    continue
                for position, (lhs, _) in enumerate(line.entries):
                    rules[position] = _new(Rule, (lhs, *rules[position][1:]))
                if line.doubts or line.patterns or line.entries or line.lhs == ABOVE:
                    self._notable.add(number)
            else:
                self._rules[number] = ()
                if line is None:
                    continue
                self._notable.add(number)
            if self.dialect.layout == "arrows" and (
                isinstance(line, BadLine) or _DEPENDS_ON_SYMBOLS.search(text)
            ):
                self.unsettled.add(number)

    def span(self, number: int, extent: Extent) -> Span:
        return locate(self.file, number, self.sheet.continued.get(number), extent)

    def _note(self, number: int) -> None:
        line = self.lines[number]
        if isinstance(line, Setting):
            self.settings.append((line, self.span(number, line.extent)))
        elif isinstance(line, StartLine):
            self._note_start(number, line)
        elif isinstance(line, RuleLine):
            if line.lhs == ABOVE and not self._continue(number, line):
                return
            rules = self._rules[number]
            for extent, message in line.doubts:
                span = self.span(number, extent)
                self.problems.append(
                    Diagnostic("ambiguous-notation", "warning", span, message, rules[0].lhs.name)
                )
            for position, pattern in (line.patterns or {}).items():
                self.patterns[id(rules[position])] = pattern
            if line.entries:
                self.entries.update(rhs[0] for rhs, _ in line.alternatives)
        elif isinstance(line, BadLine):
            lhs, mentions = line.fragment
            if not lhs and self.sheet.texts[number].lstrip()[0] in "|'\"":
                above = self._above(number)
                lhs = _lhs(self.lines[above]) if above >= 0 else None
            self._fail(number, line.error, Fragment(lhs, mentions))

    def _note_start(self, number: int, line: StartLine) -> None:
        symbol = line.symbol
        if line.alone and (
            self.declaration
            or self.errors
            or any(isinstance(self.lines[n], RuleLine) for n in range(number))
            or symbol not in map(_lhs, self.lines)
        ):
            wanted = "an arrow (->)" if self.dialect.layout == "arrows" else "a right side"
            message = f"Expected {wanted} after {symbol.name[:40]}, but the line ends."
            self._fail(number, Remark(line.extent, message), Fragment(None, (symbol,)))
        else:
            self.declaration = symbol, self.span(number, line.extent)

    def _continue(self, number: int, line: RuleLine) -> bool:
        """Give a line that opens with a bar the left side above it. False if there is none."""
        above = self._above(number)
        head = self.lines[above] if above >= 0 else None
        lhs = None if isinstance(head, RuleLine) and head.entries else _lhs(head)
        if lhs is None:
            self._rules[number] = ()
            message = "Expected a category to begin the rule: there is no rule above to go on with."
            mentions = tuple(symbol for rhs, _ in line.alternatives for symbol in rhs)
            self._fail(number, Remark(line.extents().lhs, message), Fragment(None, mentions))
            return False
        source = self._rules[above][0].source if self._rules[above] else None
        pieces = self.sheet.continued.get(number)
        self._rules[number] = [
            Rule(
                lhs,
                rhs,
                probability,
                AlteredSource(LineSource(self.file, number, pieces, line, position), None, source),
            )
            for position, (rhs, probability) in enumerate(line.alternatives)
        ]
        return True

    def _above(self, number: int) -> int:
        """The line with the left side that this one would go on with, or -1."""
        asked, found = self._head
        for above in range(number - 1, max(asked, 0) - 1, -1):
            line = self.lines[above]
            if isinstance(line, StartLine | Heading) or _lhs(line):
                found = above
                break
            if isinstance(line, BadLine) and self.sheet.texts[above].lstrip()[0] not in "|'\"":
                found = above
                break
        self._head = number, found
        return found

    def _fail(self, number: int, error: Remark, fragment: Fragment) -> None:
        name = fragment.lhs.name if fragment.lhs else None
        span = self.span(number, error.extent)
        self.problems.append(Diagnostic("syntax", "error", span, error.message, name))
        self.fragments.append(fragment)
        self.errors[number] = error


def _lhs(line: Line) -> Symbol | None:
    if isinstance(line, BadLine):
        return line.fragment.lhs
    return line.lhs if isinstance(line, RuleLine) and line.lhs != ABOVE else None
