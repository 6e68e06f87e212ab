"""The Syntagma language server."""

import argparse
import atexit
import logging
import os
import signal
import sys
from typing import BinaryIO, NoReturn

from grammar_core import __version__

__all__ = ["main"]


def main() -> NoReturn:
    """Serve one editor on standard input and output."""
    arguments = argparse.ArgumentParser(prog="syntagma-lsp", description=__doc__)
    arguments.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    arguments.add_argument("--stdio", action="store_true", help="the default and only transport")
    arguments.add_argument("--clientProcessId", help=argparse.SUPPRESS)
    arguments.parse_args()

    # A KeyboardInterrupt would wait for the threads that are still at work.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    logging.basicConfig(level=logging.ERROR, format="%(levelname)s %(name)s: %(message)s")
    output = _claim_stdout()

    import asyncio

    from grammar_server.factory import create_server
    from grammar_server.transport import serve

    server = create_server()
    asyncio.new_event_loop().run_until_complete(serve(server, sys.stdin.fileno(), output))
    # A normal exit would first wait for every lane, and then free each grammar and chart.
    atexit._run_exitfuncs()
    os._exit(0 if server.protocol.was_shut_down else 1)


def _claim_stdout() -> BinaryIO:
    """Keep standard output for the protocol, and send any stray print to standard error."""
    output = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    return output
