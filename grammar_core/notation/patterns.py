"""Parses shorthand with Lark. This module is imported only when a line needs it."""

from functools import cache, lru_cache
from typing import Any

from lark import Lark, Transformer

from grammar_core.notation.shorthand import Group, Term


@lru_cache(maxsize=1024)
def pattern_of(outline: str) -> tuple[Term, ...]:
    """The pattern of one alternative, given as balanced EBNF with `s` for each symbol."""
    numbers = iter(range(len(outline)))
    parser = _parser().parse_interactive(outline)
    for token in parser.iter_parse():
        if token.type == "SYMBOL":
            token.value = next(numbers)
    choices: Any = parser.feed_eof()  # type: ignore[no-untyped-call]
    return tuple(choices[0])


def _suffixed(term: Term, optional: bool, repeated: bool) -> Group:
    if isinstance(term, Group):
        return Group(term.choices, optional or term.optional, repeated or term.repeated)
    return Group(((term,),), optional, repeated)


class _Terms(Transformer[Any, Any]):
    """Lark calls these as it reduces, so nothing recurses."""

    def choices(self, parts: list[Any]) -> tuple[Any, ...]:
        return tuple(parts)

    sequence = choices

    def symbol(self, parts: list[Any]) -> int:
        return int(parts[0].value)

    def once(self, parts: list[Any]) -> Group:
        return Group(parts[0], False, False)

    def optional(self, parts: list[Any]) -> Group:
        return Group(parts[0], True, False)

    def any(self, parts: list[Any]) -> Group:
        return Group(parts[0], True, True)

    def suffix_optional(self, parts: list[Any]) -> Group:
        return _suffixed(parts[0], True, False)

    def suffix_any(self, parts: list[Any]) -> Group:
        return _suffixed(parts[0], True, True)

    def suffix_some(self, parts: list[Any]) -> Group:
        return _suffixed(parts[0], False, True)


@cache
def _parser() -> Lark:
    return Lark.open_from_package(
        "grammar_core.notation",
        "right_side.lark",
        parser="lalr",
        start="choices",
        transformer=_Terms(),
    )
