"""Timing side by side, and the rows that report it."""

import gc
import time
from collections.abc import Callable
from typing import NamedTuple, TypeVar

Answer = TypeVar("Answer")


class Row(NamedTuple):
    work: str
    ours: str
    peer: str
    result: str
    target: str = ""
    met: bool = True


class Disagreement(Exception):
    """Two answers that should be the same differ, so their times mean nothing."""


def agree(same: bool, what: str) -> None:
    if not same:
        raise Disagreement(what)


def timed(job: Callable[[], Answer]) -> tuple[float, Answer]:
    start = time.perf_counter()
    answer = job()
    return time.perf_counter() - start, answer


def best_times(*jobs: Callable[[], object], rounds: int = 5) -> list[float]:
    """Each job's least wall time in seconds. The jobs take turns, so they share any slow spell."""
    best = [float("inf")] * len(jobs)
    for _ in range(rounds):
        for index, job in enumerate(jobs):
            gc.collect()
            best[index] = min(best[index], timed(job)[0])
    return best


def duration(seconds: float) -> str:
    return f"{seconds:.3g} s" if seconds >= 0.9995 else f"{seconds * 1000:.3g} ms"


def faster(work: str, ours: float, peer: str, theirs: float, at_least: float | None = None) -> Row:
    ratio = theirs / ours
    result = f"{ratio:,.0f}x as fast" if ratio >= 100 else f"{ratio:.1f}x as fast"
    target = f"at least {at_least:g}x" if at_least else ""
    met = at_least is None or ratio >= at_least
    return Row(work, duration(ours), f"{peer}: {duration(theirs)}", result, target, met)


def share(work: str, ours: float, peer: str, theirs: float, at_most: float) -> Row:
    ratio = ours / theirs
    result, target = f"{ratio:.2f} of the time", f"at most {at_most:g}"
    return Row(
        work, duration(ours), f"{peer}: {duration(theirs)}", result, target, ratio <= at_most
    )
