"""Tells the editor how each document was read: its notation, and which files make its grammar."""

from grammar_server.documents import Snapshot
from grammar_server.server import GrammarServer


def register(server: GrammarServer) -> None:
    def checked(snapshot: Snapshot, by_own_edit: bool) -> None:
        send_status(server, snapshot, by_own_edit)

        # An edit to one file of a grammar can turn a word of another into a category.
        workspace = server.client_capabilities.workspace
        tokens = workspace and workspace.semantic_tokens
        if not by_own_edit and tokens and tokens.refresh_support:
            server.workspace_semantic_tokens_refresh(None)

    server.on_checked.append(checked)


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
