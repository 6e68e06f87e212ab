"""Reads any logical line, given its file's dialect."""

import re
from collections.abc import Sequence
from decimal import Decimal

from grammar_core.model import Symbol
from grammar_core.notation.brackets import settle_brackets
from grammar_core.notation.dialect import Dialect
from grammar_core.notation.heads import ENTRY, START, comment_marker, head_pattern
from grammar_core.notation.lines import Extent
from grammar_core.notation.recovery import quotation, salvage
from grammar_core.notation.regex import Regex
from grammar_core.notation.scanner import AMONG_BARE, Scanner, unexpected, unquote
from grammar_core.notation.shorthand import Term
from grammar_core.notation.syntax import (
    ABOVE,
    Alternative,
    AlternativeExtents,
    BadLine,
    Extents,
    Fragment,
    Heading,
    Line,
    Remark,
    RuleLine,
    Setting,
    StartLine,
    Token,
    Unreadable,
)
from grammar_core.notation.tokens import (
    ANGLED,
    ARROW,
    NUMBER,
    NumberError,
    Numbers,
    Symbols,
    is_heading,
    is_label,
    is_number,
)

_SETTING = Regex(r"\s*+(?:#|//|%|;)\s*+syntagma:\s*+(\S*+)\s*+(.*)")
_GOES_ON = Regex(rf"\s*+(\|)|\s++({ARROW})")
_FOUND = Regex(rf"{ARROW}|[^\s|]+|\|")
_ALONE = Regex(
    rf"\s*+({ANGLED}|[^\s;|'\"]++)\s*+(?:([;:#\[(]?)\s*+({NUMBER})\s*+([\])]?)\s*+)?(?:#.*)?"
)
_COLUMN = Regex(rf"({AMONG_BARE})(?!\S)|{ANGLED}(?!\S)|\S+")
_ENCLOSED = Regex(rf"\[({NUMBER})\]|\(({NUMBER})\)")
_FEATURE_VALUE = Regex(rf"(?:\w+=)?({NUMBER})")
_CONTROL = Regex(r"[\x00-\x08\x0e-\x1b\x7f]")
_ENTRY_PART = Regex(
    rf"(?P<operator>[,|])|(?P<open>[\[(]\s*+)?(?P<number>{NUMBER})(?(open)\s*+[\])]|(?![^\s,|]))"
    rf"|(?P<name>{ANGLED}|,|[^\s,|\[(]++|\S)"
)
_ENTRY_WORD = Regex(rf"({AMONG_BARE})|(?:[^\s,]|,(?=\S)|\s++(?=[^\s,]))++|,")
_is_word_list = Regex(r"(?:\s*+[^\s,|]++,(?=\s))++\s*+[^\s,|]++\s*+").fullmatch

_TWO_PROBABILITIES = (
    "This alternative has more than one probability, and only the last counts. "
    "Is a | missing after this one?"
)
_SHARED_NUMBER = (
    "This number is given to each alternative of the line. Write a rule a line to weigh them apart."
)
_WORD_LIST = (
    "These are read as words in a row, commas and all. If they are alternatives, part them with |."
)


class _ParsedLine(RuleLine):
    __slots__ = ("_extents", "_tokens", "doubts", "entries", "patterns")

    def __init__(self, text: str, lhs: Symbol, tokens: list[Token], extent: Extent) -> None:
        self.text = text
        self.lhs = lhs
        self.alternatives: list[Alternative] = []
        self.doubts: list[Remark] = []
        self.entries: list[tuple[Symbol, Extent]] = []
        self.patterns: dict[int, tuple[Term, ...]] = {}
        self._tokens = tokens
        self._extents: tuple[Extent, list[AlternativeExtents]] = extent, []

    def add(self, alternative: Alternative, extents: AlternativeExtents) -> None:
        self.alternatives.append(alternative)
        self._extents[1].append(extents)

    def tokens(self) -> Sequence[Token]:
        return self._tokens

    def extents(self) -> Extents:
        return Extents(*self._extents)


