"""Reads plain lines by splitting them, which is several times as fast as scanning.

A line is plain if white space separates all its tokens and each is of the commonest kind. The
shortcut must give exactly what the line parser gives, and leaves every other line to it.
"""

import re
from collections.abc import Sequence
from decimal import Decimal

from grammar_core.model import Symbol
from grammar_core.notation.dialect import Dialect
from grammar_core.notation.line_parser import LineParser
from grammar_core.notation.lines import Extent
from grammar_core.notation.syntax import Alternative, Extents, RuleLine, Token
from grammar_core.notation.tokens import NumberError, Numbers, Symbols, is_heading, is_number

_ARROWS = frozenset({"->", "-->", "→", "⟶", "=>", "::="})
_QUOTED = r"""'[^'\\\x00-\x1f\x7f]+'|"[^"\\\x00-\x1f\x7f]+"|"""
_LETTER = r"""[^\x00-\x1f\x7f|\[\](){}"'#%;:=*+?,→⟶⇒⟹➔➝➞⇾‘’‚“”„<>]"""
_BINARISED = rf"(?:\|<(?!e)[^>]{{0,99}}>)?(?:\^?<{_LETTER}*+>)?"
_NAME = rf"(?!//|--){_LETTER}++(?:\+{_LETTER}++)*+{_BINARISED}|[,:]"
_PLAIN = {
    "": _QUOTED + _NAME,
    "<>": _QUOTED + rf"<{_LETTER}++>|(?!//|--){_LETTER}++",
    "[]": _QUOTED + rf"\[[^\W\d]{_LETTER}*+\]|(?!//|--){_LETTER}++",
}


class NotPlain(Exception):
    """The line needs the full parser."""


class _PlainLine(RuleLine):
    """Where its parts are is worked out on first use."""

    __slots__ = ("_before", "_parsed", "_parser")
    is_plain = True

    def __init__(
        self,
        text: str,
        lhs: Symbol,
        alternatives: Sequence[Alternative],
        before: int,
        parser: LineParser,
    ) -> None:
        self.text = text
        self.lhs = lhs
        self.alternatives = alternatives
        self._before = before
        self._parser = parser
        self._parsed: RuleLine | None = None

    def _full(self) -> RuleLine:
        if self._parsed is None:
            line = self._parser.read(self.text)
            assert isinstance(line, RuleLine)
            self._parsed = line
        return self._parsed

    def tokens(self) -> Sequence[Token]:
        return self._full().tokens()

    def extents(self) -> Extents:
        return self._full().extents()

    def alternative_extent(self, index: int) -> Extent:
        # Checks ask this of most rules of a large grammar, which has one rule to a line.
        if len(self.alternatives) == 1 and self.alternatives[0][0]:
            text = self.text.rstrip()
            return len(text) - len(text.split(None, self._before)[-1]), len(text)
        return self.extents().alternatives[index].whole


class _PlainSymbols(dict[str, Symbol]):
    def __init__(self, dialect: Dialect, symbols: Symbols) -> None:
        self._symbols = symbols
        self._is_plain = re.compile(_PLAIN[dialect.brackets]).fullmatch
        self._special = {dialect.marker, "," if dialect.ebnf else None}

    def __missing__(self, token: str) -> Symbol:
        if not self._is_plain(token) or token in self._special:
            raise NotPlain
        quoted = token[0] in "'\""
        symbol = self[token] = Symbol(token[1:-1], True) if quoted else self._symbols[token]
        return symbol


class _PlainNumbers(dict[str, Decimal | None]):
    """None for a token that is no number in these brackets."""

    def __init__(self, numbers: Numbers, brackets: Sequence[str]) -> None:
        self._numbers = numbers
        self._brackets = brackets

    def __missing__(self, token: str) -> Decimal | None:
        text = token
        if self._brackets:
            text = token[1:-1] if token[0] + token[-1] in self._brackets else ""
        try:
            number = self[token] = self._numbers[text] if is_number(text) else None
        except NumberError:
            raise NotPlain from None
        return number


class Shortcut:
    def __init__(self, dialect: Dialect, symbols: Symbols, numbers: Numbers) -> None:
        self.parser = LineParser(dialect, symbols, numbers)
        self._symbol = _PlainSymbols(dialect, symbols).__getitem__
        self._bare_number = _PlainNumbers(numbers, ())
        self._enclosed_number = _PlainNumbers(numbers, ("[]", "()"))
        self._layout = dialect.layout
        self._arrows = {"|||"} if dialect.layout == "cdec" else _ARROWS | {dialect.weak_arrow}
        self._marker = "|||" if dialect.layout == "cdec" else dialect.marker
        self._comment = "" if dialect.hash_is_symbol else "#"
        self._first = dialect.first
        self._opening = dialect.opening
        self._never = bool(dialect.terminator) or (
            dialect.layout == "columns" and dialect.entries == "word"
        )

    def read(self, text: str) -> RuleLine | None:
        """The line, if it is blank, a comment or a plain rule. Otherwise raises NotPlain."""
        tokens = text.split()
        if not tokens:
            return None
        if tokens[0][0] == self._comment and "syntagma:" not in text:
            return None
        if len(tokens) < 2 or self._never or text == self._opening:
            raise NotPlain
        weight = None
        before = 1
        if self._first:
            weight = self._bare_number[tokens[0]]
            if weight is None or self._first == "label" or len(tokens) < 3:
                raise NotPlain
            del tokens[0]
            before = 2
        lhs = self._symbol(tokens[0])
        may_be_heading = weight is None and (self._layout == "columns" or len(tokens) == 2)
        if lhs.is_word or (may_be_heading and is_heading(text)):
            raise NotPlain
        if self._layout == "columns":
            del tokens[0]
        elif tokens[1] in self._arrows:
            del tokens[:2]
            before += 1
        else:
            raise NotPlain
        if "|" not in tokens:
            alternative = self._alternative(tokens)
            if weight is not None:
                if alternative[1] is not None:
                    raise NotPlain
                alternative = alternative[0], weight
            return _PlainLine(text, lhs, (alternative,), before, self.parser)
        if weight is not None or self._layout != "arrows":
            raise NotPlain
        tokens.append("|")
        alternatives = []
        start = 0
        while start < len(tokens):
            bar = tokens.index("|", start)
            alternatives.append(self._alternative(tokens[start:bar]))
            start = bar + 1
        return _PlainLine(text, lhs, alternatives, before, self.parser)

    def _alternative(self, tokens: list[str]) -> Alternative:
        number = None
        if tokens:
            marker = self._marker
            if tokens[-1][-1] in "])":
                if self._layout == "arrows" or marker in ("[", "("):
                    number = self._enclosed_number[tokens[-1]]
                if number is not None:
                    del tokens[-1]
            elif marker == "" or (len(tokens) > 1 and tokens[-2] == marker not in ("(", "[")):
                number = self._bare_number[tokens[-1]]
                if number is not None:
                    del tokens[-2 if marker else -1 :]
        return tuple(map(self._symbol, tokens)), number
