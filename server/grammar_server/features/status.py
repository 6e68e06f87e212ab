"""Tells the editor how each document was read: its notation, and which files make its grammar."""

from functools import partial

from grammar_server.documents import Snapshot
from grammar_server.server import GrammarServer


def register(server: GrammarServer) -> None:
    server.on_checked.append(partial(send_status, server))


def send_status(server: GrammarServer, snapshot: Snapshot, by_own_edit: bool) -> None:
    source, reading = snapshot.source, snapshot.reading
    if server.options.get("status") is True:
        status = {
            "uri": source.uri,
            "notation": reading.grammar().notation,
            "files": [each.uri for each in reading.sources().values()],
            "edited": by_own_edit,
        }
        server.protocol.notify("syntagma/status", status)
