"""Reads plain lines without Lark, which is too slow for large grammars and for a quick command.

A line is plain if white space separates all its tokens and each is of the commonest kind. The
shortcut must give exactly what line.lark gives, and leaves every other line to it.
"""

import re
from collections.abc import Sequence

from grammar_core.model import Symbol
from grammar_core.notation.lines import Extent
from grammar_core.notation.syntax import (
    Alternative,
    AlternativeExtents,
    Extents,
    Line,
    RuleLine,
    Setting,
    StartLine,
)
from grammar_core.notation.tokens import ExponentError, Numbers, Symbols

_ARROWS = frozenset({"->", "→"})
_is_symbol = re.compile(r"""'[^']*'|"[^"]*"|(?!.*->)[^\x00-\x1f\x7f|\[\]"'#%()→‘“]+""").fullmatch
_is_probability = re.compile(r"\[(?:\d++\.?\d*+|\.\d++)(?:[eE][-+]?\d++)?\]").fullmatch
_TOKEN = re.compile(r"\S+")
_COMMENT = re.compile(r"(?<!\S)#")
_SETTING = re.compile(r"\s*#\s*syntagma:(.*)")


class NotPlain(Exception):
    """The line needs the full parser."""


class _PlainLine(RuleLine):
    """Its `text` is without the comment, and its extents are worked out on first use."""

    __slots__ = ("_extents",)

    def __init__(self, text: str, lhs: Symbol, alternatives: Sequence[Alternative]) -> None:
        self.text = text
        self.lhs = lhs
        self.alternatives = alternatives
        self._extents: Extents | None = None

    def extents(self) -> Extents:
        if self._extents is None:
            tokens = [token.span() for token in _TOKEN.finditer(self.text)]
            alternatives = []
            separator = 1
            for rhs, probability in self.alternatives:
                first = separator + 1
                separator = first + len(rhs) + (probability is not None)
                start, end = tokens[separator - 1]
                alternatives.append(
                    AlternativeExtents(
                        (tokens[min(first, separator - 1)][0], end),
                        tokens[first : first + len(rhs)],
                        None if probability is None else (start + 1, end - 1),
                    )
                )
            self._extents = Extents(tokens[0], alternatives)
        return self._extents

    def alternative_extent(self, index: int) -> Extent:
        # Checks ask this of most rules of a large grammar, which has one rule to a line.
        if len(self.alternatives) == 1 and self.alternatives[0][0]:
            text = self.text.rstrip()
            return len(text) - len(text.split(None, 2)[2]), len(text)
        return self.extents().alternatives[index].whole


class _PlainSymbols(dict[str, Symbol]):
    def __init__(self, symbols: Symbols) -> None:
        self._symbols = symbols

    def __missing__(self, token: str) -> Symbol:
        if not _is_symbol(token):
            raise NotPlain
        symbol = self[token] = self._symbols[token]
        return symbol


class Shortcut:
    def __init__(self, symbols: Symbols, numbers: Numbers) -> None:
        self._symbol = _PlainSymbols(symbols).__getitem__
        self._numbers = numbers

    def read(self, text: str) -> Line:
        """The line, if it is plain. Otherwise raises NotPlain."""
        if "#" in text:
            if text.lstrip()[0] == "#":
                setting = _SETTING.match(text)
                return Setting(tuple(setting[1].split())) if setting else None
            # A cut inside a quoted word leaves an open quote, which is not plain.
            if comment := _COMMENT.search(text):
                text = text[: comment.start()]
        tokens = text.split()
        if not tokens:
            return None
        if len(tokens) < 2 or tokens[1] not in _ARROWS:
            return self._declaration(text, tokens)
        lhs = self._symbol(tokens[0])
        if lhs.is_word:
            raise NotPlain
        if "|" not in text:
            return _PlainLine(text, lhs, (self._alternative(tokens[2:]),))
        tokens.append("|")
        alternatives = []
        start = 2
        while start < len(tokens):
            bar = tokens.index("|", start)
            alternatives.append(self._alternative(tokens[start:bar]))
            start = bar + 1
        return _PlainLine(text, lhs, alternatives)

    def _alternative(self, tokens: list[str]) -> Alternative:
        probability = None
        if tokens and tokens[-1][0] == "[":
            token = tokens.pop()
            if not _is_probability(token):
                raise NotPlain
            try:
                probability = self._numbers[token[1:-1]]
            except ExponentError:
                raise NotPlain from None
        return tuple(map(self._symbol, tokens)), probability

    def _declaration(self, text: str, tokens: list[str]) -> StartLine:
        if len(tokens) != 2 or tokens[0] != "%start" or self._symbol(tokens[1]).is_word:
            raise NotPlain
        end = len(text.rstrip())
        return StartLine(self._symbol(tokens[1]), (end - len(tokens[1]), end))
