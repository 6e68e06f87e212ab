"""Real server processes that start at once, as forks of one that has imported the server."""

import asyncio
import multiprocessing
import os
import socket
import sys

from pygls.io_ import run_async

CAN_FORK = "forkserver" in multiprocessing.get_all_start_methods()


def _serve(connection, program):
    for descriptor in (0, 1):
        os.dup2(connection.fileno(), descriptor)
    sys.stdin, sys.argv = os.fdopen(0, closefd=False), ["-c"]
    exec(program, {"__name__": "__main__"})


class Fork:
    """What a pygls client asks of its server's process."""

    def __init__(self, process, writer):
        self._process, self._writer = process, writer
        self.pid = process.pid

    @property
    def returncode(self):
        return self._process.exitcode

    async def wait(self):
        while self.returncode is None:
            await asyncio.sleep(0.01)
        self._writer.close()
        return self.returncode


async def start_fork(client, program):
    """As `client.start_io(sys.executable, "-c", program)`."""
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload(["grammar_server.factory", "grammar_server.transport"])
    ours, theirs = socket.socketpair()
    with theirs:
        process = context.Process(target=_serve, args=(theirs, program), daemon=True)
        process.start()
    reader, writer = await asyncio.open_connection(sock=ours)
    client.protocol.set_writer(writer)
    client._server = Fork(process, writer)
    listening = run_async(
        client._stop_event, reader, client.protocol, error_handler=client.report_server_error
    )
    client._async_tasks += map(asyncio.create_task, [listening, client._server_exit()])
