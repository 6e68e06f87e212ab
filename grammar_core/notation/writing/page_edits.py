"""Decides where in one file each change goes."""

from collections.abc import Container, Iterator, Sequence

from grammar_core.model import Rule, Symbol
from grammar_core.notation.sources import LineSource
from grammar_core.notation.syntax import ABOVE, RuleLine
from grammar_core.notation.writing.line_edits import LineEditor
from grammar_core.notation.writing.pairing import Pair
from grammar_core.notation.writing.penmanship import Pen
from grammar_core.notation.writing.text_edits import Markup
from grammar_core.notation.written import WrittenGrammar

Numbered = tuple[Rule, str]
_WIDTH = 100


class PageEditor:
    def __init__(self, grammar: WrittenGrammar, file: str, categories: Container[Symbol]) -> None:
        self._pen = Pen(grammar, file, categories)
        self._page = self._pen.page
        self.markup = Markup(file, self._page.physical)
        self._editors: dict[int, LineEditor] = {}
        self._ends: dict[int, int] = {}
        self._categories: list[tuple[int, Sequence[Numbered]]] = []

    def change(self, source: LineSource, pair: Pair) -> bool:
        """False if the alternative could only be removed, and has still to be added."""
        editor = self._editor(source.number)
        fits = pair.new is None or editor.can_change(source.position, pair)
        editor.changes[source.position] = pair if fits else Pair(pair.old, None)
        return fits

    def add_after(
        self, source: LineSource, rules: Sequence[Numbered], stays: bool, alone: bool
    ) -> list[Numbered]:
        """Add alternatives after one of their category. Returns those that do not belong here.

        `stays`: that one is not removed. `alone`: the category has no other line.
        """
        pen, line, number = self._pen, source.line, source.number
        if line.entries:
            entries = [pen.entry(*rule, line) for rule in rules]
            for entry in filter(None, entries):
                self.markup.add_below(self._last_physical(number), entry)
            return [rule for rule, entry in zip(rules, entries, strict=True) if not entry]
        block = self._block(number)
        has_numbers = any(text for _, text in rules)
        texts = [pen.alternative(*rule) for rule in rules]
        may_share = not has_numbers or pen.style.number != "first"
        hanging = self._line(block[-1])
        if stays and may_share and len(block) > 1 and len(line.alternatives) == 1:
            bar = hanging.text[: hanging.tokens()[0].end_column]
            for text in texts:
                self.markup.add_below(self._last_physical(number), f"{bar} {text}".rstrip())
        elif stays and may_share and self._joins(line, texts, has_numbers, alone):
            self._editor(number).additions.setdefault(source.position, []).extend(texts)
        else:
            for text in self._lines(rules, self._model(block[0]), len(line.alternatives) > 1):
                self.markup.add_below(self._last_physical(block[-1]), text)
        return []

    def add_category(self, user: int | None, rules: Sequence[Numbered]) -> None:
        """After the rules that go with line `user`, or else after the last rule."""
        if user is None or self._line(user).entries:
            numbers = self._rule_lines(reversed(range(len(self._page.lines))))
            user = next(numbers, None)
        if user is None:
            self.add_first(rules)
        else:
            self._categories.append((user, rules))

    def add_first(self, rules: Sequence[Numbered]) -> None:
        first = next(self._rule_lines(iter(range(len(self._page.lines)))), None)
        for text in self._lines(rules, None if first is None else self._model(first), True):
            self.markup.add_above(self.top(), text)

    def top(self) -> int:
        """The first line with rules, or else the last line."""
        lines = self._page.lines
        return next((n for n, x in enumerate(lines) if isinstance(x, RuleLine)), len(lines) - 1)

    def finish(self) -> None:
        for user, rules in self._categories:
            model = self._model(self._block(user)[0])
            for text in self._lines(rules, model, True):
                self.markup.add_below(self._last_physical(self._end_of_run(user)), text)
        for number, editor in list(self._editors.items()):
            if editor.is_emptied and editor.line.lhs != ABOVE:
                heirs = map(self._editor, self._block(number)[1:])
                if heir := next((each for each in heirs if not each.is_emptied), None):
                    heir.head = editor.own_head()
        for editor in self._editors.values():
            editor.finish()

    def _joins(self, line: RuleLine, texts: Sequence[str], numbers: bool, alone: bool) -> bool:
        pen = self._pen
        if pen.style.name in ("bnf", "ebnf"):
            return True
        if sum(len(text) + 3 for text in texts) > _WIDTH:
            return False
        return len(line.alternatives) > 1 or (alone and pen.likes_bars and pen.allows_bars(numbers))

    def _lines(
        self, rules: Sequence[Numbered], model: RuleLine | None, joined: bool
    ) -> Iterator[str]:
        pen = self._pen
        joined &= pen.allows_bars(any(number for _, number in rules))
        joined &= pen.likes_bars or pen.style.name in ("bnf", "ebnf")
        row: list[Numbered] = []
        width = 0
        for rule in rules:
            more = len(pen.alternative(*rule)) + 3
            if row and (not joined or width + more > _WIDTH - 20):
                yield pen.line(row, model)
                row, width = [], 0
            row.append(rule)
            width += more
        if row:
            yield pen.line(row, model)

    def _editor(self, number: int) -> LineEditor:
        if number not in self._editors:
            self._editors[number] = LineEditor(self._pen, self.markup, number)
        return self._editors[number]

    def _line(self, number: int) -> RuleLine:
        line = self._page.lines[number]
        assert isinstance(line, RuleLine)
        return line

    def _model(self, number: int) -> RuleLine | None:
        line = self._line(number)
        return None if line.lhs == ABOVE else line

    def _rule_lines(self, numbers: Iterator[int]) -> Iterator[int]:
        lines = self._page.lines
        return (n for n in numbers if isinstance(line := lines[n], RuleLine) and not line.entries)

    def _block(self, number: int) -> list[int]:
        """The line with this one's left side, and those that go on from it with a bar."""
        lines = self._page.lines
        if self._line(number).lhs == ABOVE:
            for above in range(number - 1, -1, -1):
                if isinstance(line := lines[above], RuleLine):
                    number = above
                    if line.lhs != ABOVE:
                        break
                elif line is not None:
                    break
        block = [number]
        for below in range(number + 1, len(lines)):
            if isinstance(line := lines[below], RuleLine):
                if line.lhs != ABOVE:
                    break
                block.append(below)
        return block

    def _end_of_run(self, number: int) -> int:
        """The last of the lines that follow with rules of the same category."""
        if number not in self._ends:
            lines = self._page.lines
            same = ABOVE, self._line(self._block(number)[0]).lhs
            run = [number]
            for below in range(number + 1, len(lines)):
                if isinstance(line := lines[below], RuleLine):
                    if line.entries or line.lhs not in same:
                        break
                    run.append(below)
            self._ends.update(dict.fromkeys(run, run[-1]))
        return self._ends[number]

    def _last_physical(self, number: int) -> int:
        pieces = self._page.sheet.continued.get(number)
        return pieces[-1].line if pieces else number
