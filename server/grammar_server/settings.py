"""The user's settings, read from whatever the client sends."""

import json
from typing import Any, NamedTuple

from grammar_core.checks import Level
from grammar_core.checks.policy import mistake_in
from grammar_core.engine import Limits

_DEFAULT_LIMITS = Limits()


class Settings(NamedTuple):
    delay: int = 150
    """Milliseconds from the last edit to checking."""
    cnf: bool = False
    severities: tuple[tuple[str, Level], ...] = ()
    """Pairs of a code and its severity."""
    words: int = _DEFAULT_LIMITS.words
    chart_megabytes: float = _DEFAULT_LIMITS.chart_megabytes

    @property
    def limits(self) -> Limits:
        return Limits(words=self.words, chart_megabytes=self.chart_megabytes)


LIMIT_SETTINGS: dict[str | None, str] = {
    "words": "limits.words",
    "chart_megabytes": "limits.chartMegabytes",
}

# Field: its name in the `syntagma` section, and its least value (None for a switch).
_FIELDS: dict[str, tuple[str, int | None]] = {
    "delay": ("diagnostics.delay", 0),
    "cnf": ("diagnostics.cnf", None),
    "words": (LIMIT_SETTINGS["words"], 1),
    "chart_megabytes": (LIMIT_SETTINGS["chart_megabytes"], 1),
}
_GREATEST = 2**31


def read_settings(section: dict[str, Any]) -> tuple[Settings, list[str]]:
    """The settings, and a complaint for each bad value, whose default then applies."""
    values: dict[str, Any] = {}
    complaints = []
    for field, (name, least) in _FIELDS.items():
        value = _look_up(section, name)
        if value is None:
            continue
        if least is None and isinstance(value, bool):
            values[field] = value
        elif least is not None and type(value) in (int, float) and value >= least:
            values[field] = int(min(value, _GREATEST))
        else:
            expected = "true or false" if least is None else f"a number, {least} or more"
            complaints.append(
                f"The setting syntagma.{name} must be {expected}, not {json.dumps(value)}."
            )
    return Settings(**values, severities=_severities(section, complaints)), complaints


def _severities(section: dict[str, Any], complaints: list[str]) -> tuple[tuple[str, Level], ...]:
    name = "diagnostics.severity"
    levels = _look_up(section, name)
    if not isinstance(levels, dict | None):
        complaints.append(
            f'The setting syntagma.{name} must be an object such as {{"unreachable": "off"}}, '
            f"not {json.dumps(levels)}."
        )
        return ()
    dotted = {k.removeprefix(f"{name}."): v for k, v in section.items() if k.startswith(f"{name}.")}
    pairs = []
    for code, level in ((levels or {}) | dotted).items():
        if mistake := mistake_in(code, level):
            complaints.append(f"In the setting syntagma.{name}, {code} has no effect. {mistake}")
        else:
            pairs.append((code, level))
    return tuple(sorted(pairs))


def _look_up(section: dict[str, Any], name: str) -> Any:
    """Editors send either nested objects or dotted names."""
    group, key = name.split(".")
    nested = section.get(group)
    return section.get(name, nested.get(key) if isinstance(nested, dict) else None)
