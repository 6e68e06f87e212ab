"""Reads any logical line, given its file's dialect."""

import re

from grammar_core.model import Symbol
from grammar_core.notation.brackets import settle_brackets
from grammar_core.notation.columns import ColumnReader
from grammar_core.notation.dialect import Dialect
from grammar_core.notation.heads import ENTRY, START, comment_marker, head_pattern
from grammar_core.notation.line_parts import (
    CONTROL,
    ParsedLine,
    PartReader,
)
from grammar_core.notation.recovery import quotation, salvage
from grammar_core.notation.regex import Regex
from grammar_core.notation.scanner import AMONG_BARE, Scanner, unexpected, unquote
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
    Token,
    Unreadable,
)
from grammar_core.notation.tokens import (
    ANGLED,
    ARROW,
    NUMBER,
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
_ENTRY_WORD = Regex(rf"({AMONG_BARE})|(?:[^\s,]|,(?=\S)|\s++(?=[^\s,]))++|,")
_is_word_list = Regex(r"(?:\s*+[^\s,|]++,(?=\s))++\s*+[^\s,|]++\s*+").fullmatch

_SHARED_NUMBER = (
    "This number is given to each alternative of the line. Write a rule a line to weigh them apart."
)
_WORD_LIST = (
    "These are read as words in a row, commas and all. If they are alternatives, part them with |."
)


class LineParser(PartReader):
    def __init__(self, dialect: Dialect, symbols: Symbols, numbers: Numbers) -> None:
        super().__init__(dialect, symbols, numbers)
        self._scan = Scanner(dialect, symbols).scan
        self._columns = ColumnReader(dialect, symbols, numbers).read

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
                names = [s for s in fragment.mentions if not (s.is_word or is_number(s.name))]
                fragment = Fragment(names[0] if names else None, fragment.mentions)
            return BadLine(error.remark, fragment)

    def _declaration(self, text: str) -> StartLine | None:
        match = re.match(rf"\s*+(%\s*+(\w++))\s*+((?!#){ANGLED}|(?!#)\S*+)?\s*+([^\s#]*)", text)
        if not match or (match[2] != "start" and self._dialect.layout != "arrows"):
            return None
        if match[2] != "start":
            message = "Expected %start and a category: there is no other % directive."
            raise Unreadable(match.span(1), message)
        if not match[3] or match[3][0] in "'\"|" or CONTROL.search(match[3]):
            found = f"found {quotation(match[3])}" if match[3] else "the line ends"
            message = f"Expected the name of a category after %start, but {found}."
            raise Unreadable(match.span(3 if match[3] else 1), message)
        if match[4] and not match[4].startswith(("//", "%", ";")):
            message = "Expected the end of the line after the start symbol, but found "
            raise Unreadable(match.span(4), f"{message}{quotation(match[4])}.")
        return self._start(text, match.span(3), [Token(*match.span(1), "heading")])

    def _arrows(self, text: str) -> Line:
        dialect = self._dialect
        if head := head_pattern(dialect.weak_arrow).match(text):
            lhs = self._symbols[head["lhs"]]
            tokens = self._lead(text, [head.span(n) for n in ("one", "two") if head[n]])
            tokens.append(Token(*head.span("lhs"), "definition", lhs))
            if head["note"]:
                tokens.append(Token(*head.span("note"), "label"))
            tokens.append(Token(*head.span("arrow"), "arrow"))
            return self._rule(ParsedLine(text, lhs, tokens, head.span("lhs")), tokens)
        if more := _GOES_ON.match(text):
            extent = more.span(more.lastindex or 0)
            tokens = [Token(*extent, "bar" if more[1] else "arrow")]
            return self._rule(ParsedLine(text, ABOVE, tokens, extent), tokens)
        if dialect.entries and (entry := ENTRY.match(text)):
            return self._entry(text, entry)
        if (alone := _ALONE.fullmatch(text)) and not re.search(ARROW, alone[1]):
            others = [Token(*alone.span(n), "operator") for n in (2, 4) if alone[n]]
            others += [Token(*alone.span(3), "number")] * bool(alone[3])
            if not others or (self._number(text, alone.span(3)) == 1 and not is_number(alone[1])):
                return self._start(text, alone.span(1), others)
        raise _without_arrow(text)

    def _rule(self, line: ParsedLine, tokens: list[Token]) -> RuleLine:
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

    def _entry(self, text: str, entry: re.Match[str]) -> RuleLine:
        """`old: adj, n`, or the other way round, `N: dog, cat`."""
        tokens = self._lead(text, [entry.span("one")] if entry["one"] else [])
        colon = Token(*entry.span("colon"), "arrow")
        markers = "|".join(("#", "//", *self._dialect.comments))
        comment = re.compile(rf"\s(?:{markers})").search(text, colon.end_column)
        end = comment.start() if comment else len(text)
        if control := CONTROL.search(text, 0, end):
            raise unexpected(text, control.start())
        if self._dialect.entries == "category":
            lhs = self._symbols[entry["left"]]
            tokens += [Token(*entry.span("left"), "definition", lhs), colon]
            # Commas part the alternatives, as bars do.
            barred = text[: colon.end_column] + re.sub(r"(?<=\S),(?=\s)", "|", text[colon[1] :])
            return self._rule(ParsedLine(barred, lhs, tokens, entry.span("left")), tokens)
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
    if re.match(rf"{ARROW}|['\"‘“\[]", first[0]) or CONTROL.search(first[0]):
        message = f"Expected a category to begin the rule, as in S -> NP VP, but found {shown}."
        return Unreadable(first.span(), message)
    if not second or second[0][0] == "#":
        return Unreadable(first.span(), f"Expected an arrow (->) after {shown}, but the line ends.")
    message = f"Expected an arrow (->) after {shown}, but found {quotation(second[0])}."
    return Unreadable(second.span(), message)
