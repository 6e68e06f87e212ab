"""The symbol at a client's position."""

from lsprotocol import types

from grammar_core.editing.occurrences import Occurrence, occurrence_at
from grammar_server.documents import Snapshot


def symbol_at(snapshot: Snapshot, position: types.Position) -> Occurrence | None:
    """The symbol under the cursor, else one that ends there. Call it in a lane."""
    return occurrence_at(snapshot.grammar(), snapshot.source.file, *snapshot.text.place(position))