class LineParser:
    def __init__(self, dialect: Dialect, symbols: Symbols, numbers: Numbers) -> None:
        self._dialect = dialect
        self._symbols = symbols
        self._numbers = numbers
        self._scan = Scanner(dialect, symbols).scan

    def read(self, text: str) -> Line:
        dialect = self._dialect
        stripped = text.strip()
        if not stripped:
            return None
        whole = len(text) - len(text.lstrip()), len(text.rstrip())
        if comment_marker(stripped, dialect):
            setting = _SETTING.match(text)
            if not setting:
                return None
            return Setting((setting[1], *setting[2].split()), whole, setting[2].strip())
        try:
            if stripped[0] == "%" and (start := self._declaration(text)):
                return start
            if text == dialect.opening and (named := START.fullmatch(text)):
                return self._start(text, named.span(2), [Token(*named.span(1), "heading")])
            if text == dialect.opening or (is_heading(text) and stripped not in dialect.odd):
                return Heading(whole)
            return self._arrows(text) if dialect.layout == "arrows" else self._columns(text)
        except Unreadable as error:
            fragment = salvage(text, dialect.weak_arrow)
            if not fragment.lhs and dialect.layout == "columns":
                names = [s for s in fragment.mentions if not is_number(s.name)]
                fragment = Fragment(names[0] if names else None, fragment.mentions)
            return BadLine(error.remark, fragment)

    def _declaration(self, text: str) -> StartLine | None:
        match = re.match(rf"\s*+(%\s*+(\w++))\s*+((?!#){ANGLED}|(?!#)\S*+)?\s*+([^\s#]*)", text)
        if not match or (match[2] != "start" and self._dialect.layout != "arrows"):
            return None
        if match[2] != "start":
            message = "Expected %start and a category: there is no other % directive."
            raise Unreadable(match.span(1), message)
        if not match[3] or match[3][0] in "'\"|" or _CONTROL.search(match[3]):
            found = f"found {quotation(match[3])}" if match[3] else "the line ends"
            message = f"Expected the name of a category after %start, but {found}."
            raise Unreadable(match.span(3 if match[3] else 1), message)
        if match[4] and not match[4].startswith(("//", "%", ";")):
            message = "Expected the end of the line after the start symbol, but found "
            raise Unreadable(match.span(4), f"{message}{quotation(match[4])}.")
        return self._start(text, match.span(3), [Token(*match.span(1), "heading")])

    def _start(self, text: str, extent: Extent, others: list[Token]) -> StartLine:
        symbol = self._symbols[text[slice(*extent)]]
        tokens = sorted([Token(*extent, "category", symbol), *others])
        return StartLine(symbol, extent, tokens, alone=not others)

    def _number(self, text: str, extent: Extent) -> Decimal:
        try:
            return self._numbers[text[slice(*extent)]]
        except NumberError as error:
            raise Unreadable(extent, str(error)) from None

    def _lead(self, text: str, extents: Sequence[Extent]) -> list[Token]:
        """A rule number, a weight, or both."""
        first = self._dialect.first
        tokens: list[Token] = []
        for start, end in extents:
            lead = text[start:end]
            enclosed = _ENCLOSED.fullmatch(lead)
            if first == "weight" and (enclosed or is_number(lead)):
                label = len(extents) == 2 and not tokens
            else:
                label = not tokens and bool(is_label(lead) or (first == "label" and lead.isdigit()))
            if label or not (enclosed or is_number(lead)):
                tokens.append(Token(start, end, "label"))
            else:
                tokens += _number_tokens(start, end, bool(enclosed))
        return tokens

    def _arrows(self, text: str) -> Line:
        dialect = self._dialect
        if head := head_pattern(dialect.weak_arrow).match(text):
            lhs = self._symbols[head["lhs"]]
            tokens = self._lead(text, [head.span(n) for n in ("one", "two") if head[n]])
            tokens.append(Token(*head.span("lhs"), "definition", lhs))
            if head["note"]:
                tokens.append(Token(*head.span("note"), "label"))
            tokens.append(Token(*head.span("arrow"), "arrow"))
            return self._rule(_ParsedLine(text, lhs, tokens, head.span("lhs")), tokens)
        if more := _GOES_ON.match(text):
            extent = more.span(more.lastindex or 0)
            tokens = [Token(*extent, "bar" if more[1] else "arrow")]
            return self._rule(_ParsedLine(text, ABOVE, tokens, extent), tokens)
        if dialect.entries and (entry := ENTRY.match(text)):
            return self._entry(text, entry)
        if (alone := _ALONE.fullmatch(text)) and not re.search(ARROW, alone[1]):
            others = [Token(*alone.span(n), "operator") for n in (2, 4) if alone[n]]
            others += [Token(*alone.span(3), "number")] * bool(alone[3])
            if not others or (self._number(text, alone.span(3)) == 1 and not is_number(alone[1])):
                return self._start(text, alone.span(1), others)
        raise _without_arrow(text)

    def _rule(self, line: _ParsedLine, tokens: list[Token]) -> RuleLine:
        """Read what follows `tokens`, which end with the arrow."""
        text, dialect = line.text, self._dialect
        separator = tokens[-1]
        shared = next((token for token in tokens if token.kind == "number"), None)
        right = self._scan(text, separator, line.doubts)
        operators: dict[int, str] = {}
        if any(token.kind == "operator" for token in right):
            operators = settle_brackets(text, right, line.lhs, dialect, line.doubts)
        if dialect.bare and len(right) > 1:
            extent = right[0].column, right[-1].end_column
            if _is_word_list(text, *extent):
                line.doubts.append(Remark(extent, _WORD_LIST))
        tokens += right
        end = len(right)
        if right and right[-1].kind == "operator" and text[right[-1].column] == dialect.terminator:
            end -= 1
        first = depth = 0
        outline = ""
        for index in range(end + 1):
            if index == end or (right[index].kind == "bar" and not depth):
                self._alternative(line, right[first:index], separator, shared, outline)
                separator, first, outline = (
                    right[index] if index < end else separator,
                    index + 1,
                    "",
                )
            elif operators:
                sign = operators.get(index, "|" if right[index].kind == "bar" else "")
                depth += (sign in ("(", "[", "{")) - (sign in (")", "]", "}"))
                outline += "s" if right[index].symbol else sign
        if shared and len(line.alternatives) > 1:
            line.doubts.append(Remark(shared[:2], _SHARED_NUMBER))
        return line

    def _alternative(
        self,
        line: _ParsedLine,
        tokens: Sequence[Token],
        separator: Token,
        shared: Token | None,
        outline: str = "",
    ) -> None:
        numbers = [token[:2] for token in tokens if token.kind == "number"]
        if shared:
            numbers.insert(0, shared[:2])
        line.doubts += [Remark(extent, _TWO_PROBABILITIES) for extent in numbers[:-1]]
        number = numbers[-1] if numbers else None
        whole = (tokens[0].column, tokens[-1].end_column) if tokens else separator[:2]
        if outline.strip("s"):
            if re.search(r"(?:^|[(\[{|])[*+?]", outline):
                raise Unreadable(whole, "Expected a symbol before each *, + and ?.")
            from grammar_core.notation.patterns import pattern_of

            line.patterns[len(line.alternatives)] = pattern_of(outline)
        line.add(
            (
                tuple([token.symbol for token in tokens if token.symbol]),
                self._number(line.text, number) if number else None,
            ),
            AlternativeExtents(whole, [token[:2] for token in tokens if token.symbol], number),
        )

    def _entry(self, text: str, entry: re.Match[str]) -> RuleLine:
        """`old: adj, n`, or the other way round, `N: dog, cat`."""
        tokens = self._lead(text, [entry.span("one")] if entry["one"] else [])
        colon = Token(*entry.span("colon"), "arrow")
        markers = "|".join(("#", "//", *self._dialect.comments))
        comment = re.compile(rf"\s(?:{markers})").search(text, colon.end_column)
        end = comment.start() if comment else len(text)
        if control := _CONTROL.search(text, 0, end):
            raise unexpected(text, control.start())
        if self._dialect.entries == "category":
            lhs = self._symbols[entry["left"]]
            tokens += [Token(*entry.span("left"), "definition", lhs), colon]
            # Commas part the alternatives, as bars do.
            barred = text[: colon.end_column] + re.sub(r"(?<=\S),(?=\s)", "|", text[colon[1] :])
            return self._rule(_ParsedLine(barred, lhs, tokens, entry.span("left")), tokens)
        words: list[Token] = []
        position = entry.start("left")
        while match := _ENTRY_WORD.search(text, position, entry.end("left")):
            position = match.end()
            if match[0] == "," and words:
                tokens.append(Token(*match.span(), "operator"))
                continue
            name = match[0].lstrip()
            word = unquote(name, True) if match[1] else Symbol(" ".join(name.split()), True)
            words.append(Token(position - len(name), position, "word", word))
        tokens += [*words, colon]
        return self._categories(text, tokens, words, (colon.end_column, end))

    def _categories(
        self, text: str, tokens: list[Token], words: list[Token], extent: Extent
    ) -> RuleLine:
        shared = next((token[:2] for token in tokens if token.kind == "number"), None)
        found: list[tuple[Token, Extent | None]] = []
        parts = list(_ENTRY_PART.finditer(text, *extent))
        for part in parts:
            if part["number"] and found:
                found[-1] = found[-1][0], part.span("number")
                tokens += [Token(part.start(), part.start() + 1, "operator")] * bool(part["open"])
                tokens.append(Token(*part.span("number"), "number"))
                tokens += [Token(part.end() - 1, part.end(), "operator")] * bool(part["open"])
            elif (part["operator"] or part[0] in (";", ":")) and found:
                tokens.append(Token(*part.span(), "operator"))
            elif part[0] in "[(" or part["number"]:
                raise unexpected(text, part.start())
            else:
                tokens.append(Token(*part.span(), "definition", self._symbols[part[0]]))
                found.append((tokens[-1], shared))
        if not found:
            message = "Expected the word's categories, as in old: adj, n, but the line ends."
            raise Unreadable((words[0].column, extent[0]), message)
        tokens.sort(key=lambda token: token.column)
        line = _ParsedLine(
            text, self._symbols[text[slice(*found[0][0][:2])]], tokens, found[0][0][:2]
        )
        if len(words) * len(found) > 1_000_000:
            raise Unreadable(extent, "Expected at most a million entries in one lexicon line.")
        for word in words:
            for category, number in found:
                assert word.symbol and category.symbol
                line.entries.append((category.symbol, category[:2]))
                line.add(
                    ((word.symbol,), self._number(text, number) if number else None),
                    AlternativeExtents(word[:2], [word[:2]], number),
                )
        return line

    def _columns(self, text: str) -> Line:
        dialect = self._dialect
        cdec = dialect.layout == "cdec"
        cells: list[re.Match[str]] = []
        for cell in _COLUMN.finditer(text):
            if cells and self._begins_comment(text, cell, cells):
                break
            if control := _CONTROL.search(text, *cell.span()):
                raise unexpected(text, control.start())
            cells.append(cell)
        count = 0
        if dialect.first and len(cells) > 1:
            lead = cells[0][0]
            count = bool(is_number(lead) or is_label(lead) or _ENCLOSED.fullmatch(lead))
        tokens = self._lead(text, [cell.span() for cell in cells[:count]])
        head, *rest = cells[count:]
        shared = next((token for token in tokens if token.kind == "number"), None)
        if not rest and not shared:
            return self._start(text, head.span(), [])
        if dialect.entries == "word" and rest:
            word = unquote(head[0], True) if head[1] else Symbol(head[0], True)
            tokens.append(Token(*head.span(), "word", word))
            return self._categories(text, tokens, tokens[-1:], (head.end(), cells[-1].end()))
        lhs = self._symbols[head[0]]
        tokens.append(Token(*head.span(), "definition", lhs))
        if cdec:
            if rest[0][0] != "|||":
                message = f"Expected ||| after {quotation(head[0])}, but found "
                raise Unreadable(rest[0].span(), f"{message}{quotation(rest[0][0])}.")
            tokens.append(Token(*rest.pop(0).span(), "arrow"))
        elif re.fullmatch(r"-+>|[→⟶]|::=", rest[0][0] if len(rest) > 1 else ""):
            tokens.append(Token(*rest.pop(0).span(), "arrow"))
        tail = self._last_column(rest)
        right = [self._cell(cell) for cell in rest] + tail
        line = _ParsedLine(text, lhs, tokens + right, head.span())
        self._alternative(line, right, tokens[-1], shared)
        if not cdec and "\t" not in text and any(cell[0] == "|" for cell in rest[1:-1]):
            message = "In columns a | is read as a word. Give each alternative a line of its own."
            line.doubts.append(Remark((rest[0].start(), rest[-1].end()), message))
        return line

    def _begins_comment(self, text: str, cell: re.Match[str], before: list[re.Match[str]]) -> bool:
        dialect = self._dialect
        if cell[0][0] != "#":
            return cell[0].startswith(dialect.comments)
        if dialect.marker == "#" and not any(earlier[0] == "#" for earlier in before[-2:-1]):
            return False
        if dialect.layout == "cdec" or dialect.marker is not None:
            # The number closes a rule, so a # before it is a symbol.
            return not is_number(text.rsplit(None, 1)[-1]) or bool(
                len(before) > 2 and is_number(before[-1][0])
            )
        return not (dialect.hash_is_symbol and cell[0] == "#")

    def _last_column(self, cells: list[re.Match[str]]) -> list[Token]:
        """Take the number, and its marker, off the end of `cells`."""
        marker = "|||" if self._dialect.layout == "cdec" else self._dialect.marker
        if marker is None or not cells:
            return []
        last = cells[-1]
        if marker in ("(", "["):
            if not _ENCLOSED.fullmatch(last[0]):
                return []
            return _number_tokens(*cells.pop().span(), True)
        if not marker:
            return [Token(*cells.pop().span(), "number")] if is_number(last[0]) else []
        value = _FEATURE_VALUE.fullmatch(last[0])
        if not value or len(cells) < 2 or cells[-2][0] != marker:
            return []
        start = last.start() + value.start(1)
        tokens = [Token(*cells[-2].span(), "operator")]
        tokens += [Token(last.start(), start, "label")] * bool(value.start(1))
        del cells[-2:]
        return [*tokens, Token(start, last.end(), "number")]

    def _cell(self, cell: re.Match[str]) -> Token:
        name = cell[0]
        if self._dialect.layout == "cdec":
            if name == "|||":
                message = "Expected one number after the second |||, and nothing more."
                raise Unreadable((cell.start(), len(cell.string.rstrip())), message)
            name = re.sub(r"^(\[[^,]+),\d+\]$", r"\1]", name)
        if cell[1]:
            return Token(*cell.span(), "word", unquote(name, "\\" + name[0] in name[:-1]))
        return Token(*cell.span(), "category", self._symbols[name])


def _number_tokens(start: int, end: int, enclosed: bool) -> list[Token]:
    if not enclosed:
        return [Token(start, end, "number")]
    return [
        Token(start, start + 1, "operator"),
        Token(start + 1, end - 1, "number"),
        Token(end - 1, end, "operator"),
    ]


def _without_arrow(text: str) -> Unreadable:
    found = _FOUND.finditer(text)
    first = next(found)
    second = next(found, None)
    if second and (is_label(first[0]) or is_number(first[0])):
        first, second = second, next(found, None)
    shown = quotation(first[0])
    if re.match(r"[^\W\d][^\s\[]*+\[", first[0]):
        message = "Expected a plain category: features in [ ] are not supported."
        return Unreadable(first.span(), message)
    if re.match(rf"{ARROW}|['\"‘“\[]", first[0]) or _CONTROL.search(first[0]):
        message = f"Expected a category to begin the rule, as in S -> NP VP, but found {shown}."
        return Unreadable(first.span(), message)
    if not second or second[0][0] == "#":
        return Unreadable(first.span(), f"Expected an arrow (->) after {shown}, but the line ends.")
    message = f"Expected an arrow (->) after {shown}, but found {quotation(second[0])}."
    return Unreadable(second.span(), message)
