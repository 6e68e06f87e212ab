"""The parts that lines have in every layout: numbers, alternatives and lists of categories."""

import re
from collections.abc import Sequence
from decimal import Decimal

from grammar_core.model import Symbol
from grammar_core.notation.dialect import Dialect
from grammar_core.notation.lines import Extent
from grammar_core.notation.regex import Regex
from grammar_core.notation.scanner import unexpected
from grammar_core.notation.shorthand import Term
from grammar_core.notation.syntax import (
    Alternative,
    AlternativeExtents,
    Extents,
    Remark,
    RuleLine,
    StartLine,
    Token,
    Unreadable,
)
from grammar_core.notation.tokens import (
    ANGLED,
    NUMBER,
    NumberError,
    Numbers,
    Symbols,
    is_label,
    is_number,
)

ENCLOSED = Regex(rf"\[({NUMBER})\]|\(({NUMBER})\)")
CONTROL = Regex(r"[\x00-\x08\x0e-\x1b\x7f]")
_ENTRY_PART = Regex(
    rf"(?P<operator>[,|])|(?P<open>[\[(]\s*+)?(?P<number>{NUMBER})(?(open)\s*+[\])]|(?![^\s,|]))"
    rf"|(?P<name>{ANGLED}|,|[^\s,|\[(]++|\S)"
)
_TWO_PROBABILITIES = (
    "This alternative has more than one probability, and only the last counts. "
    "Is a | missing after this one?"
)


class ParsedLine(RuleLine):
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


class PartReader:
    def __init__(self, dialect: Dialect, symbols: Symbols, numbers: Numbers) -> None:
        self._dialect = dialect
        self._symbols = symbols
        self._numbers = numbers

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
            enclosed = ENCLOSED.fullmatch(lead)
            if first == "weight" and (enclosed or is_number(lead)):
                label = len(extents) == 2 and not tokens
            else:
                label = not tokens and bool(is_label(lead) or (first == "label" and lead.isdigit()))
            if label or not (enclosed or is_number(lead)):
                tokens.append(Token(start, end, "label"))
            else:
                tokens += number_tokens(start, end, bool(enclosed))
        return tokens

    def _alternative(
        self,
        line: ParsedLine,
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
        line = ParsedLine(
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


def number_tokens(start: int, end: int, enclosed: bool) -> list[Token]:
    if not enclosed:
        return [Token(start, end, "number")]
    return [
        Token(start, start + 1, "operator"),
        Token(start + 1, end - 1, "number"),
        Token(end - 1, end, "operator"),
    ]
