"""Probabilities from counts."""

from collections.abc import Container, Mapping
from typing import TypeVar

_Event = TypeVar("_Event")


def normalised(counts: Mapping[_Event, float]) -> dict[_Event, float]:
    total = sum(counts.values())
    return {event: count / total for event, count in counts.items()}


def smoothed(
    counts: Mapping[_Event, float], prior: Mapping[_Event, float], strength: float
) -> dict[_Event, float]:
    """As if `strength` more events had been seen, distributed as the prior."""
    mixed = dict(counts)
    for event, probability in prior.items():
        mixed[event] = mixed.get(event, 0.0) + strength * probability
    return normalised(mixed)


def likely(
    distribution: Mapping[_Event, float], least: float, seen: Container[_Event]
) -> dict[_Event, float]:
    """Without the unseen events that would each cost a rule and hardly ever matter."""
    least = min(least, max(distribution.values()))
    return normalised({e: p for e, p in distribution.items() if p >= least or e in seen})
