"""A lens above each tree of a treebank, which draws it."""

from collections import Counter

from grammar_core.render.parse_json import Json
from grammar_server.treebanks.contents import Contents

MOST_LENSES = 10_000
"""An editor lays out every lens again at each edit."""


def tree_lenses(contents: Contents) -> list[Json]:
    """As JSON, since converting thousands of objects would take longer than reading the trees."""
    entries = contents.entries[:MOST_LENSES]
    on_line = Counter(entry.span.line for entry in entries)
    lenses: list[Json] = []
    for index, (span, _, fault) in enumerate(entries):
        if fault is None:
            start = {"line": span.line, "character": contents.source.text.units(*span[1:3])}
            title = f"Tree {index + 1:,}" if on_line[span.line] > 1 else f"Draw Tree {index + 1:,}"
            arguments = [contents.source.uri, index]
            command = {"title": title, "command": "syntagma.drawTree", "arguments": arguments}
            lenses.append({"range": {"start": start, "end": start}, "command": command})
    return lenses
