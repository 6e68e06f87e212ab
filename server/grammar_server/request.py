"""The arguments of a command: one JSON object, checked field by field."""

import json
from collections.abc import Sequence
from typing import Any, NoReturn, TypeVar

from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

_Choice = TypeVar("_Choice", bound=str)
_GREATEST_POSITION = 2**31 - 1


class Request:
    """A field that is null counts as absent, and unknown fields are ignored."""

    def __init__(self, params: types.ExecuteCommandParams) -> None:
        self.command = params.command
        self.progress_token = params.work_done_token
        arguments = params.arguments or ()
        if len(arguments) != 1 or not isinstance(arguments[0], dict):
            raise JsonRpcInvalidParams(f"{self.command} takes one argument, an object.")
        self._fields = {name: value for name, value in arguments[0].items() if value is not None}

    def text(self, name: str, default: str | None = None) -> str:
        value = self._fields.get(name, default)
        if not isinstance(value, str):
            self.refuse(name, "a string")
        return value

    def texts(self, name: str, expected: str) -> list[str] | None:
        if name not in self._fields:
            return None
        values = self.items(name, expected)
        if not all(isinstance(value, str) for value in values):
            self.refuse(name, expected)
        return values

    def flag(self, name: str) -> bool:
        value = self._fields.get(name, False)
        if not isinstance(value, bool):
            self.refuse(name, "true or false")
        return value

    def choice(self, name: str, choices: Sequence[_Choice]) -> _Choice:
        """The first choice is the default."""
        value = self._fields.get(name, choices[0])
        if value not in choices:
            self.refuse(name, "one of " + ", ".join(choices))
        return choices[choices.index(value)]

    def whole_number(self, name: str, default: int) -> int:
        value = self._fields.get(name, default)
        if not _is_whole(value):
            self.refuse(name, "a whole number, 0 or more")
        return int(value)

    def span(self, name: str) -> tuple[int, int]:
        value = self._fields.get(name)
        is_pair = isinstance(value, list) and len(value) == 2 and all(map(_is_whole, value))
        if value is None or not is_pair or value[0] > value[1]:
            self.refuse(name, "[start, end], two word positions in order")
        return value[0], value[1]

    def position(self, name: str) -> tuple[int, int] | None:
        value = self._fields.get(name)
        if value is None:
            return None
        fields = value if isinstance(value, dict) else {}
        line, character = numbers = fields.get("line", -1), fields.get("character", -1)
        if not all(_is_whole(each) and each <= _GREATEST_POSITION for each in numbers):
            self.refuse(name, "{line, character}, counted from 0")
        return line, character

    def items(self, name: str, expected: str, default: Sequence[Any] = ()) -> list[Any]:
        """A list, whose items are for the caller to check."""
        value = self._fields.get(name, list(default))
        if not isinstance(value, list):
            self.refuse(name, expected)
        return value

    def refuse(self, name: str, expected: str) -> NoReturn:
        found = json.dumps(self._fields[name])[:60] if name in self._fields else "missing"
        raise JsonRpcInvalidParams(f'{self.command}: "{name}" must be {expected}, but is {found}.')


def has_texts(value: Any, names: Sequence[str]) -> bool:
    return isinstance(value, dict) and all(isinstance(value.get(name), str) for name in names)


def _is_whole(value: Any) -> bool:
    return type(value) is int and value >= 0
