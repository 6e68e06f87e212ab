"""Changes the alternatives of one logical line, and leaves the rest of it as it is."""

import re
from collections.abc import Mapping, Sequence
from itertools import groupby

from grammar_core.model import Symbol
from grammar_core.notation.lines import Extent, Piece
from grammar_core.notation.style import MARKERS
from grammar_core.notation.syntax import RuleLine
from grammar_core.notation.writing.pairing import Pair
from grammar_core.notation.writing.penmanship import Pen
from grammar_core.notation.writing.text_edits import Markup

_SILENCER = re.compile(r"\s*(?:#|//|%|;)\s*syntagma:\s*ignore\b.*")


class LineEditor:
    def __init__(self, pen: Pen, markup: Markup, number: int) -> None:
        line = pen.page.lines[number]
        assert isinstance(line, RuleLine)
        self.line = line
        self.changes: dict[int, Pair] = {}
        """By position in the line."""
        self.additions: dict[int, list[str]] = {}
        """Alternatives to follow the one at a position, which stays."""
        self.head: str | None = None
        """The left side and arrow to take over from a removed line above."""
        self._pen, self._markup = pen, markup
        self._pieces = pen.page.sheet.continued.get(number) or [Piece(0, number, 0)]
        self._touched: set[int] = set()

    @property
    def is_emptied(self) -> bool:
        return sum(pair.new is None for pair in self.changes.values()) == len(
            self.line.alternatives
        )

    def can_change(self, position: int, pair: Pair) -> bool:
        """False if the alternative needs a line of its own: it shares what has to change."""
        line = self.line
        if line.entries and pair.rewritten:
            return False
        if pair.number is None or len(line.alternatives) == 1:
            return True
        extents = line.extents().alternatives[position]
        if extents.probability is None:
            return self._pen.style.number != "first"
        return extents.probability[0] >= extents.whole[0]

    def own_head(self) -> str:
        tokens = self.line.tokens()
        return self.line.text[: next(t.end_column for t in tokens if t.kind == "arrow")]

    def finish(self) -> None:
        tokens = self.line.tokens()
        if self.is_emptied:
            self._replace((tokens[0].column, tokens[-1].end_column), "")
        elif self.line.entries:
            self._change_entries()
        else:
            if self.head is not None:
                self._replace((0, tokens[0].end_column), self.head)
            self._change_alternatives()
        self._tidy()

    def _change_alternatives(self) -> None:
        extents = self.line.extents().alternatives
        separators = {t[:2] for t in self.line.tokens() if t.kind in ("arrow", "bar")}
        gone = {position for position, pair in self.changes.items() if pair.new is None}
        first = next(position for position in range(len(extents)) if position not in gone)
        if first:
            old, new = extents[0].whole, extents[first].whole
            start = old[1] if old in separators else old[0]
            if new in separators:
                self._replace((len(self.line.text[:start].rstrip()), new[1]), "")
            else:
                self._replace((start, new[0]), " " * (old in separators))
        for position, pair in self.changes.items():
            if pair.new is not None:
                self._change(position, pair, extents[position].whole in separators)
            elif position > first:
                self._replace((extents[position - 1].whole[1], extents[position].whole[1]), "")
        is_list = self._pen.page.dialect.entries == "category" and any(
            self.line.text[slice(*extent)] == ":" for extent in separators
        )
        for position, texts in self.additions.items():
            end = extents[position].whole[1]
            bar = ", " if is_list else " | "
            self._replace((end, end), "".join((bar + text).rstrip() for text in texts))

    def _change(self, position: int, pair: Pair, is_blank: bool) -> None:
        line, pen = self.line, self._pen
        whole, symbols, number = line.extents().alternatives[position]
        is_last = number is not None and number[0] >= whole[0]
        start, end = (whole[1], whole[1]) if is_blank else whole
        if position in (line.patterns or ()) and number and is_last:
            before = line.text[: number[0]].rstrip()
            end = len(before[:-1].rstrip() if before.endswith(MARKERS) else before)
        elif is_last:
            end = symbols[-1][1] if symbols else start
        if pair.rewritten and pair.new and pair.old:
            text = pen.right_side(pair.new, self._spellings(pair.old.rhs, symbols))
            if start == end and text:
                text = f" {text}" if is_blank else f"{text} "
            self._replace((start, end), text)
        if pair.number is None:
            return
        if number and pair.number:
            self._replace(number, pair.number)
        elif number:
            self._replace((end, whole[1]) if is_last else self._first_number(), "")
        elif pair.number and pen.style.number == "first":
            at = line.extents().lhs[0]
            self._replace((at, at), pair.number + pen.style.gap)
        elif pair.number:
            self._replace((whole[1], whole[1]), pen.last_number(pair.number))

    def _first_number(self) -> Extent:
        start = next(t.column for t in self.line.tokens() if t.kind != "label")
        return start, self.line.extents().lhs[0]

    def _spellings(self, rhs: Sequence[Symbol], extents: Sequence[Extent]) -> Mapping[Symbol, str]:
        """How this alternative has quoted its words."""
        texts = [self.line.text[start:end] for start, end in extents]
        pairs = zip(rhs, texts, strict=True) if len(rhs) == len(texts) else ()
        return {symbol: text for symbol, text in pairs if text != symbol.name}

    def _change_entries(self) -> None:
        """A lexicon line gives each of its words each of its categories."""
        line, pen = self.line, self._pen
        text, extents = line.text, line.extents().alternatives
        categories = list(dict.fromkeys(extent for _, extent in line.entries))
        last = line.tokens()[-1].end_column
        limits = [*(start for start, _ in categories[1:]), last]
        ends = {
            start: max(stop, len(text[:limit].rstrip(" \t,|;:")))
            for (start, stop), limit in zip(categories, limits, strict=True)
        }
        comma = ", " if pen.page.dialect.layout == "arrows" else pen.style.gap
        between = text[ends[categories[0][0]] : limits[0]] or comma
        by_word: dict[Extent, list[str]] = {}
        for position, (word, _, number) in enumerate(extents):
            start, stop = line.entries[position][1]
            part = text[start : ends[start]]
            pair = self.changes.get(position)
            if pair and pair.new is None:
                continue
            if pair and pair.number is not None:
                if number and number[0] < word[0]:
                    self._replace(number, pair.number)
                elif number and pair.number:
                    part = text[start : number[0]] + pair.number + text[number[1] : ends[start]]
                else:
                    part = text[start:stop] + pen.entry_number(pair.number, line)
            by_word.setdefault(word, []).append(part)
        begin = extents[0].whole[0]
        colon = text[extents[-1].whole[1] : categories[0][0]]
        lines = [
            ", ".join(text[slice(*word)] for word in words) + colon + between.join(parts)
            for parts, words in groupby(by_word, key=by_word.__getitem__)
        ]
        self._replace((begin, last), f"\n{text[:begin]}".join(lines))

    def _replace(self, extent: Extent, text: str) -> None:
        """Each physical line is cut apart, so that backslashes and comments between them stay."""
        start, end = extent
        limits = [*(piece.offset - 1 for piece in self._pieces[1:]), len(self.line.text)]
        for (offset, line, column), limit in zip(self._pieces, limits, strict=True):
            if start <= limit and offset <= end:
                left, right = max(start, offset) - offset, min(end, limit) - offset
                physical = self._markup.lines[line]
                if start < offset:
                    left = min(right, len(physical[column:]) - len(physical[column:].lstrip()))
                self._markup.replace(line, column + left, column + right, text)
                self._touched.add(line)
                text = ""

    def _tidy(self) -> None:
        """Remove the lines that have nothing left, and the backslash that led to them."""
        markup = self._markup
        is_last = True
        for _, line, _ in reversed(self._pieces):
            result = markup.result(line) if line in self._touched else markup.lines[line]
            if self.is_emptied:
                result = _SILENCER.sub("", result)
                markup.rewrite(line, self._indent(line) + result.strip())
            if line in self._touched and result.strip() in ("", "\\"):
                markup.remove(line)
            elif line in self._touched and self._is_comment(line, result):
                markup.rewrite(line, self._indent(line) + _SILENCER.sub("", result).strip())
            elif is_last:
                is_last = False
                if line != self._pieces[-1].line and result.rstrip().endswith("\\"):
                    markup.rewrite(line, result.rstrip()[:-1].rstrip())

    def _indent(self, line: int) -> str:
        return self._markup.lines[line][: -len(self._markup.lines[line].lstrip())]

    def _is_comment(self, line: int, result: str) -> bool:
        """Whether only a comment is left, which a backslash above it would reach past."""
        offset, last, column = self._pieces[-1]
        after = self._markup.lines[last][column + self.line.tokens()[-1].end_column - offset :]
        return line == last and result.strip() == after.strip()
