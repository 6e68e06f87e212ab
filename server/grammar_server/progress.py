"""Shows the editor how far a long job has come, and lets the user cancel it there."""

import asyncio
import uuid
from collections.abc import Iterator
from contextlib import contextmanager

from lsprotocol import types
from pygls.exceptions import JsonRpcException

from grammar_server.lanes import Job
from grammar_server.server import GrammarServer

_QUIET_SECONDS = 0.4
_INTERVAL_SECONDS = 0.2


@contextmanager
def showing_progress(
    server: GrammarServer, title: str, unit: str, token: types.ProgressToken | None
) -> Iterator[Job]:
    """A job whose progress shows if the block is slow. Cancelling it cancels the calling task."""
    job = Job()
    caller = asyncio.current_task()
    progress = server.work_done_progress
    shown = token if token is not None else str(uuid.uuid4())
    begun = False

    async def report() -> None:
        nonlocal begun
        await asyncio.sleep(_QUIET_SECONDS)
        if token is None:
            try:
                await progress.create_async(shown)
            except JsonRpcException:
                return
        progress.begin(shown, types.WorkDoneProgressBegin(title, cancellable=True))
        begun = True
        progress.tokens[shown].add_done_callback(lambda _: caller and caller.cancel())
        reported = None
        while True:
            if job.progress is not None and job.progress != reported:
                reported = job.progress
                # No percentage: it may only rise, and a job may make several passes.
                message = "{} {:,} of {:,}".format(unit, *reported)
                progress.report(shown, types.WorkDoneProgressReport(message=message))
            await asyncio.sleep(_INTERVAL_SECONDS)

    supported = token is not None or server.supports("window.work_done_progress")
    reporter = asyncio.create_task(report()) if supported else None
    try:
        yield job
    finally:
        if reporter is not None:
            reporter.cancel()
        if begun:
            progress.end(shown, types.WorkDoneProgressEnd())
