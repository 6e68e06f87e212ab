"""Reads any logical line with Lark. This module is imported only when a line needs it."""

from collections.abc import Sequence
from functools import cache
from typing import Any

from lark import Lark, Token, Tree, UnexpectedCharacters, UnexpectedToken

from grammar_core.model import Symbol
from grammar_core.notation.lines import Extent
from grammar_core.notation.recovery import explain, salvage
from grammar_core.notation.syntax import (
    Alternative,
    AlternativeExtents,
    BadLine,
    Extents,
    Line,
    Remark,
    RuleLine,
    StartLine,
)
from grammar_core.notation.tokens import MAX_EXPONENT, ExponentError, Numbers, Symbols

_TWO_PROBABILITIES = (
    "This alternative has more than one probability, and only the last counts. "
    "Is a | missing after this one?"
)


class _ParsedLine(RuleLine):
    __slots__ = ("_extents", "doubts")

    def __init__(
        self,
        text: str,
        lhs: Symbol,
        alternatives: Sequence[Alternative],
        extents: Extents,
        doubts: Sequence[Remark],
    ) -> None:
        self.text = text
        self.lhs = lhs
        self.alternatives = alternatives
        self._extents = extents
        self.doubts = doubts

    def extents(self) -> Extents:
        return self._extents


def parse_line(text: str, symbols: Symbols, numbers: Numbers) -> Line:
    try:
        tree = _parser().parse(text)
    except UnexpectedCharacters as error:
        return BadLine(explain(text, error.pos_in_stream or 0, error.allowed), salvage(text))
    except UnexpectedToken as error:
        start, end = _extent(error.token)
        # Lark gives the end of the line the position of the last token.
        position = end if error.token.type == "$END" else start
        return BadLine(explain(text, position, error.expected), salvage(text))
    if tree.data == "rule":
        return _rule_line(text, tree.children, symbols, numbers)
    if tree.data == "declaration":
        name: Any = tree.children[1]
        return StartLine(symbols[name.value], _extent(name))
    return None


@cache
def _parser() -> Lark:
    return Lark.open_from_package("grammar_core.notation", "line.lark", parser="lalr")


def _extent(token: Token) -> Extent:
    return token.start_pos or 0, token.end_pos or 0


def _rule_line(text: str, parts: list[Any], symbols: Symbols, numbers: Numbers) -> Line:
    alternatives: list[Alternative] = []
    extents: list[AlternativeExtents] = []
    doubts: list[Remark] = []
    for separator, alternative in zip(parts[1::2], parts[2::2], strict=True):
        tokens: list[Token] = []
        names: list[Token] = []
        probability = probability_extent = None
        for item in alternative.children:
            if not isinstance(item, Tree):
                tokens.append(item)
                names.append(item)
                continue
            if probability_extent:
                doubts.append(Remark(probability_extent, _TWO_PROBABILITIES))
            bracketed: list[Any] = item.children
            tokens += bracketed
            probability_extent = _extent(bracketed[1])
            try:
                probability = numbers[bracketed[1].value]
            except ExponentError:
                message = f"Expected an exponent between -{MAX_EXPONENT:,} and {MAX_EXPONENT:,}."
                return BadLine(Remark(probability_extent, message), salvage(text))
        whole = (_extent(tokens[0])[0], _extent(tokens[-1])[1]) if tokens else _extent(separator)
        alternatives.append((tuple([symbols[name.value] for name in names]), probability))
        extents.append(AlternativeExtents(whole, list(map(_extent, names)), probability_extent))
    head = parts[0]
    return _ParsedLine(
        text, symbols[head.value], alternatives, Extents(_extent(head), extents), tuple(doubts)
    )
