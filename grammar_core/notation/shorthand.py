"""Patterns of optional, repeated and alternative parts, as in `NP -> (Det) Adj* N {PP | S}`."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple


class Group(NamedTuple):
    """A choice between sequences. `X*` is optional and repeated, and `X+` only repeated."""

    choices: tuple[Pattern, ...]
    optional: bool = False
    repeated: bool = False


Term = int | Group
"""An integer is the index of a symbol among those written in the alternative."""
Pattern = tuple[Term, ...]


def spell(pattern: Pattern, names: Sequence[str]) -> str:
    """The pattern in the linguists' shorthand. The reader limits how deep groups nest."""
    return " ".join(names[t] if isinstance(t, int) else _spell_group(t, names) for t in pattern)


def spell_by_symbol(pattern: Pattern, names: Sequence[str]) -> list[str]:
    """The same, cut after each symbol and the marks that cling to it: `{P`, `NP}*`."""
    outline = spell(pattern, ["@"] * len(names))
    *pieces, rest = re.split(r"(@\S*)", outline)
    spelled = [
        (before + marked).strip().replace("@", name)
        for before, marked, name in zip(pieces[::2], pieces[1::2], names, strict=True)
    ]
    return [*spelled, rest.strip()] if rest else spelled


def _spell_group(group: Group, names: Sequence[str]) -> str:
    inside = " | ".join(spell(choice, names) or "ε" for choice in group.choices)
    if group.optional and not group.repeated:
        return f"({inside})"
    is_symbol = [type(term) for choice in group.choices for term in choice] == [int]
    body = inside if is_symbol and len(group.choices) == 1 else f"{{{inside}}}"
    return body + ("" if not group.repeated else "*" if group.optional else "+")
