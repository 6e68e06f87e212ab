"""`--jobs` and `--scheduler`, and the executor that they choose."""

import os
from collections.abc import Callable
from contextlib import AbstractContextManager, closing
from typing import Any, TypeVar

import click

from grammar_core.cli.executors.interface import Executor, InProcess
from grammar_core.cli.terminal import Terminal

_Command = TypeVar("_Command", bound=Callable[..., Any])
_MOST_JOBS_A_CORE = 8


def executor_options(command: _Command) -> _Command:
    """Adds the keyword arguments `jobs` and `scheduler`."""
    scheduler = click.option(
        "--scheduler",
        metavar="ADDRESS",
        help="Work on the Dask cluster whose scheduler is at ADDRESS, such as tcp://HOST:8786.",
    )
    jobs = click.option(
        "-j",
        "--jobs",
        default="1",
        metavar="N",
        callback=_number_of_jobs,
        help="Work in N processes; auto is one for each core. The default is 1.",
    )
    return jobs(scheduler(command))


def open_executor(
    jobs: int, scheduler: str | None, terminal: Terminal
) -> AbstractContextManager[Executor]:
    """Open it before loading the grammar, so that the workers start meanwhile."""
    if scheduler is not None:
        if jobs > 1:
            raise click.UsageError("Give either --jobs or --scheduler: a cluster has its workers.")
        from grammar_core.cli.executors.cluster import Cluster

        return closing(Cluster(scheduler, terminal))
    if jobs == 1:
        return closing(InProcess())
    from grammar_core.cli.executors.processes import Processes

    if jobs > (most := _MOST_JOBS_A_CORE * _cores()):
        terminal.notice(f"Running {most} jobs, not {jobs}: more would only take up memory.")
    return closing(Processes(min(jobs, most), terminal))


def _number_of_jobs(_context: click.Context, _: click.Parameter, given: str) -> int:
    if given == "auto":
        return _cores()
    if not given.isdecimal() or len(given) > 9 or not int(given):
        raise click.BadParameter(f"{given!r} is neither a number of processes, from 1, nor auto.")
    return int(given)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
