"""The type of the flags that take seconds, megabytes or a tolerance."""

import math
from typing import Any

import click


class Amount(click.FloatRange):
    """Not negative, and not nan, which passes every range check and then ends no wait."""

    def __init__(self, *, zero: bool = False) -> None:
        super().__init__(0, min_open=not zero)

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        number = super().convert(value, param, ctx)
        if math.isnan(number):
            self.fail(f"{value} is not a number.", param, ctx)
        return number
