"""How text drawings ask for colour without knowing about terminals."""

from collections.abc import Callable
from typing import Literal

from grammar_core.model import Severity

Role = Literal["category", "word", "faint", "strong", "success"] | Severity
Paint = Callable[[str, Role], str]
"""Dresses text for its role, without changing its width."""


def plain(text: str, role: Role) -> str:
    return text
